using System.Globalization;
using System.Runtime.CompilerServices;
using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>
/// Turns a row's cells into numbers. A column's decimal mark comes from the given culture, from a cell of its own that
/// can be read only one way, or from such cells elsewhere in the source if they agree. A comma is never guessed at.
/// </summary>
internal sealed class NumberConverter
{
    /// <summary>Past the end of every row, so that a variable which the source lacks reads as blank.</summary>
    private const int NoColumn = int.MaxValue;

    private readonly ColumnPlan plan;
    private readonly string? culture;
    private readonly double[] missingCodes;
    private readonly DecimalMark usualMark;

    // For each variable: its column, its decimal mark, and whether it has a whole number from 100 to 999.
    private readonly int[] columns;
    private readonly DecimalMark[] marks;
    private readonly bool[] hasHundreds;

    private DecimalMark sourceMark;

    // The first cell such as 1.234 that was taken for a decimal without proof.
    private (RawRow Row, int Column)? assumedPoint;

    // The column of the cell that last made TryConvert give up.
    private int undecidedColumn;

    public NumberConverter(ColumnPlan plan, ReadOptions options)
    {
        this.plan = plan;
        culture = options.Culture?.Name;
        missingCodes = NumericCodes(options.MissingValue);
        columns = Array.ConvertAll(plan.Variables, column => column < 0 ? NoColumn : column);
        marks = new DecimalMark[columns.Length];
        hasHundreds = new bool[columns.Length];
        Array.Fill(marks, MarkOf(options.Culture));
        usualMark = MarkOf(options.UsualCulture);
    }

    /// <summary>Learns the decimal marks that a row proves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(RawRow row)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            CellKind kind = row[columns[j]];
            if (kind == CellKind.Number)
            {
                hasHundreds[j] |= Math.Abs(row.Values[columns[j]]) is >= 100 and < 1000;
            }
            else if (marks[j] == DecimalMark.Unknown && kind is CellKind.Point or CellKind.Comma)
            {
                marks[j] = kind.Mark();
                bool agrees = sourceMark == DecimalMark.Unknown || sourceMark == marks[j];
                sourceMark = agrees ? marks[j] : DecimalMark.Mixed;
            }
        }
    }

    /// <summary>False if a cell can be read two ways, and later rows may yet settle it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryConvert(RawRow row, double[] values)
    {
        ReadOnlySpan<int> columnOf = columns;
        ReadOnlySpan<DecimalMark> markOf = marks.AsSpan(0, columnOf.Length);
        ReadOnlySpan<CellKind> kinds = row.Kinds.AsSpan(0, row.Count);
        ReadOnlySpan<double> cells = row.Values;
        for (int j = 0; j < columnOf.Length; j++)
        {
            int column = columnOf[j];
            if ((uint)column < (uint)kinds.Length && kinds[column].StandsUnder(markOf[j]))
            {
                values[j] = cells[column];
            }
            else if (!TryConvertUnusual(row, j, out values[j]))
            {
                undecidedColumn = column;
                return false;
            }
        }

        foreach (double code in missingCodes)
        {
            values.AsSpan().Replace(code, double.NaN);
        }

        return true;
    }

    /// <summary>The error for the row on which <see cref="TryConvert"/> last gave up.</summary>
    public SlpgException Ambiguity(RawRow row) => plan.Faults.Ambiguous(row, undecidedColumn);

    private static DecimalMark MarkOf(CultureInfo? culture) =>
        culture?.NumberFormat.NumberDecimalSeparator switch
        {
            null => DecimalMark.Unknown,
            "," => DecimalMark.Comma,
            _ => DecimalMark.Point,
        };

    private static double[] NumericCodes(string[] missingValues)
    {
        var codes = new HashSet<double>();
        foreach (string text in missingValues)
        {
            if (CellText.Classify(text, out double code).IsNumber() && double.IsFinite(code))
            {
                // A file of single-precision numbers holds -999.9 only approximately.
                codes.Add(code);
                codes.Add((float)code);
            }
        }

        return [.. codes];
    }

    private bool TryConvertUnusual(RawRow row, int variable, out double value)
    {
        int column = columns[variable];
        CellKind kind = row[column];
        value = double.NaN;

        // A word in a column that has had no number may yet prove to be a note in a column of text.
        if (kind.IsGap() || (kind.IsWord() && !plan.HasNumbers(column)))
        {
            return true;
        }

        if (kind.IsWord() && plan.MayHaveUnit(variable) && Quantity.Rewrite(row, column))
        {
            return TryConvertRewritten(row, variable, out value);
        }

        if (kind.IsWord())
        {
            throw plan.Faults.StrayWord(row, column);
        }

        if (kind == CellKind.Infinite)
        {
            throw plan.Faults.Infinite(row, column);
        }

        SettleMark(row, variable);
        if (marks[variable] == DecimalMark.Unknown)
        {
            return false;
        }

        value = row.Values[column];
        if (kind.StandsUnder(marks[variable]))
        {
            return true;
        }

        if (!kind.IsAmbiguous())
        {
            throw plan.Faults.OtherDecimalMark(row, column, culture);
        }

        // The mark divides thousands.
        value = Math.Round(1000 * value);
        return true;
    }

    private bool TryConvertRewritten(RawRow row, int variable, out double value)
    {
        value = row.Values[columns[variable]];
        return row[columns[variable]] == CellKind.Number || TryConvertUnusual(row, variable, out value);
    }

    private void SettleMark(RawRow row, int variable)
    {
        Observe(row);
        if (marks[variable] == DecimalMark.Unknown)
        {
            if (sourceMark is DecimalMark.Point or DecimalMark.Comma)
            {
                marks[variable] = sourceMark;
            }
            else if (usualMark != DecimalMark.Unknown)
            {
                marks[variable] = usualMark;
            }
            else if (CanAssumePoint(row, variable))
            {
                marks[variable] = DecimalMark.Point;
                assumedPoint ??= (row.Keep(), columns[variable]);
            }
        }

        if (sourceMark == DecimalMark.Comma && assumedPoint is { } assumed)
        {
            throw plan.Faults.Ambiguous(assumed.Row, assumed.Column);
        }
    }

    /// <summary>
    /// 1.251 is nearly always a decimal. Beside 950 it is likelier a thousand, so it waits for proof.
    /// </summary>
    private bool CanAssumePoint(RawRow row, int variable) =>
        row[columns[variable]] == CellKind.MaybePoint
        && sourceMark == DecimalMark.Unknown
        && !row.Origin.DistrustsPoints
        && !hasHundreds[variable];
}
