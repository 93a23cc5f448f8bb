using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>The columns and rows that a table left out, and why.</summary>
internal sealed class LeftOutLog
{
    /// <summary>Rows left out beyond this many are counted but not listed, so that memory stays bounded.</summary>
    public const int MostListed = 100_000;

    private const int RowsInSummary = 1;
    private const int ColumnsInSummary = 2;

    private readonly List<LeftOutItem> columns = [];
    private readonly HashSet<string> columnNames = new(Names.Comparer);
    private readonly List<LeftOutItem> rows = [];

    // An item may stand for many rows.
    private long rowsListed;

    public long RowCount { get; private set; }

    /// <summary>Whether a column was left out because it holds words.</summary>
    public bool HasText => columns.Exists(column => column.Reason is "text" or "Boolean");

    public void AddColumn(string name, string reason)
    {
        if (columnNames.Add(name))
        {
            columns.Add(LeftOutItem.Column(name, reason));
        }
    }

    public void AddRows(string place, string reason, long count)
    {
        RowCount += count;
        if (rows.Count < MostListed)
        {
            rows.Add(LeftOutItem.Row(place, reason));
            rowsListed += count;
        }
    }

    public LeftOutItem[] ToArray()
    {
        List<LeftOutItem> items = [.. columns, .. rows];
        if (RowCount > rowsListed)
        {
            items.Add(LeftOutItem.Row(Invariant($"{RowCount - rowsListed:N0} more"), "too many to list"));
        }

        return [.. items];
    }

    /// <summary>One short sentence with the counts and the first few items, or null if nothing was left out.</summary>
    public string? Summary()
    {
        var parts = new List<string>();
        if (RowCount > 0)
        {
            string some = First(RowsInSummary, rows, row => $"{row.Name}: {row.Reason}");
            parts.Add($"{Wording.Count(RowCount, "row")} ({some})");
        }

        if (columns.Count > 0)
        {
            string some = First(ColumnsInSummary, columns, column => $"'{column.Name}': {column.Reason}");
            parts.Add($"{Wording.Count(columns.Count, "column")} ({some})");
        }

        return parts.Count == 0 ? null : $"Left out {string.Join(" and ", parts)}.";
    }

    private static string First(int count, List<LeftOutItem> items, Func<LeftOutItem, string> describe) =>
        string.Join("; ", items.Take(count).Select(describe)) + (items.Count > count ? "; ..." : "");
}
