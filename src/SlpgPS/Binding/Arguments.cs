using System.Collections;
using System.Globalization;

namespace SlpgPS.Binding;

/// <summary>Converts loosely typed arguments. None of this depends on the session's culture.</summary>
internal static class Arguments
{
    /// <summary>One number. PowerShell's own conversion would read '0,5' as 5.</summary>
    public static double Number(object? value)
    {
        switch (Objects.Unwrap(value))
        {
            case string text:
                return ParseNumber(text);
            case IConvertible number and not (bool or char or DateTime or DBNull):
                return number.ToDouble(CultureInfo.InvariantCulture);
            default:
                throw Errors.Expected(
                    "a number",
                    value,
                    "Give a number such as 0.5. To make a matrix of records, pass them through Import-SlpgData."
                );
        }
    }

    /// <summary>A list of numbers or a single one, always in a new array.</summary>
    public static double[] Numbers(object? value) => [.. Items(value).Select(Number)];

    /// <summary>Whether a value holds others. A string does not.</summary>
    public static bool IsList(object? value) => Objects.Unwrap(value) is IEnumerable and not string;

    /// <summary>The items of a list, or else the value itself.</summary>
    public static IEnumerable<object?> Items(object? value) =>
        IsList(value) ? ((IEnumerable)Objects.Unwrap(value)!).Cast<object?>() : [value];

    /// <summary>
    /// A matrix, a result's solution, a covariance, a data set, a two-dimensional array, a list of rows, or a list of
    /// numbers as one column. It may be the caller's own matrix, so copy it before keeping it.
    /// </summary>
    public static Matrix Matrix(object? value)
    {
        Matrix? matrix = Objects.As<Matrix>(value) ?? Objects.AsResult(value)?.Point;
        if (matrix is not null)
        {
            return matrix;
        }

        double[][]? table = Objects.As<Covariance>(value)?.Values ?? Objects.As<DataSet>(value)?.Values;
        if (table is not null)
        {
            return new Matrix(table);
        }

        switch (Objects.Unwrap(value))
        {
            case Array { Rank: 2 } grid:
                return Slpg.Matrix.Create(grid.GetLength(0), grid.GetLength(1), (i, j) => Number(grid.GetValue(i, j)));
            case IEnumerable rows and not (string or IDictionary):
                return new Matrix([.. rows.Cast<object?>().Select(Numbers)]);
            case IConvertible number:
                return new Matrix([Numbers(number)]);
            default:
                throw Errors.Expected(
                    "a matrix",
                    value,
                    "Give one from New-SlpgMatrix, an array of rows, or an earlier result."
                );
        }
    }

    public static Matrix? OptionalMatrix(object? value) => value is null ? null : Matrix(value);

    public static Covariance Covariance(object? value) =>
        Objects.As<Covariance>(value)
        ?? throw Errors.Expected("a covariance", value, "Make one with New-CovarianceMatrix.");

    /// <summary>A test of names against one of PowerShell's wildcards.</summary>
    public static Predicate<string> Wildcard(string pattern)
    {
        var wildcard = new WildcardPattern(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
        try
        {
            // A pattern is parsed when it is first used.
            wildcard.IsMatch("");
            return wildcard.IsMatch;
        }
        catch (WildcardPatternException)
        {
            throw Errors.InvalidOption(
                $"'{pattern}' is neither a column's name nor a valid wildcard. "
                    + "Put a backtick before a bracket that is part of a name."
            );
        }
    }

    private static double ParseNumber(string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            throw Errors.InvalidOption(
                $"'{text}' is not a number. Write it with a decimal point and no thousands marks, such as 0.5."
            );
        }

        return number;
    }
}
