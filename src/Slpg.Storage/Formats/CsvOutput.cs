using CsvHelper;

namespace Slpg.Storage.Formats;

/// <summary>CSV for spreadsheets: text that would run as a formula gets an apostrophe in front.</summary>
internal static class CsvOutput
{
    private const char Apostrophe = '\'';
    private const string FormulaStarts = "=+-@\t\r";

    public static CsvWriter Create(Stream stream) =>
        CsvWriter.Create(stream, new CsvWriterOptions { Injection = CsvInjection.Escape }, leaveOpen: true);

    /// <summary>Gives text that looks escaped one more apostrophe, for <see cref="Unescape"/> to take off.</summary>
    public static string Protect(string text) => LooksEscaped(text) ? Apostrophe + text : text;

    public static string Unescape(string text) => LooksEscaped(text) ? text[1..] : text;

    private static bool LooksEscaped(string text)
    {
        ReadOnlySpan<char> rest = text.AsSpan().TrimStart(Apostrophe);
        return rest.Length < text.Length && !rest.IsEmpty && FormulaStarts.Contains(rest[0]);
    }
}
