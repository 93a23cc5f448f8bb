using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>Recognises the row names that R and pandas write in a first column with no heading.</summary>
internal static class RowNames
{
    /// <summary>
    /// What a CSV reader for objects calls a blank first heading. It may also be a variable's real name.
    /// </summary>
    private const string FilledInHeading = "H1";

    /// <summary>A blank heading, and what pandas makes of one when it reads the file or writes Parquet.</summary>
    private static readonly string[] Headings = ["", "Unnamed: 0", "__index_level_0__", FilledInHeading];

    /// <summary>Whether the first column holds row numbers, or a square table's own names, under no heading.</summary>
    public static bool AreInFirstColumn(Layout layout, IReadOnlyList<RawRow> rows)
    {
        string[] header = layout.Header;
        if (!layout.HasHeader || !Headings.Contains(header[0]))
        {
            return false;
        }

        bool IsRowNumber(int k) => IsInteger(rows[k]) && (header[0] != FilledInHeading || rows[k].Values[0] <= k + 1);
        bool IsColumnName(int k) => k + 1 < header.Length && rows[k].Text(0) == header[k + 1];

        IEnumerable<int> positions = Enumerable.Range(0, rows.Count);
        return positions.All(IsRowNumber) || positions.All(IsColumnName);
    }

    /// <summary>Whether the header has no cell at all above the row names, as R's write.table leaves it.</summary>
    public static bool LackHeading(int headings, RawRow[] data)
    {
        bool areOneWider = data.All(row => row.Width == headings + 1);
        if (!areOneWider || data.DistinctBy(row => row.Text(0)).Count() < data.Length)
        {
            return false;
        }

        bool areText = data.All(row => row[0] == CellKind.Text);
        bool countFromOne = Enumerable.Range(0, data.Length).All(k => IsInteger(data[k]) && data[k].Values[0] == k + 1);
        return areText || (data.Length > 1 && countFromOne);
    }

    private static bool IsInteger(RawRow row) => row[0] == CellKind.Number && double.IsInteger(row.Values[0]);
}
