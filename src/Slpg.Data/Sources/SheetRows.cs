using ExcelDataReader;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Turns the rows of one sheet into cells, with its percentages, errors, formulas and merged cells.</summary>
/// <param name="reader">At the sheet.</param>
/// <param name="valueless">
/// Null for an .xls file, in which an error cannot be told from an empty cell with a format.
/// </param>
/// <param name="sink">Hears of the rows that are lost.</param>
internal sealed class SheetRows(IExcelDataReader reader, ILookup<long, ValuelessCells.Cell>? valueless, IGridSink sink)
{
    private const int NoCell = -1;

    private readonly MergedCells merged = new(reader.MergeCells);
    private readonly Dictionary<int, bool> isPercentFormat = [];

    /// <summary>In an .xls file, the rows since the last number that have cells and no values.</summary>
    private readonly List<string> hollowRows = [];
    private bool hasSeenNumbers;

    /// <summary>Fills a row, which has been reset to its number, from the reader's current one.</summary>
    public void Fill(RawRow row)
    {
        for (int column = 0; column < row.Count; column++)
        {
            row.SetValue(column, reader.GetValue(column));
            if (row[column] == CellKind.Number && row.StoredText(column) is null && IsPercent(column))
            {
                row.SetUnit(column, Units.Fraction);
            }
        }

        if (valueless is null)
        {
            ReportHollowRows(row);
        }
        else
        {
            MarkValueless(row, valueless[row.Number]);
        }

        merged.Fill(row);
        hasSeenNumbers |= row.Numbers > 0;
    }

    /// <summary>
    /// Whether a number format shows hundredths. A percent sign that is quoted or escaped is only text.
    /// </summary>
    private static bool ShowsHundredths(string format)
    {
        bool isQuoted = false;
        for (int i = 0; i < format.Length; i++)
        {
            switch (format[i])
            {
                case '"':
                    isQuoted = !isQuoted;
                    break;
                case '\\' or '_' or '*' when !isQuoted:
                    i++;
                    break;
                case '%' when !isQuoted:
                    return true;
            }
        }

        return false;
    }

    private static void MarkValueless(RawRow row, IEnumerable<ValuelessCells.Cell> cells)
    {
        foreach (ValuelessCells.Cell cell in cells)
        {
            row.Widen(Math.Max(row.Count, cell.Column + 1));
            if (cell.Error is null)
            {
                UncalculatedFormula.Set(row, cell.Column);
            }
            else
            {
                row.Set(cell.Column, CellKind.Missing, cell.Error);
            }
        }
    }

    private bool IsPercent(int column)
    {
        int format = reader.GetNumberFormatIndex(column);
        if (!isPercentFormat.TryGetValue(format, out bool isPercent))
        {
            isPercent = ShowsHundredths(reader.GetNumberFormatString(column) ?? "");
            isPercentFormat.Add(format, isPercent);
        }

        return isPercent;
    }

    /// <summary>Only those between rows of numbers are reported. Below a table they are mostly its borders.</summary>
    private void ReportHollowRows(RawRow row)
    {
        if (row.Numbers > 0)
        {
            hollowRows.ForEach(place => sink.LeaveOutRows(place, "only errors or empty cells"));
            hollowRows.Clear();
        }
        else if (hasSeenNumbers && row.IsBlank && Enumerable.Range(0, row.Count).Any(HasCell))
        {
            hollowRows.Add(row.Place);
        }
    }

    private bool HasCell(int column) => reader.GetNumberFormatIndex(column) != NoCell;
}
