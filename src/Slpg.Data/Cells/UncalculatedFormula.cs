namespace Slpg.Data.Cells;

/// <summary>
/// A workbook's formula that has no result. Like an infinity it is a number that cannot be used, so it is an error
/// in a variable, and harmless in a column that is left out or in a row of totals.
/// </summary>
internal static class UncalculatedFormula
{
    public const string Problem =
        "is a formula that was never calculated. "
        + "Open the workbook in Excel and save it, or write values in place of formulas.";

    private const string Text = "=?";

    public static void Set(RawRow row, int column)
    {
        row.Values[column] = double.PositiveInfinity;
        row.Set(column, CellKind.Infinite, Text);
    }

    public static bool IsIn(RawRow row, int column) => row.StoredText(column) == Text;
}
