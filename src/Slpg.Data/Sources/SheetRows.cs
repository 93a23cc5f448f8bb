using System.Globalization;
using ExcelDataReader;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Turns the rows of one sheet into cells, with its percentages, errors, formulas and merged cells.</summary>
/// <param name="reader">At the sheet.</param>
/// <param name="ranges">Its merged cells.</param>
/// <param name="uncalculated">The columns of its formulas that have no result, by their rows.</param>
internal sealed class SheetRows(IExcelDataReader reader, CellRange[]? ranges, ILookup<long, int> uncalculated)
{
    private readonly MergedCells merged = new(ranges);
    private readonly Dictionary<int, bool> isPercentFormat = [];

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
            else if (row[column] == CellKind.Blank && reader.GetCellError(column) is { } error)
            {
                row.Set(column, CellKind.Missing, Spell(error));
            }
        }

        foreach (int column in uncalculated[row.Number])
        {
            row.Widen(Math.Max(row.Count, column + 1));
            UncalculatedFormula.Set(row, column);
        }

        merged.Fill(row);
    }

    private static string Spell(CellError error) =>
        error switch
        {
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            _ => $"#{error}!",
        };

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

    private bool IsPercent(int column)
    {
        int format = reader.GetNumberFormatIndex(column);
        if (!isPercentFormat.TryGetValue(format, out bool isPercent))
        {
            isPercent = ShowsHundredths(reader.GetNumberFormatString(column, CultureInfo.InvariantCulture) ?? "");
            isPercentFormat.Add(format, isPercent);
        }

        return isPercent;
    }
}
