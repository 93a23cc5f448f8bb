using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Reads delimited text with CsvHelper, a row at a time.</summary>
internal static class DelimitedText
{
    private const int HeadBytes = 1 << 18;
    private const int CellsBetweenChecks = 20_000;

    public static void Read(Stream stream, string source, IGridSink table, Func<double> progress) =>
        DataFile.Read(stream, source, table);

    public static void Read(Input input, IGridSink table)
    {
        string source = input.Source;
        CsvReaderOptions dialect = Dialect(input.Head, source, table);
        JoinedStream whole = input.Content;
        var origin = new Origin(source, "line") { DistrustsPoints = dialect.Separator == ';' };
        IRowReceiver receiver = table.Receiver(origin);
        using CsvReader reader = CsvReader.Create(whole, dialect);
        var row = new RawRow(origin)
        {
            Original = i => TextEncoding.Decode(reader.GetSpan(i)),
            Snapshot = () => Reparse(reader.RawRecord.ToArray(), dialect),
        };

        // A row that is short or has an open quote waits for the next: if the file ends inside it, its writer has not finished.
        RawRow? doubtful = null;
        for (int usualWidth = 0, cells = 0; Advance(reader, row); cells += row.Count)
        {
            if (doubtful is not null)
            {
                receiver.Add(doubtful);
            }

            Classify(reader, row);
            bool openQuote = HasOpenQuote(reader.RawRecord, dialect.Separator!.Value);
            if (reader.RawRecord.ContainsAny((byte)'\n', (byte)'\r'))
            {
                RequireSensibleQuotes(row, openQuote, dialect.Separator!.Value);
            }

            // The 4 at the end of a growing log may be the start of 4500, unless a quote has closed it.
            bool mayGrow = table.Options.IsLog && whole.EndedInLine && !reader.RawRecord.EndsWith("\""u8);
            doubtful = openQuote || mayGrow || (row.Count < usualWidth && !row.IsBlank) ? row.Keep() : null;
            if (doubtful is null)
            {
                receiver.Add(row);
                usualWidth = row.IsBlank ? usualWidth : row.Count;
            }

            if (cells > CellsBetweenChecks)
            {
                cells = 0;
                Session.Progress(() => Invariant($"Reading {source}, line {row.Number:N0}"), input.Progress);
            }
        }

        bool cutOff = doubtful is not null && !whole.EndsLine;
        if (doubtful is not null && !cutOff)
        {
            receiver.Add(doubtful);
        }

        receiver.Finish();
        if (cutOff)
        {
            table.AddUnfinished(doubtful!);
        }
    }

    private static bool Advance(CsvReader reader, RawRow last)
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException cause)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant(
                    $"Line {last.Number + 1} of {last.Origin.Source} is over the limit of {ReadLimits.LineBytes >> 20} MB. Look for a quote that is never closed."
                ),
                cause
            );
        }
    }

    /// <summary>A quote in the middle of a cell, such as an inch mark, opens nothing.</summary>
    private static bool HasOpenQuote(ReadOnlySpan<byte> record, char delimiter) =>
        record.Count((byte)'"') % 2 == 1
        && (
            record[..record.LastIndexOf((byte)'"')].TrimEnd((byte)' ') is var before
            && (before.IsEmpty || before[^1] == delimiter || before.Contains((byte)'\n'))
        );

    /// <summary>A cell may hold line breaks, but one that holds whole rows is the work of a stray quote.</summary>
    private static void RequireSensibleQuotes(RawRow row, bool openQuote, char delimiter)
    {
        bool IsRowOfNumbers(string line) =>
            line.Split(delimiter).Count(cell => CellText.Classify(cell.Trim('"'), out _).IsNumber())
            >= Math.Max(2, row.Count / 2);
        if (
            openQuote
            || Enumerable
                .Range(0, row.Count)
                .Any(i => row[i] == CellKind.Text && row.Text(i).Split('\n', '\r').Skip(1).Any(IsRowOfNumbers))
        )
        {
            throw new SlpgException(
                "UnclosedQuote",
                $"A quote opens in {row.Place} and swallows the lines after it. Close it or remove it."
            );
        }
    }

    private static CsvReaderOptions Dialect(ReadOnlySpan<byte> head, string source, IGridSink table)
    {
        ReadOptions options = table.Options;
        Encoding encoding = TextEncoding.Detect(head, options.Encoding);
        string text =
            encoding.CodePage == Encoding.UTF8.CodePage
                ? TextEncoding.Decode(
                    head.Length < HeadBytes ? head : head[..(head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)]
                )
                : encoding.GetString(head);
        if (text.AsSpan().TrimEnd('\0').Count('\0') > 2 + (text.Length / 300))
        {
            throw new SlpgException(
                "UnreadableFile",
                $"{source} is not delimited text, a workbook or Parquet. Convert a binary counter log with relog -f csv; for text in an unusual encoding, use -Encoding."
            );
        }

        if (text.TrimStart('\uFEFF').TrimStart() is ['{' or '[', '\r' or '\n' or '"' or '{', ..])
        {
            throw new SlpgException(
                "UnreadableFile",
                $"{source} is JSON, not a table. Read it with Import-CovarianceMatrix, Import-SlpgModel or ConvertFrom-Json, and pipe the result."
            );
        }

        if (options.Encoding is null && encoding == Encoding.UTF8 && TextEncoding.IsForeignCodePage(head))
        {
            table.Warn(
                $"{source} is not UTF-8 and was read as Windows-1252. If its names look wrong, give the code page with -Encoding."
            );
        }

        char delimiter = options.Delimiter ?? TextDialect.DetectDelimiter(text);
        if (delimiter is > '\x7F' or '"' or '\r' or '\n')
        {
            throw new SlpgException(
                "InvalidOption",
                $"-Delimiter '{delimiter}' cannot be used. Give an ASCII character other than a quote or a line end."
            );
        }

        Session.Verbose(
            $"Reading {source} as {encoding.WebName}, delimited by '{(delimiter == '\t' ? "tab" : delimiter)}'."
        );
        return new CsvReaderOptions
        {
            Separator = delimiter,
            HasHeader = false,
            Encoding = encoding.CodePage == Encoding.UTF8.CodePage ? null : encoding,
            TrimWhitespace = text.Contains(" \"", StringComparison.Ordinal) && delimiter != ' ',
            TrackLineNumbers = true,
            MaxRecordSize = ReadLimits.LineBytes,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Classify(CsvReader reader, RawRow row)
    {
        row.Reset(reader.LineNumber, reader.FieldCount);
        (double[] values, CellKind[] kinds) = (row.Values, row.Kinds);
        for (int i = 0; i < row.Count; i++)
        {
            ReadOnlySpan<byte> cell = reader.GetSpan(i);
            if ((kinds[i] = PlainNumber.Parse(cell, out values[i])) == CellKind.Blank && !cell.IsEmpty)
            {
                row.SetText(i, TextEncoding.Decode(cell));
            }
        }
    }

    private static Func<int, string> Reparse(byte[] record, CsvReaderOptions dialect)
    {
        var cells = new Lazy<string[]>(() =>
        {
            using CsvReader reader = CsvReader.Create(record, dialect with { Encoding = null });
            return reader.Read()
                ? [.. Enumerable.Range(0, reader.FieldCount).Select(i => TextEncoding.Decode(reader.GetSpan(i)))]
                : [];
        });
        return i => cells.Value[i];
    }
}
