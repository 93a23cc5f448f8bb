using System.Text.RegularExpressions;

namespace SlpgPS.Binding;

/// <summary>
/// Makes a whole number refuse 2.5, which PowerShell would round, and '1,5', which it would read as 15.
/// </summary>
internal partial class WholeNumberAttribute : PlainNumberAttribute
{
    protected override double Read(object? value)
    {
        double number = Objects.Unwrap(value) is string text ? Parse(text) : Arguments.Number(value);
        if (!double.IsInteger(number))
        {
            throw NotWhole(Invariant($"{number}"));
        }

        return number;
    }

    /// <summary>
    /// Takes all that PowerShell does, such as '1kb' and '10,000', but for a comma that groups nothing.
    /// </summary>
    private static double Parse(string text)
    {
        bool hasStrayComma = text.Contains(',') && !GroupedInThousands().IsMatch(text);
        bool isNumber = LanguagePrimitives.TryConvertTo(text, out double number);
        if (!isNumber || hasStrayComma || string.IsNullOrWhiteSpace(text))
        {
            throw NotWhole($"'{text}'");
        }

        return number;
    }

    private static SlpgException NotWhole(string given) =>
        Errors.InvalidOption($"{given} is not a whole number. Give one such as 3.");

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+$")]
    private static partial Regex GroupedInThousands();
}
