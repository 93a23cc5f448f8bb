using System.Globalization;

namespace Slpg.Data.Cells;

/// <summary>Reads an unsigned number with either decimal mark, any thousands marks and an exponent.</summary>
internal static class GroupedNumber
{
    public const int GroupLength = 3;

    /// <summary>India groups all but the last three digits in pairs: 12,34,567.</summary>
    private const int IndianGroupLength = 2;

    /// <summary>The point, the comma, four kinds of space and the two Swiss apostrophes.</summary>
    private const string ThousandsMarks = "., \u00A0\u202F\u2009'\u2019";

    private const NumberStyles PlainStyle = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>Returns <see cref="CellKind.Text"/> if the text is no such number.</summary>
    public static CellKind Parse(ReadOnlySpan<char> text, out double value)
    {
        int exponentAt = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> mantissa = exponentAt < 0 ? text : text[..exponentAt];
        ReadOnlySpan<char> exponent = text[mantissa.Length..];

        // The last point or comma is the decimal mark, unless it comes more than once.
        int markAt = mantissa.LastIndexOfAny('.', ',');
        bool hasDecimalMark = markAt >= 0 && mantissa.IndexOf(mantissa[markAt]) == markAt;
        ReadOnlySpan<char> whole = hasDecimalMark ? mantissa[..markAt] : mantissa;
        ReadOnlySpan<char> decimals = hasDecimalMark ? mantissa[(markAt + 1)..] : [];

        value = 0;
        bool isLikeSectionNumber = hasDecimalMark && decimals.IsEmpty && !AreDigits(whole);
        if (isLikeSectionNumber || !TryJoin(whole, decimals, exponent, out value))
        {
            return CellKind.Text;
        }

        if (markAt < 0)
        {
            return CellKind.Number;
        }

        // Repeated commas group thousands, which leaves the point as the decimal mark, and the other way round.
        bool needsPoint = mantissa[markAt] == (hasDecimalMark ? '.' : ',');
        if (exponent.IsEmpty && decimals.Length == GroupLength && CanLeadGroups(whole))
        {
            return needsPoint ? CellKind.MaybePoint : CellKind.MaybeComma;
        }

        return needsPoint ? CellKind.Point : CellKind.Comma;
    }

    private static bool AreDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static bool CanLeadGroups(ReadOnlySpan<char> digits) =>
        digits.Length is >= 1 and <= GroupLength && digits[0] != '0';

    /// <summary>Writes the parts as the invariant culture would, and lets the framework round them.</summary>
    private static bool TryJoin(
        ReadOnlySpan<char> whole,
        ReadOnlySpan<char> decimals,
        ReadOnlySpan<char> exponent,
        out double value
    )
    {
        value = 0;
        if (whole.Length + decimals.Length == 0 || !IsWellGrouped(whole) || !AreDigits(decimals))
        {
            return false;
        }

        Span<char> plain = stackalloc char[whole.Length + 1 + decimals.Length + exponent.Length];
        int length = 0;
        foreach (char c in whole)
        {
            if (char.IsAsciiDigit(c))
            {
                plain[length++] = c;
            }
        }

        plain[length++] = '.';
        decimals.CopyTo(plain[length..]);
        length += decimals.Length;
        exponent.CopyTo(plain[length..]);
        length += exponent.Length;
        return double.TryParse(plain[..length], PlainStyle, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Whether the text is digits alone, or digits in groups that one mark divides.</summary>
    private static bool IsWellGrouped(ReadOnlySpan<char> whole)
    {
        int firstMarkAt = whole.IndexOfAnyExceptInRange('0', '9');
        if (firstMarkAt < 0)
        {
            return true;
        }

        char mark = whole[firstMarkAt];
        if (!ThousandsMarks.Contains(mark) || !CanLeadGroups(whole[..firstMarkAt]))
        {
            return false;
        }

        ReadOnlySpan<char> rest = whole[(firstMarkAt + 1)..];
        while (rest.Contains(mark))
        {
            ReadOnlySpan<char> group = rest[..rest.IndexOf(mark)];
            bool fits = group.Length == GroupLength || (group.Length == IndianGroupLength && mark == ',');
            if (!fits || !AreDigits(group))
            {
                return false;
            }

            rest = rest[(group.Length + 1)..];
        }

        return rest.Length == GroupLength && AreDigits(rest);
    }
}
