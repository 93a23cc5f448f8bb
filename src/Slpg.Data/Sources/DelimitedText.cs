using System.Runtime.CompilerServices;
using CsvHelper;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Reads text whose cells end at a delimiter and may be quoted, a row at a time.</summary>
internal sealed class DelimitedText(Input input, char delimiter, IGridSink sink)
{
    private readonly CsvReaderOptions dialect = new()
    {
        Separator = delimiter,
        HasHeader = false,

        // A quote after a space opens a cell only if the space is trimmed, and trimming slows every cell down.
        TrimWhitespace = delimiter != ' ' && input.HeadText.Contains(" \"", StringComparison.Ordinal),
    };

    public void Read()
    {
        // A spreadsheet may group thousands with points. A program that writes comments does not.
        bool distrustsPoints = delimiter == ';' && !input.HeadText.StartsWith("# ", StringComparison.Ordinal);
        var origin = new Origin(input.Source, "line") { Delimiter = delimiter, DistrustsPoints = distrustsPoints };
        IRowReceiver receiver = sink.Receiver(origin);
        var rows = new LastLineCheck(sink, InfluxTables.Matches(input) ? new InfluxTables(receiver) : receiver);
        using var records = new RecordReader(input, dialect);
        CsvReader reader = records.Csv;
        var row = new RawRow(origin)
        {
            Original = column => TextEncoding.Decode(reader.GetSpan(column)),
            Snapshot = () => ParseLater(reader.RawRecord.ToArray()),
        };

        while (records.Read())
        {
            rows.PassOnHeldRow();
            Classify(reader, row.Reset(records.Line, reader.FieldCount));
            ReadOnlySpan<byte> record = reader.RawRecord;
            bool hasOpenQuote = HasOpenQuote(record);
            if (record.ContainsAny((byte)'\n', (byte)'\r') && (hasOpenQuote || SwallowsRows(row)))
            {
                PassOverStrayQuote(row);
                continue;
            }

            // The 4 at the end of a growing log may be the start of 4500, unless a quote has closed it.
            bool mayGrow = input.Content.EndedInLine && sink.Options.Policy.WaitsForLineEnd && !record.EndsWith("\""u8);
            rows.Add(row, looksCut: hasOpenQuote || mayGrow);
        }

        rows.Finish(input.Content.EndsLine);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Classify(CsvReader reader, RawRow row)
    {
        for (int column = 0; column < row.Count; column++)
        {
            TextCells.Set(row, column, reader.GetSpan(column));
        }
    }

    /// <summary>A quote in the middle of a cell, such as an inch mark, opens nothing.</summary>
    private bool HasOpenQuote(ReadOnlySpan<byte> record)
    {
        if (record.Count((byte)'"') % 2 == 0)
        {
            return false;
        }

        ReadOnlySpan<byte> before = record[..record.LastIndexOf((byte)'"')].TrimEnd((byte)' ');
        return before.IsEmpty || before[^1] == delimiter || before.Contains((byte)'\n');
    }

    /// <summary>A cell may hold line breaks, but one that holds whole rows is the work of a stray quote.</summary>
    private bool SwallowsRows(RawRow row)
    {
        IEnumerable<string> linesInCells = Enumerable
            .Range(0, row.Count)
            .Where(column => row[column] == CellKind.Text)
            .SelectMany(column => row.Text(column).Split('\n', '\r').Skip(1));
        int numbersInRow = Math.Max(2, row.Count / 2);
        return linesInCells.Any(line => CountNumbers(line) >= numbersInRow);
    }

    private void PassOverStrayQuote(RawRow row)
    {
        if (!sink.Options.Policy.SkipsDamagedRows)
        {
            throw new SlpgException(
                "UnclosedQuote",
                $"A quote opens in {row.Place} and swallows the lines after it. Close it or remove it."
            );
        }

        sink.LeaveOutRows(row.Place, "damaged", row.Text(row.Count - 1).AsSpan().TrimEnd().Count('\n') + 1);
    }

    private int CountNumbers(string line) =>
        line.Split(delimiter).Count(cell => CellText.Classify(cell.Trim('"'), out _).IsNumber());

    /// <summary>The cells of a row that is kept. Few are ever asked for, so the record is parsed only then.</summary>
    private Func<int, string> ParseLater(byte[] record)
    {
        var cells = new Lazy<string[]>(() => Parse(record));
        return column => cells.Value[column];
    }

    private string[] Parse(byte[] record)
    {
        using CsvReader reader = CsvReader.Create(record, dialect);
        int count = reader.Read() ? reader.FieldCount : 0;
        return [.. Enumerable.Range(0, count).Select(column => TextEncoding.Decode(reader.GetSpan(column)))];
    }
}
