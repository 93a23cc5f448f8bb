using System.Collections;
using System.Globalization;
using System.Text;
using Slpg.Data;

namespace SlpgPS.Binding;

/// <summary>Converts loosely typed arguments. None of this depends on the session's culture.</summary>
internal static class Arguments
{
    /// <summary>PowerShell's own conversion would read '0,5' as 5.</summary>
    public static double Number(object? value) =>
        Objects.Unwrap(value) switch
        {
            string text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : throw Errors.InvalidOption(
                    $"'{text}' is not a number. Write it with a decimal point and no thousands marks, such as 0.5."
                ),
            IConvertible number and not (bool or char or DateTime or DBNull) => number.ToDouble(
                CultureInfo.InvariantCulture
            ),
            _ => throw Errors.Expected(
                "a number",
                value,
                "Give a number such as 0.5. To make a matrix of records, pass them through Import-SlpgData."
            ),
        };

    public static double[] Numbers(object? value) =>
        Objects.Unwrap(value) is IEnumerable items and not string
            ? [.. items.Cast<object?>().Select(Number)]
            : [Number(value)];

    /// <summary>A matrix, a result's solution, a two-dimensional array, a list of rows, or a list of numbers as one column.</summary>
    public static Matrix Matrix(object? value) =>
        Objects.As<Matrix>(value)
        ?? Objects.AsResult(value)?.Point
        ?? Objects.Unwrap(value) switch
        {
            _ when (Objects.As<Covariance>(value)?.Values ?? Objects.As<DataSet>(value)?.Values) is { } values =>
                new Matrix(values),
            Array { Rank: 2 } grid => Slpg.Matrix.Create(grid.GetLength(0), grid.GetLength(1), (i, j) =>
                Number(grid.GetValue(i, j))
            ),
            IEnumerable rows and not (string or IDictionary) => new Matrix([.. rows.Cast<object?>().Select(Numbers)]),
            IConvertible number => new Matrix([
                [Number(number)],
            ]),
            _ => throw Errors.Expected(
                "a matrix",
                value,
                "Give one from New-SlpgMatrix, an array of rows, or an earlier result."
            ),
        };

    /// <summary>The options with the three parameters that need converting.</summary>
    public static ReadOptions With(this ReadOptions options, string? delimiter, object? encoding, object? culture) =>
        options with
        {
            Delimiter = delimiter is null ? null : Delimiter(delimiter),
            Encoding = encoding is null ? null : Encoding(encoding),
            Culture = culture is null ? null : Culture(culture),
        };

    private static char Delimiter(string text) =>
        text switch
        {
            [char only] => only,
            _ when text.ToUpperInvariant() is "TAB" or @"\T" or "`T" => '\t',
            _ => throw Errors.InvalidOption(
                $"-Delimiter '{text}' is not one character. Give one such as ';', or 'tab'."
            ),
        };

    private static Encoding Encoding(object value)
    {
        if (Objects.Unwrap(value) is Encoding given)
        {
            return given;
        }

        string name = value.ToString()!;
        name = name.ToUpperInvariant() switch
        {
            "UTF8" or "UTF8BOM" or "UTF8NOBOM" => "utf-8",
            "UTF16" => "utf-16",
            "UTF32" => "utf-32",
            "BIGENDIANUNICODE" => "utf-16BE",
            "BIGENDIANUTF32" => "utf-32BE",
            "ANSI" => Invariant($"{CultureInfo.CurrentCulture.TextInfo.ANSICodePage}"),
            "OEM" => Invariant($"{CultureInfo.CurrentCulture.TextInfo.OEMCodePage}"),
            _ => name,
        };
        try
        {
            return int.TryParse(name, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? System.Text.Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? System.Text.Encoding.GetEncoding(name);
        }
        catch (Exception cause) when (cause is ArgumentException or NotSupportedException)
        {
            throw Errors.InvalidOption(
                $"-Encoding '{value}' is not known. Give utf8, unicode, a code page such as 1252, or a name such as shift_jis."
            );
        }
    }

    private static CultureInfo Culture(object value)
    {
        try
        {
            return Objects.Unwrap(value) as CultureInfo
                ?? (
                    value.ToString()!.StartsWith("Invariant", StringComparison.OrdinalIgnoreCase)
                        ? CultureInfo.InvariantCulture
                        : CultureInfo.GetCultureInfo(value.ToString()!, predefinedOnly: true)
                );
        }
        catch (CultureNotFoundException)
        {
            throw Errors.InvalidOption(
                $"-Culture '{value}' is not known. Give one such as en-US for a decimal point, or de-DE for a decimal comma."
            );
        }
    }

    public static Predicate<string> Wildcard(string pattern)
    {
        var wildcard = new WildcardPattern(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
        try
        {
            wildcard.IsMatch("");
            return wildcard.IsMatch;
        }
        catch (WildcardPatternException)
        {
            throw Errors.InvalidOption(
                $"'{pattern}' is neither a column's name nor a valid wildcard. Put a backtick before a bracket that is part of a name."
            );
        }
    }
}

/// <summary>Makes a numeric parameter refuse text such as '0,5', which PowerShell would read as 5.</summary>
internal class PlainNumberAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return inputData is null ? null
                : Objects.Unwrap(inputData) is IEnumerable and not string ? Arguments.Numbers(inputData)
                : Arguments.Number(inputData);
        }
        catch (SlpgException error)
        {
            throw new ArgumentTransformationMetadataException(error.Message, error);
        }
    }
}

/// <summary>Makes a count refuse 2.5, which PowerShell would round, and split '2,3', which it would read as 23.</summary>
internal sealed class WholeNumberAttribute : PlainNumberAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? numbers = base.Transform(
            engineIntrinsics,
            Objects.Unwrap(inputData) is string text && text.Contains(',') ? text.Split(',') : inputData
        );
        return numbers is null || Array.TrueForAll(Arguments.Numbers(numbers), double.IsInteger)
            ? numbers
            : throw new ArgumentTransformationMetadataException("A count must be a whole number.");
    }
}

/// <summary>Makes a bare number mean seconds, where PowerShell would take it for ticks or days.</summary>
internal sealed class SecondsAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        double.TryParse(
            Convert.ToString(Objects.Unwrap(inputData), CultureInfo.InvariantCulture),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double seconds
        ) && !double.IsNaN(seconds)
            ? TimeSpan.FromTicks((long)Math.Ceiling(Math.Clamp(seconds, -1e9, 1e9) * TimeSpan.TicksPerSecond))
            : inputData;
}
