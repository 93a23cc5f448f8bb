using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>
/// Reads one source into a table in a single pass. It holds the first rows back to find the header and each column's role,
/// and then streams. Without <paramref name="names"/>, the header is looked for among the rows.
/// </summary>
internal sealed class TableReader(Table table, Origin origin, IReadOnlyList<string>? names = null) : IRowReceiver
{
    public const int UsualSample = 1000;

    private const int MostCellsUndecided = 20_000_000;
    private readonly HashSet<string> missingWords = new(table.Options.MissingValue, StringComparer.OrdinalIgnoreCase);
    private readonly List<RawRow> sample = [];
    private readonly Queue<RawRow> undecided = [];

    // When scoring, a row of empty cells between two others is an observation that must be reported.
    private readonly Queue<RawRow> empty = [];
    private string[]? header;
    private Summaries? summaries;
    private long firstNumber;
    private double[] values = [];

    /// <summary>How many rows to hold back.</summary>
    public int SampleRows { get; init; } = UsualSample;

    /// <summary>False if the names are made up, as for arrays.</summary>
    public bool HasNames { get; init; } = true;

    /// <summary>Null until the sample has been examined.</summary>
    public ColumnRoles? Roles { get; private set; }

    public void Add(RawRow row)
    {
        if (names is null && row.Number <= table.Options.Skip)
        {
            return;
        }

        if (row.IsBlank && (names is null || table.Options.Required is null))
        {
            if (row.Count > 1 && table.Options.Required is not null && empty.Count < UsualSample)
            {
                empty.Enqueue(row.Keep());
            }

            return;
        }

        for (int i = 0; missingWords.Count > 0 && i < row.Count; i++)
        {
            row.Kinds[i] =
                row[i] >= CellKind.Infinite && missingWords.Contains(row.Text(i)) ? CellKind.Missing : row[i];
        }

        if (Roles is not null)
        {
            Take(row);
            return;
        }

        sample.Add(row.Keep());
        if (sample.Count >= SampleRows || (sample.Count >= 16 && (long)sample.Count * row.Count > 400_000))
        {
            Settle();
        }
    }

    public void Finish()
    {
        if (Roles is null && sample.Count > 0)
        {
            Settle();
        }

        if (undecided.TryPeek(out RawRow? row))
        {
            throw Roles!.Converter.Ambiguity(row);
        }

        summaries?.Finish(origin.Source);
        Roles?.Finish();
    }

    private void Settle()
    {
        Layout layout = names is null
            ? Layout.Find(sample, table.Options.HasHeader)
            : new Layout([.. names], 0, HasNames);
        header = names is null && layout.HasHeader ? layout.Header : null;
        List<RawRow> rows = sample[layout.FirstRow..].FindAll(row => !IsHeaderAgain(row));
        sample.Clear();
        while (
            header is not null
            && rows is [{ Numbers: 0 } units, { Numbers: > 1 } next, ..]
            && Enumerable.Range(0, next.Count).Count(i => next[i].IsNumber() && units[i].IsWord()) is > 1 and int words
            && 2 * words >= next.Numbers
        )
        {
            table.LeaveOutRows(units.Place, "text under the header; if it is the header, use -Skip");
            rows.RemoveAt(0);
        }

        if (rows.Count == 0)
        {
            return;
        }

        Roles = new ColumnRoles(table, origin, layout, rows);
        (values, firstNumber) = (new double[table.Variables!.Length], rows[0].Number);
        summaries = header is null || table.Options.KeepsEveryRow ? null : new Summaries(table, Roles.Label, Convert);
        rows.ForEach(Roles.Converter.Observe);
        rows.ForEach(Take);
    }

    /// <summary>Files that were joined end to end repeat their header.</summary>
    private bool IsHeaderAgain(RawRow row) =>
        header is not null
        && row[header.Length - 1].IsWord()
        && row.Text(header.Length - 1) == header[^1]
        && Enumerable.Range(0, header.Length).All(i => row.Text(i) == header[i]);

    private void Take(RawRow row)
    {
        if (IsHeaderAgain(row))
        {
            return;
        }

        Roles!.Check(row);
        while (empty.TryPeek(out RawRow? gap) && gap.Number < row.Number)
        {
            if (empty.Dequeue().Number > firstNumber)
            {
                Convert(gap);
            }
        }

        if (summaries is null)
        {
            Convert(row);
        }
        else
        {
            summaries.Add(row);
        }
    }

    private void Emit(RawRow row)
    {
        summaries?.Observe(values);
        table.Add(row, Roles!.Label, values);
    }

    private void Convert(RawRow row)
    {
        NumberConverter converter = Roles!.Converter;
        if (undecided.Count == 0 && converter.TryConvert(row, values))
        {
            Emit(row);
            return;
        }

        converter.Observe(row);
        undecided.Enqueue(row.Keep());
        while (undecided.TryPeek(out RawRow? oldest) && converter.TryConvert(oldest, values))
        {
            Emit(undecided.Dequeue());
        }

        if ((long)undecided.Count * (row.Count + 50) > MostCellsUndecided)
        {
            throw converter.Ambiguity(undecided.Peek());
        }
    }
}
