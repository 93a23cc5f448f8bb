using System.Globalization;

namespace Slpg.Data.Cells;

/// <summary>Classifies the text of a cell, as people write numbers and gaps. The session's culture plays no part.</summary>
internal static class CellText
{
    private const int LongestNumber = 400;

    private static readonly HashSet<string> Gaps = new(StringComparer.OrdinalIgnoreCase)
    {
        "NA",
        "N/A",
        "<NA>",
        "NaN",
        "-NaN",
        "NULL",
        "None",
        @"\N",
        "#N/A",
        "#NA",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#NUM!",
        "#NULL!",
        "#SPILL!",
        "#CALC!",
        "#NV",
        "#WERT!",
        "#ZAHL!",
        "#BEZUG!",
        "#VALEUR!",
        "#NOMBRE!",
        "#NOM?",
        "#N/D",
        "#¡VALOR!",
        "#¡DIV/0!",
    };

    private static readonly string[] CurrencyCodes = ["US$", "R$", "USD", "EUR", "GBP", "CHF", "JPY", "kr", "zł"];

    public static CellKind Classify(string text, out double value)
    {
        // East Asian keyboards type digits and signs in a full-width block that mirrors ASCII.
        ReadOnlySpan<char> trimmed = Trim(
            text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E')
                ? string.Concat(text.Select(c => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0) : c))
                : text
        );
        CellKind kind = PlainNumber.Parse(trimmed, out value);
        if (kind != CellKind.Blank || trimmed.IsEmpty)
        {
            return kind;
        }

        // A private network's address can pass for a number with points between its thousands.
        bool isAddress = trimmed.StartsWith("192.168.") && trimmed.Count('.') == 3;
        if (
            trimmed.Length <= LongestNumber
            && !isAddress
            && Decorated(trimmed, out value) is not CellKind.Text and var number
        )
        {
            return double.IsFinite(value) ? number : CellKind.Infinite;
        }

        return trimmed.Length > 9
            ? CellKind.Text
            : trimmed.ToString().ToUpperInvariant() switch
            {
                var word when Gaps.Contains(word) => CellKind.Missing,
                "TRUE" or "FALSE" or "WAHR" or "FALSCH" or "VRAI" or "FAUX" => CellKind.Boolean,
                "INF" or "+INF" or "-INF" or "INFINITY" or "+INFINITY" or "-INFINITY" or "∞" or "+∞" or "-∞" =>
                    CellKind.Infinite,
                _ => CellKind.Text,
            };
    }

    /// <summary>Without white space, and without the invisible characters that copying and pasting leave.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text.Trim().Trim("\uFEFF\u200B\u200E\u200F\u001A\0").Trim();

    /// <summary>A number with any of: a sign before or after, accounting brackets, a currency or percent sign, thousands marks, an exponent.</summary>
    private static CellKind Decorated(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        int signs = 0,
            minuses = 0,
            units = 0;
        if (text is ['(', _, .., ')'])
        {
            text = text[1..^1].Trim();
            (signs, minuses) = (1, 1);
        }
        else if (text is [.., >= '0' and <= '9', '-'])
        {
            text = text[..^1];
            (signs, minuses) = (1, 1);
        }

        while (!text.IsEmpty && !char.IsAsciiDigit(text[0]) && text[0] is not ('.' or ','))
        {
            bool minus = text[0] is '-' or '\u2212' or '\u2013',
                sign = minus || text[0] == '+';
            int length = sign ? 1 : UnitLength(text, atStart: true);
            if (length == 0)
            {
                return CellKind.Text;
            }

            (signs, minuses, units) = (signs + (sign ? 1 : 0), minuses + (minus ? 1 : 0), units + (sign ? 0 : 1));
            text = text[length..].TrimStart();
        }

        if (!text.IsEmpty && UnitLength(text, atStart: false) is > 0 and int suffix)
        {
            text = text[..^suffix].TrimEnd();
            units++;
        }

        CellKind kind = signs > 1 || units > 1 ? CellKind.Text : Unsigned(text, out value);
        value = minuses > 0 ? -value : value;
        return kind;
    }

    private static int UnitLength(ReadOnlySpan<char> text, bool atStart)
    {
        foreach (string code in CurrencyCodes)
        {
            if (
                atStart
                    ? text.StartsWith(code + " ") || (code[^1] == '$' && text.StartsWith(code))
                    : text.EndsWith(code)
            )
            {
                return code.Length;
            }
        }

        char sign = atStart ? text[0] : text[^1];
        return sign == '%' || char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol ? 1 : 0;
    }

    private static CellKind Unsigned(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        int e = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> exponent = e < 0 ? [] : text[e..],
            mantissa = e < 0 ? text : text[..e];

        // The last point or comma is the decimal mark, unless it comes more than once.
        int last = mantissa.LastIndexOfAny('.', ',');
        bool repeated = last >= 0 && mantissa.IndexOf(mantissa[last]) < last;
        ReadOnlySpan<char> whole = last < 0 || repeated ? mantissa : mantissa[..last],
            decimals = last < 0 || repeated ? [] : mantissa[(last + 1)..];
        Span<char> plain = stackalloc char[text.Length + 1];
        int digits = Ungroup(whole, plain);
        if (
            digits < 0
            || digits + decimals.Length == 0
            || decimals.ContainsAnyExceptInRange('0', '9')
            || (decimals.IsEmpty && last == whole.Length && digits < whole.Length)
        )
        {
            return CellKind.Text;
        }

        plain[digits] = '.';
        decimals.CopyTo(plain[(digits + 1)..]);
        exponent.CopyTo(plain[(digits + 1 + decimals.Length)..]);
        if (
            !double.TryParse(
                plain[..(digits + 1 + decimals.Length + exponent.Length)],
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out value
            )
        )
        {
            return CellKind.Text;
        }

        bool point = last >= 0 && (mantissa[last] == '.') != repeated,
            maybeGrouped = e < 0 && decimals.Length == 3 && whole.Length is >= 1 and <= 3 && whole[0] != '0';
        return last < 0 ? CellKind.Number
            : maybeGrouped ? (point ? CellKind.MaybePoint : CellKind.MaybeComma)
            : point ? CellKind.Point
            : CellKind.Comma;
    }

    /// <summary>Copies the digits and returns how many, or −1 unless they are grouped in threes (or the Indian way) by one mark.</summary>
    private static int Ungroup(ReadOnlySpan<char> whole, Span<char> digits)
    {
        int count = 0,
            run = 0;
        char mark = '\0';
        foreach (char c in whole)
        {
            if (char.IsAsciiDigit(c))
            {
                (digits[count++], run) = (c, run + 1);
                continue;
            }

            bool fits =
                mark == '\0'
                    ? run is >= 1 and <= 3 && whole[0] != '0'
                    : c == mark && (run == 3 || (run == 2 && mark == ','));
            if (!fits || c is not ('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019'))
            {
                return -1;
            }

            (mark, run) = (c, 0);
        }

        return mark == '\0' || run == 3 ? count : -1;
    }
}
