using Slpg.Data.Cells;
using Slpg.Data.Times;

namespace Slpg.Data.Layouts;

/// <summary>
/// How a first row of numbers compares with the rows below it. The header rules are written in these terms.
/// </summary>
internal sealed class NumericFirstRow
{
    private const int RowsCompared = 10;

    /// <summary>Among rows with a greater share of whole numbers, one that has only those is nothing special.</summary>
    private const double UsualWholeShare = 0.3;

    private const int EarliestYear = 1800;
    private const int LatestYear = 2200;

    private readonly RawRow[] data;
    private readonly double[][] below;

    /// <param name="data">The rows that are rich in numbers, beginning with the one in question.</param>
    /// <param name="numericColumns">The columns in which the rows below it have numbers.</param>
    public NumericFirstRow(RawRow[] data, int[] numericColumns)
    {
        double[] NumbersOf(RawRow row) => [.. numericColumns.Where(i => row[i].IsNumber()).Select(i => row.Values[i])];

        this.data = data;
        Numbers = NumbersOf(Row);

        // Files that were joined end to end repeat their header.
        bool IsRepeat(RawRow row) =>
            Row[0].IsWord() && row.Text(0) == Row.Text(0) && NumbersOf(row).SequenceEqual(Numbers);
        below = [.. data.Skip(1).Take(RowsCompared).Where(row => !IsRepeat(row)).Select(NumbersOf)];
        HasWordOverNumbers = Array.Exists(numericColumns, i => Row[i].IsWord());
    }

    public RawRow Row => data[0];

    public double[] Numbers { get; }

    public int RowsBelow => below.Length;

    public bool HasWordOverNumbers { get; }

    public bool IsWhole => AreWhole(Numbers);

    public bool IsDistinct => AreDistinct(Numbers);

    public bool Rises => AreRising(Numbers);

    public bool RisesAlone => Rises && !Array.Exists(below, AreRising);

    public bool HasYearsAlone => Numbers.Length >= 2 && AreYears(Numbers) && !Array.Exists(below, AreYears);

    /// <summary>
    /// As <see cref="HasYearsAlone"/>, but a year may come again, as it does under each of several groups.
    /// </summary>
    public bool HasOnlyYearsAlone => Numbers.All(IsYear) && !Array.Exists(below, row => row.All(IsYear));

    /// <summary>Any two rising integers are evenly spaced, so of pairs only 0, 1 counts.</summary>
    public bool CountsAlone =>
        (Numbers.Length > 2 || Numbers is [0, 1]) && AreCounting(Numbers) && !Array.Exists(below, AreCounting);

    public bool IsAboveDecimals =>
        below.Sum(row => row.Count(double.IsInteger)) <= UsualWholeShare * below.Sum(row => row.Length);

    /// <summary>Whether its only blank cell is the one above the rows' labels.</summary>
    public bool HasBlankCorner =>
        Row[0] == CellKind.Blank
        && Numbers.Length == Row.Width - 1
        && data.Skip(1).All(row => row[0] != CellKind.Blank);

    /// <summary>Whether every label but its own has a digit.</summary>
    public bool HasOddLabel => Row[0] == CellKind.Text && !HasDigitInLabel(Row) && data.Skip(1).All(HasDigitInLabel);

    /// <summary>Whether it starts with a word where every other row starts with a time.</summary>
    public bool HeadsTimes => Row[0] == CellKind.Text && !HasDigitInLabel(Row) && data.Skip(1).All(StartsWithTime);

    public static bool IsYear(double value) => double.IsInteger(value) && value is >= EarliestYear and <= LatestYear;

    private static bool StartsWithTime(RawRow row) => TimeColumn.LooksLikeTime(row.Text(0));

    private static bool HasDigitInLabel(RawRow row) => row.Text(0).Any(char.IsAsciiDigit);

    private static IEnumerable<double> Steps(double[] values) => values.Zip(values.Skip(1), (from, to) => to - from);

    private static bool AreWhole(double[] values) => Array.TrueForAll(values, double.IsInteger);

    private static bool AreDistinct(double[] values) => values.Distinct().Count() == values.Length;

    private static bool AreRising(double[] values) => Steps(values).All(step => step > 0);

    private static bool AreCounting(double[] values) =>
        AreWhole(values) && AreRising(values) && Steps(values).Distinct().Count() == 1;

    private static bool AreYears(double[] values) => values.All(IsYear) && AreDistinct(values);
}
