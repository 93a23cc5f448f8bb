using CsvHelper;

namespace Slpg.Data.Export;

/// <summary>CSV for spreadsheets: text that would run as a formula gets an apostrophe in front.</summary>
internal static class CsvOutput
{
    private const string Formula = "=+-@\t\r";

    public static CsvWriter Create(Stream stream) =>
        CsvWriter.Create(stream, new CsvWriterOptions { Injection = CsvInjection.Escape }, leaveOpen: true);

    public static string Unescape(string text) =>
        text is ['\'', char next, ..] && Formula.Contains(next) ? text[1..] : text;
}
