using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Data.Pivoting;
using Slpg.Data.Times;

namespace Slpg.Data.Tables;

/// <summary>
/// Reads one source into a table in a single pass. It holds the first rows back to find the header, the shape and each
/// column's role, and then streams. Without <paramref name="names"/>, the header is looked for among the rows.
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

    // The stages that follow, once the sample has been examined. Only a grid with its header among its rows is
    // filtered.
    private BodyFilter? filter;
    private IRowReceiver? next;
    private Action<RawRow>? pass;
    private Predicate<int> needs = _ => true;

    public ReadOptions Options { get; init; } = table.Options;

    /// <summary>False if the names are made up, as for arrays.</summary>
    public bool HasNames { get; init; } = true;

    /// <summary>Whether each row is wanted as soon as it comes, so that none can be held back.</summary>
    public bool IsUrgent { get; init; }

    /// <summary>Whether the rows are known to be observations, so that there is no pivot to look for.</summary>
    public bool IsWide { get; init; }

    /// <summary>Whether the sample has been examined, so that no column can be added.</summary>
    public bool IsSettled => next is not null;

    private bool IsScoring => Options.Required is not null;

    /// <summary>A survey is not pivoted unasked, though its dates and answers repeat as a long table's do.</summary>
    private bool IsSurvey => table.Answers.IsInUse && Options.Pivot.Length == 0 && table.Pivot is null;

    /// <summary>Whether a column's cells still matter. Reading a property of an object can be slow.</summary>
    public bool Needs(int column) => needs(column);

    public void Add(RawRow row)
    {
        if (names is null && (row.Number <= Options.Skip || Directives.Is(row)))
        {
            return;
        }

        if (row.IsBlank && (names is null || !IsScoring))
        {
            NoteEmptyRow(row);
            return;
        }

        MarkMissingWords(row);
        if (names is null && IsSurvey)
        {
            table.Answers.MarkAsValues(row);
        }

        if (IsSettled)
        {
            Filter(row, pass!);
            return;
        }

        sample.Add(row.Keep());
        bool isWideEnough = sample.Count >= SmallestSample && (long)sample.Count * row.Count > MostCellsSampled;
        if (IsUrgent || sample.Count >= UsualSample || isWideEnough)
        {
            Settle(isAtEnd: false);
        }
    }

    public void Finish()
    {
        if (IsSettled)
        {
            filter?.Finish(pass!);
        }
        else if (sample.Count > 0)
        {
            Settle(isAtEnd: true);
        }

        next?.Finish();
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

    private void Filter(RawRow row, Action<RawRow> takeData)
    {
        if (filter is null)
        {
            takeData(row);
        }
        else
        {
            filter.Add(row, takeData);
        }
    }

    /// <summary>Examines the sample, and passes its rows on.</summary>
    private void Settle(bool isAtEnd)
    {
        Layout layout = names is null
            ? table.Settle(HeaderFinder.Find(sample, table).Answering(Options), sample)
            : new Layout([.. names], 0, HasNames);
        filter = names is null ? new BodyFilter(table, layout, sample) : null;

        var rows = new List<RawRow>();
        foreach (RawRow row in sample.Skip(layout.FirstRow))
        {
            Filter(row, rows.Add);
        }

        if (isAtEnd)
        {
            filter?.Finish(rows.Add);
        }

        sample.Clear();
        if (rows.Count == 0)
        {
            return;
        }

        firstDataRow = rows[0].Number;
        if (names is null)
        {
            table.Describe(layout.Description);
        }

        TimeParts? parts = TimeParts.Find(layout.Header, rows, Options);
        if (parts is null)
        {
            Open(layout, rows, isAtEnd);
        }
        else
        {
            OpenWithTimeJoined(parts, layout, rows, isAtEnd);
        }

        foreach (RawRow row in rows)
        {
            pass!(row);
        }
    }

    private void OpenWithTimeJoined(TimeParts parts, Layout layout, List<RawRow> rows, bool isAtEnd)
    {
        table.Describe($"Time: made of {Wording.List(parts.Names, parts.Names.Length)}");
        rows.ForEach(parts.Join);
        Open(layout with { Header = parts.Header }, rows, isAtEnd);
        Predicate<int> othersNeed = needs;
        needs = column => parts.Uses(column) || othersNeed(column);
        pass = parts.Join + pass;
    }

    private void Open(Layout layout, List<RawRow> rows, bool isAtEnd)
    {
        bool staysAsItIs = IsWide || IsSurvey || HasRoles(layout);
        LongShape? shape = staysAsItIs ? null : LongTables.Find(table, layout.Header, rows, table.Pivot, isAtEnd);
        if (shape is not null)
        {
            next = new Pivoter(table, new PivotTarget(table, shape, origin, IsUrgent), shape, origin);
            pass = next.Add;
            needs = shape.Uses;
            return;
        }

        bool mayHaveTotals = !origin.IsKnownShape && !Options.KeepsEveryRow;
        pass = AddWithEmptyRows;
        if (table.Answers.IsInUse)
        {
            next = new AnswerReader(table, Options, layout, rows, mayHaveTotals);
            return;
        }

        var observations = new ObservationReader(table, Options, layout, rows, mayHaveTotals);
        next = observations;
        needs = observations.Plan.Needs;
    }

    /// <summary>Pivoting a table unasked would take away the columns that have been given roles.</summary>
    private bool HasRoles(Layout layout) =>
        Options.Pivot.Length == 0
        && table.Pivot is null
        && Options.Roles.SelectMany(role => role.Patterns).Intersect(layout.Header, Models.Names.Comparer).Any();

    private void AddWithEmptyRows(RawRow row)
    {
        while (emptyRows.Count > 0 && emptyRows.Peek().Number < row.Number)
        {
            RawRow empty = emptyRows.Dequeue();
            if (empty.Number > firstDataRow)
            {
                next!.Add(empty);
            }
        }

        next!.Add(row);
    }
}
