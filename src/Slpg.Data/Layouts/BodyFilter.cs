using Slpg.Data.Cells;
using Slpg.Data.Times;

namespace Slpg.Data.Layouts;

/// <summary>
/// Passes on the rows of data below a header, and not what tools put among them: the header or the whole preamble
/// again, restart lines, comments, and notes at the end. A row without numbers waits until what follows shows what it
/// is. If data does, it is data too, and any word in it is then a fault.
/// </summary>
internal sealed class BodyFilter
{
    /// <summary>A longer run of rows without numbers is no note.</summary>
    private const int MostWaiting = 200;

    /// <summary>How many rows with numbers show which columns hold them.</summary>
    private const int RowsForColumnKinds = 10;

    private readonly IGridSink sink;
    private readonly RawRow? header;
    private readonly List<RawRow> preamble;
    private readonly int[] valueColumns;
    private readonly int width;
    private readonly RawRow[] first;
    private readonly List<RawRow> waiting = [];
    private long lastPassed;
    private bool hasPassedData;

    /// <summary>A line of its own above a repeat of the header, until the next row shows what follows.</summary>
    private RawRow? newTitle;

    /// <summary>Why all further rows are left out, or null while they are read.</summary>
    private string? leftOutTable;

    /// <param name="sink">Hears of what is left out.</param>
    /// <param name="layout">The grid's layout.</param>
    /// <param name="sample">The rows in which it was found.</param>
    public BodyFilter(IGridSink sink, Layout layout, List<RawRow> sample)
    {
        this.sink = sink;
        header = layout.MainRow;
        preamble = sample[..layout.FirstRow];
        lastPassed = preamble.Count > 0 ? preamble[^1].Number : 0;
        width = layout.Header.Length;
        first = [.. sample.Skip(layout.FirstRow).Where(HasValue).Take(RowsForColumnKinds)];
        valueColumns = [.. Enumerable.Range(0, width).Where(i => Array.Exists(first, row => IsValue(row, i)))];
    }

    /// <summary>Passes on the rows that this one shows to be data, which usually means itself alone.</summary>
    public void Add(RawRow row, Action<RawRow> pass)
    {
        if (newTitle is not null)
        {
            JudgeNewTable(row, newTitle);
        }

        if (leftOutTable is not null)
        {
            sink.LeaveOutRows(row.Place, leftOutTable);
        }
        else if (waiting.Count == 0 && IsPlainlyData(row))
        {
            PassData(row, pass);
        }
        else if (RestartIn(row) is { } restart)
        {
            sink.LeaveOutRows(row.Place, restart);
        }
        else if (IsHeaderAgain(row))
        {
            // A log that is appended to repeats the lines above its header too.
            newTitle = waiting.Exists(IsPreamble)
                ? null
                : waiting.FindLast(line => !IsComment(line) && line.Number > lastPassed + 1);
            waiting.RemoveAll(line => line == newTitle);
            EndTable(pass);
        }
        else if (IsDoubtful(row) && waiting.Count < MostWaiting)
        {
            waiting.Add(row.Keep());
        }
        else
        {
            Resume(row, pass);
        }
    }

    public void Finish(Action<RawRow> pass) => EndTable(pass);

    /// <summary>A first cell such as "1 Provisional" is a footnote, and no number with a note.</summary>
    private static bool IsValue(RawRow row, int column) =>
        column > 0 ? row.HoldsValue(column) : row[0].IsNumber() || Quantity.In(row, 0) is not null;

    private static bool HasValue(RawRow row) =>
        row.Numbers > 0 || Enumerable.Range(0, row.Count).Any(i => IsValue(row, i));

    /// <summary>sar marks a reboot, and a comment that was put in its log, with a line of their own.</summary>
    private static string? RestartIn(RawRow row)
    {
        for (int i = row.NextText(0); i >= 0; i = row.NextText(i + 1))
        {
            string text = row.Text(i);
            if (
                text is "RESTART"
                || text.StartsWith("LINUX-RESTART", StringComparison.Ordinal)
                || text.Contains("LINUX RESTART")
            )
            {
                return "a restart";
            }

            if (i == row.Width - 1 && text.StartsWith("COM ", StringComparison.Ordinal))
            {
                return "a comment";
            }
        }

        return null;
    }

    /// <summary>sar and mpstat write the time, or "Average:", in the first cell of each header.</summary>
    private static bool IsSameLine(RawRow row, RawRow earlier)
    {
        bool IsSame(int i) => row.Text(i) == earlier.Text(i) || (row[i].IsWord() && IsClock(earlier.Text(i)));
        return row.Width == earlier.Width && Enumerable.Range(0, row.Width).Reverse().All(IsSame);
    }

    private static bool IsClock(string text) => text is "AM" or "PM" || TimeColumn.LooksLikeTime(text);

    /// <summary>One cell settles nearly every row. A header of years has a number there too, but a known one.</summary>
    private bool IsPlainlyData(RawRow row)
    {
        if (valueColumns.Length == 0)
        {
            return false;
        }

        int last = valueColumns[^1];
        bool isLikeHeader =
            header is not null
            && header[last].IsNumber()
            && row[last].IsNumber()
            && header.Values[last] == row.Values[last];
        return row[last].IsNumber() && !isLikeHeader && !StartsLikePreamble(row);
    }

    private bool IsHeaderAgain(RawRow row) => header is not null && IsSameLine(row, header);

    /// <summary>Such as "Started,2026-03-04,Rate,10", whose values differ each time that it is written.</summary>
    private bool StartsLikePreamble(RawRow row)
    {
        if (preamble.Count < 2 || row[0] != CellKind.Text)
        {
            return false;
        }

        string start = row.Text(0);
        return preamble.Exists(line =>
            line != header && line.Width == row.Width && line.Text(0) == start && line.Numbers == row.Numbers
        );
    }

    private bool IsPreamble(RawRow row) => StartsLikePreamble(row) || preamble.Exists(line => IsSameLine(row, line));

    private bool IsDoubtful(RawRow row) =>
        valueColumns.Length > 0 && (!HasValue(row) || IsPreamble(row) || IsComment(row));

    private bool IsComment(RawRow row) =>
        row[0] == CellKind.Text && row.Text(0).StartsWith('#') && (row.Count < width || !HasValue(row));

    /// <summary>A row with a label and nothing but gaps in the columns of numbers.</summary>
    private bool IsRowOfGaps(RawRow row) =>
        row.Count >= width
        && row.Width <= width
        && Array.TrueForAll(valueColumns, i => row[i].IsGap())
        && !IsPreamble(row);

    /// <summary>Under a title of its own, the same header may head other things, such as years after months.</summary>
    private void JudgeNewTable(RawRow row, RawRow title)
    {
        newTitle = null;
        if (SecondTables.HasOtherLabels(row, first))
        {
            leftOutTable = $"a second table, '{title.Text(0)}'";
            return;
        }

        sink.Warn(
            $"'{title.Text(0)}' in {title.Place} may start a second table, but its header is the same, so its rows "
                + "are read with the others. If they do not belong, cut the file there."
        );
    }

    /// <summary>The rows that waited lie between the data and the end, or the next header.</summary>
    private void EndTable(Action<RawRow> pass)
    {
        foreach (RawRow row in waiting)
        {
            if (IsRowOfGaps(row) && !IsComment(row) && row.Number == lastPassed + 1)
            {
                lastPassed = row.Number;
                pass(row);
            }
            else if (!IsPreamble(row))
            {
                sink.LeaveOutRows(row.Place, "a note below the table");
            }
        }

        waiting.Clear();
    }

    /// <summary>Data follows the rows that waited.</summary>
    private void Resume(RawRow data, Action<RawRow> pass)
    {
        RawRow? nextHeader = waiting.Find(row => StartsSecondTable(row, data));
        if (nextHeader is not null)
        {
            throw SecondTables.Refusal(nextHeader);
        }

        foreach (RawRow row in waiting)
        {
            if (IsComment(row))
            {
                sink.LeaveOutRows(row.Place, "a comment");
            }
            else if (!IsPreamble(row))
            {
                pass(row);
            }
        }

        waiting.Clear();
        PassData(data, pass);
    }

    private void PassData(RawRow row, Action<RawRow> pass)
    {
        lastPassed = row.Number;
        hasPassedData = true;
        pass(row);
    }

    private bool StartsSecondTable(RawRow row, RawRow data)
    {
        bool followsNoTable = header is null && !hasPassedData;
        if (followsNoTable)
        {
            return false;
        }

        // The lower rows of the header come again straight after it.
        if (header is not null && preamble.Exists(line => line.Number > header.Number && IsSameLine(row, line)))
        {
            return false;
        }

        // The first row of the other table may have waited too, if it is like one in the preamble.
        RawRow below = waiting.Find(other => other.Number > row.Number && other.Numbers > 0) ?? data;

        // One name over one number may be a mistyped number, unless a blank line sets it apart.
        bool isSetApart = row.Number > lastPassed + 1;
        return SecondTables.IsHeaderOf(row, below) && (below.Numbers > 1 || isSetApart);
    }
}
