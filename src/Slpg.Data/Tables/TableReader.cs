using Slpg.Data.Cells;
using Slpg.Data.Layouts;

namespace Slpg.Data.Tables;

/// <summary>
/// Reads one source into a table in a single pass. It holds the first rows back to find the header and each column's
/// role, and then streams. Without <paramref name="names"/>, the header is looked for among the rows.
/// </summary>
internal sealed class TableReader(Table table, Origin origin, IReadOnlyList<string>? names = null) : IRowReceiver
{
    /// <summary>How many rows are held back.</summary>
    public const int UsualSample = 1000;

    /// <summary>
    /// Wide rows end the sample sooner, at this many cells, but not before <see cref="SmallestSample"/>.
    /// </summary>
    private const int MostCellsSampled = 400_000;

    private const int SmallestSample = 16;

    private readonly HashSet<string> missingWords = new(table.Options.MissingValue, StringComparer.OrdinalIgnoreCase);
    private readonly List<RawRow> sample = [];

    // When scoring, a row of empty cells between two others is an observation that must be reported.
    private readonly Queue<RawRow> emptyRows = [];
    private long firstDataRow;

    // Null unless the header was found among the rows.
    private string[]? header;
    private ObservationReader? observations;

    /// <summary>False if the names are made up, as for arrays.</summary>
    public bool HasNames { get; init; } = true;

    /// <summary>Whether each row is wanted as soon as it comes, so that none can be held back.</summary>
    public bool IsUrgent { get; init; }

    /// <summary>Null until the sample has been examined.</summary>
    public ColumnRoles? Roles => observations?.Roles;

    private bool IsScoring => table.Options.Required is not null;

    public void Add(RawRow row)
    {
        if (names is null && row.Number <= table.Options.Skip)
        {
            return;
        }

        if (row.IsBlank && (names is null || !IsScoring))
        {
            NoteEmptyRow(row);
            return;
        }

        MarkMissingWords(row);
        if (observations is not null)
        {
            Take(row);
            return;
        }

        sample.Add(row.Keep());
        bool isWideEnough = sample.Count >= SmallestSample && (long)sample.Count * row.Count > MostCellsSampled;
        if (IsUrgent || sample.Count >= UsualSample || isWideEnough)
        {
            Settle();
        }
    }

    public void Finish()
    {
        if (observations is null && sample.Count > 0)
        {
            Settle();
        }

        observations?.Finish();
    }

    /// <summary>Whether a row has words over most of the next row's numbers, as a row of units does.</summary>
    private static bool IsSecondHeader(RawRow row, RawRow next)
    {
        int wordsOverNumbers = Enumerable.Range(0, next.Count).Count(i => next[i].IsNumber() && row[i].IsWord());
        return row.Numbers == 0 && wordsOverNumbers > 1 && 2 * wordsOverNumbers >= next.Numbers;
    }

    private void NoteEmptyRow(RawRow row)
    {
        bool hasDelimiters = row.Count > 1;
        if (IsScoring && hasDelimiters && emptyRows.Count < UsualSample)
        {
            emptyRows.Enqueue(row.Keep());
        }
    }

    /// <summary>Turns the user's words for a gap into gaps. Codes that are numbers wait for the decimal mark.</summary>
    private void MarkMissingWords(RawRow row)
    {
        if (missingWords.Count == 0)
        {
            return;
        }

        for (int i = 0; i < row.Count; i++)
        {
            if ((row[i].IsWord() || row[i] == CellKind.Infinite) && missingWords.Contains(row.Text(i)))
            {
                row.Kinds[i] = CellKind.Missing;
            }
        }
    }

    /// <summary>Examines the sample, and passes its rows on.</summary>
    private void Settle()
    {
        Layout layout = names is null
            ? HeaderFinder.Find(sample, table.Options.HasHeader)
            : new Layout([.. names], 0, HasNames);
        header = names is null && layout.HasHeader ? layout.Header : null;
        List<RawRow> rows = sample[layout.FirstRow..].FindAll(row => !IsHeaderAgain(row));
        sample.Clear();
        while (header is not null && rows.Count > 1 && IsSecondHeader(rows[0], rows[1]))
        {
            table.LeaveOutRows(rows[0].Place, $"text under the header; if it is the header, use {Setting.Skip}");
            rows.RemoveAt(0);
        }

        if (rows.Count == 0)
        {
            return;
        }

        firstDataRow = rows[0].Number;
        bool mayHaveTotals = header is not null && !table.Options.KeepsEveryRow;
        observations = new ObservationReader(table, origin, layout, rows, mayHaveTotals);
        foreach (RawRow row in rows)
        {
            Take(row);
        }
    }

    /// <summary>Files that were joined end to end repeat their header.</summary>
    private bool IsHeaderAgain(RawRow row)
    {
        if (header is null)
        {
            return false;
        }

        // The last cell settles nearly every row, without making a string.
        int last = header.Length - 1;
        return row[last].IsWord()
            && row.Text(last) == header[last]
            && Enumerable.Range(0, last).All(i => row.Text(i) == header[i]);
    }

    private void Take(RawRow row)
    {
        if (IsHeaderAgain(row))
        {
            return;
        }

        while (emptyRows.Count > 0 && emptyRows.Peek().Number < row.Number)
        {
            RawRow empty = emptyRows.Dequeue();
            if (empty.Number > firstDataRow)
            {
                observations!.Add(empty);
            }
        }

        observations!.Add(row);
    }
}
