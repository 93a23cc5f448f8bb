using System.Text;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Checks that a file is text, finds how its cells are set apart, and gives it to the reader for that.
/// </summary>
internal static class TextFile
{
    // A crash can leave a few zero bytes in a log. More than this is a binary file.
    private const int ZerosForgiven = 2;
    private const int CharactersPerZeroForgiven = 300;

    public static void Read(Input whole, IGridSink sink)
    {
        ReadOptions options = sink.Options;
        RequireText(whole, sink);
        if (options.VariableName.Length > 0)
        {
            sink.Warn($"{Setting.VariableName} is for Matrix Market files, and plays no part in {whole.Source}.");
        }

        if (options.Skip == 0)
        {
            ForeignFormats.RefuseText(whole);
        }

        char? named = options.Delimiter ?? Delimiters.NamedIn(whole.HeadText);
        Input input = whole.AfterLines(options.Skip);
        if (options.Skip > 0 && JsonTable.Matches(input))
        {
            JsonTable.Read(input, sink);
            return;
        }

        if (named is null or ' ' && IostatReports.Matches(input))
        {
            IostatReports.Read(input, sink);
            return;
        }

        char delimiter = named ?? Delimiters.Guess(input);
        RequireUsable(delimiter);
        bool isAligned = delimiter == ' ' && Delimiters.AreSpacesPadding(input);
        sink.Describe($"Text: {whole.Encoding.WebName}, {Describe(delimiter, isAligned)}");
        if (isAligned)
        {
            new AlignedText(input, sink).Read();
        }
        else
        {
            new DelimitedText(input, delimiter, sink).Read();
        }
    }

    private static string Describe(char delimiter, bool isAligned) =>
        delimiter switch
        {
            _ when isAligned => "aligned with spaces",
            '\t' => "delimited by 'tab'",
            _ => $"delimited by '{delimiter}'",
        };

    private static void RequireText(Input input, IGridSink sink)
    {
        ForeignFormats.RefuseBinary(input);
        int zeros = input.HeadText.AsSpan().TrimEnd('\0').Count('\0');
        if (zeros > ZerosForgiven + (input.HeadText.Length / CharactersPerZeroForgiven))
        {
            throw new SlpgException(
                "UnreadableFile",
                $"{input.Source} is not text, JSON, a workbook or Parquet. Convert a binary counter log with "
                    + $"relog -f csv; for text in an unusual encoding, use {Setting.Encoding}."
            );
        }

        bool isGuessed = sink.Options.Encoding is null && input.Encoding == Encoding.UTF8;
        if (isGuessed && TextEncoding.IsForeignCodePage(input.Head))
        {
            sink.Warn(
                $"{input.Source} is not UTF-8 and was read as Windows-1252. "
                    + $"If its names look wrong, give the code page with {Setting.Encoding}."
            );
        }
    }

    private static void RequireUsable(char delimiter)
    {
        if (!char.IsAscii(delimiter) || delimiter is '"' or '\r' or '\n')
        {
            throw new SlpgException(
                "InvalidOption",
                $"{Setting.Delimiter} '{delimiter}' cannot be used. "
                    + "Give an ASCII character other than a quote or a line end."
            );
        }
    }
}
