using System.Runtime.CompilerServices;
using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>
/// Turns a row's cells into numbers. Each column's decimal mark comes from -Culture, from a cell of its own that can be read only
/// one way, or from such cells elsewhere in the source if they agree. It is never guessed for a comma.
/// </summary>
internal sealed class NumberConverter
{
    private const int Points = (1 << (int)CellKind.Point) | (1 << (int)CellKind.MaybePoint);
    private const int Commas = (1 << (int)CellKind.Comma) | (1 << (int)CellKind.MaybeComma);
    private readonly string[] names;
    private readonly int[] columns;
    private readonly ReadOptions options;
    private readonly double[] missingCodes;

    // For each variable, the kinds of cell whose value can be taken as it stands, one bit each.
    private readonly int[] accepted;

    // 1.251 beside 950 is likelier a thousand than a decimal, so such a column waits for proof.
    private readonly bool[] hasWholeNumbers;
    private int marksSeen;
    private RawRow? assumedPoint;
    private int assumedColumn;

    public NumberConverter(string[] names, int[] columns, ReadOptions options)
    {
        (this.names, this.columns, this.options) = (
            names,
            Array.ConvertAll(columns, i => i < 0 ? int.MaxValue : i),
            options
        );
        missingCodes =
        [
            .. options
                .MissingValue.Select(code => CellText.Classify(code, out double value).IsNumber() ? value : double.NaN)
                .Where(double.IsFinite)
                .SelectMany(code => (double[])[code, (float)code])
                .Distinct(),
        ];
        (accepted, hasWholeNumbers) = (new int[columns.Length], new bool[columns.Length]);
        Array.Fill(
            accepted,
            (1 << (int)CellKind.Number)
                | (
                    options.Culture is null ? 0
                    : options.Culture.NumberFormat.NumberDecimalSeparator == "," ? Commas
                    : Points
                )
        );
    }

    /// <summary>Says whether a word in a variable's column is to count as a gap.</summary>
    public required Predicate<int> IsHarmless { get; init; }

    /// <summary>The column of the cell that last made <see cref="TryConvert"/> give up.</summary>
    private int Undecided { get; set; }

    /// <summary>Learns the decimal marks that a row proves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(RawRow row)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            hasWholeNumbers[j] |=
                row[columns[j]] == CellKind.Number && Math.Abs(row.Values[columns[j]]) is >= 100 and < 1000;
            if ((accepted[j] & (Points | Commas)) == 0 && row[columns[j]] is CellKind.Point or CellKind.Comma)
            {
                int mark = row[columns[j]] == CellKind.Point ? Points : Commas;
                (accepted[j], marksSeen) = (accepted[j] | mark, marksSeen | mark);
            }
        }
    }

    /// <summary>False if a cell can be read two ways, and later rows may yet settle it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryConvert(RawRow row, double[] values)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            int column = columns[j];
            if (((accepted[j] >> (int)row[column]) & 1) != 0)
            {
                values[j] = row.Values[column];
            }
            else if (!TryUnusual(row, j, out values[j]))
            {
                Undecided = column;
                return false;
            }
        }

        foreach (double code in missingCodes)
        {
            values.AsSpan().Replace(code, double.NaN);
        }

        return true;
    }

    public SlpgException Ambiguity(RawRow row, int? column = null) =>
        Fault(
            "AmbiguousNumber",
            row,
            column ?? Undecided,
            $"can be read two ways: the {(row[column ?? Undecided] == CellKind.MaybeComma ? "comma" : "point")} may be a decimal or a thousands mark. Settle it with -Culture, such as -Culture en-US or -Culture de-DE."
        );

    public SlpgException Fault(string id, RawRow row, int column, string problem)
    {
        string text = row.Text(column),
            place = row.Origin.ColumnPlace is { } transposed
                ? $"{transposed(column)}, {row.Origin.Unit} {row.Number}, variable"
                : $"{row.Place}, column";
        return new SlpgException(
            id,
            $"'{(text.Length > 60 ? text[..60] + "..." : text)}' in {place} '{names[column]}', {problem}"
        );
    }

    private bool TryUnusual(RawRow row, int j, out double value)
    {
        int column = columns[j];
        CellKind kind = row[column];
        value = double.NaN;
        if (kind.IsGap() || (kind.IsWord() && IsHarmless(column)))
        {
            return true;
        }

        if (!(kind.IsNumber() && kind != CellKind.Infinite))
        {
            throw kind == CellKind.Infinite
                ? Fault("NotFinite", row, column, "is infinite. Correct it, or count it as missing with -MissingValue.")
                : StrayWord(row, column);
        }

        Observe(row);
        if ((accepted[j] & (Points | Commas)) == 0)
        {
            bool assumes =
                marksSeen == 0 && kind == CellKind.MaybePoint && !row.Origin.DistrustsPoints && !hasWholeNumbers[j];
            accepted[j] |=
                marksSeen is Points or Commas ? marksSeen
                : assumes ? Points
                : 0;
            (assumedPoint, assumedColumn) =
                assumes && assumedPoint is null ? (row.Keep(), column) : (assumedPoint, assumedColumn);
        }

        if (marksSeen == Commas && assumedPoint is not null)
        {
            throw Ambiguity(assumedPoint, assumedColumn);
        }

        value = row.Values[column];
        if (((accepted[j] >> (int)kind) & 1) != 0 || (accepted[j] & (Points | Commas)) == 0)
        {
            return (accepted[j] & (Points | Commas)) != 0;
        }

        value = kind is CellKind.MaybePoint or CellKind.MaybeComma
            ? Math.Round(1000 * value)
            : throw Fault(
                "MixedDecimalMarks",
                row,
                column,
                options.Culture is { } culture
                    ? $"is not written as -Culture {culture.Name} writes numbers. Correct it, or give another -Culture."
                    : "has a different decimal mark from the rest of its column. Correct it, or if the others hold thousands marks, give -Culture."
            );
        return true;
    }

    public SlpgException StrayWord(RawRow row, int column) =>
        Fault(
            "NotANumber",
            row,
            column,
            "is not a number. Correct it, count it as missing with -MissingValue, or leave the column out with -ExcludeProperty."
        );
}
