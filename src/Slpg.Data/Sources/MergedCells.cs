using ExcelDataReader;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Repeats a merged cell over its range, where it is a heading over several columns or a label beside several rows.
/// A workbook stores it in the first cell alone. Measurements are never repeated, since that would make up data.
/// </summary>
internal sealed class MergedCells(CellRange[]? ranges)
{
    private readonly ILookup<int, CellRange> byFirstRow = (ranges ?? []).ToLookup(range => range.FromRow);
    private readonly List<OpenRange> open = [];

    /// <summary>Takes every row of the sheet, in order.</summary>
    public void Fill(RawRow row)
    {
        if (byFirstRow.Count == 0)
        {
            return;
        }

        int index = (int)row.Number - 1;
        open.RemoveAll(spread => spread.Range.ToRow < index);

        // Alone in its row, a merged cell is a title or a note. Below it, the same goes for an empty row.
        if (row.Filled > 1)
        {
            open.AddRange(
                byFirstRow[index].Where(range => IsHeadingOrLabel(range, row)).Select(range => Open(range, row))
            );
        }

        if (!row.IsBlank)
        {
            open.ForEach(spread => spread.Fill(row));
        }
    }

    private bool IsHeadingOrLabel(CellRange range, RawRow row)
    {
        CellKind kind = row[range.FromColumn];
        bool isYearOverColumns = kind.IsNumber() && range.FromRow == range.ToRow && !HasUnmergedNumber(row);
        return kind == CellKind.Text || isYearOverColumns;
    }

    private bool HasUnmergedNumber(RawRow row) =>
        row.Numbers > byFirstRow[(int)row.Number - 1].Count(range => row[range.FromColumn].IsNumber());

    private OpenRange Open(CellRange range, RawRow row)
    {
        // The same columns merged in a neighbouring row are one wide column, not a group.
        bool isWideColumn = byFirstRow[range.ToRow + 1]
            .Concat(byFirstRow[range.FromRow - 1])
            .Any(other => other.FromColumn == range.FromColumn && other.ToColumn == range.ToColumn);
        return new OpenRange(range, isWideColumn ? range.FromColumn : range.ToColumn, row.Text(range.FromColumn));
    }

    private sealed record OpenRange(CellRange Range, int LastColumn, string Text)
    {
        public void Fill(RawRow row)
        {
            row.Widen(Math.Max(row.Count, LastColumn + 1));
            for (int column = Range.FromColumn; column <= LastColumn; column++)
            {
                if (row[column] == CellKind.Blank)
                {
                    row.SetText(column, Text);
                }
            }
        }
    }
}
