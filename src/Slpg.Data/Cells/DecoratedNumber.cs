using System.Globalization;

namespace Slpg.Data.Cells;

/// <summary>
/// Reads a number with at most one sign and one symbol around it, such as -$1,200.50, (4), 12.75- or 32.5%.
/// </summary>
internal static class DecoratedNumber
{
    private static readonly string[] CurrencyCodes = ["US$", "R$", "USD", "EUR", "GBP", "CHF", "JPY", "kr", "zł"];

    /// <summary>Returns <see cref="CellKind.Text"/> if the text is no such number.</summary>
    public static CellKind Parse(ReadOnlySpan<char> text, out double value, out string? symbol)
    {
        value = 0;
        symbol = null;
        bool isNegative = StripAccountingMinus(ref text);
        int signs = isNegative ? 1 : 0;
        int symbols = 0;
        while (!text.IsEmpty && !StartsDigits(text[0]))
        {
            int length = 1;
            if (text[0] == '+' || IsMinus(text[0]))
            {
                signs++;
                isNegative |= IsMinus(text[0]);
            }
            else
            {
                symbols++;
                length = LeadingSymbolLength(text);
                symbol = Spell(text[..length]);
            }

            if (length == 0)
            {
                return CellKind.Text;
            }

            text = text[length..].TrimStart();
        }

        int trailing = TrailingSymbolLength(text);
        if (trailing > 0)
        {
            symbols++;
            symbol = Spell(text[^trailing..]);
            text = text[..^trailing].TrimEnd();
        }

        if (signs > 1 || symbols > 1)
        {
            return CellKind.Text;
        }

        CellKind kind = GroupedNumber.Parse(text, out double magnitude);
        value = isNegative ? -magnitude : magnitude;
        return kind;
    }

    public static bool IsCurrencySign(char c) => char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;

    /// <summary>Without making a string for the commonest.</summary>
    private static string Spell(ReadOnlySpan<char> symbol) =>
        symbol is Units.Percent ? Units.Percent : symbol.ToString();

    /// <summary>Ledgers write a loss in brackets, or with the minus last.</summary>
    private static bool StripAccountingMinus(ref ReadOnlySpan<char> text)
    {
        switch (text)
        {
            case ['(', _, .., ')']:
                text = text[1..^1].Trim();
                return true;
            case [.., >= '0' and <= '9', '-']:
                text = text[..^1];
                return true;
            default:
                return false;
        }
    }

    private static bool StartsDigits(char c) => char.IsAsciiDigit(c) || c is '.' or ',';

    /// <summary>The hyphen, the true minus sign, or the en dash that word processors put in its place.</summary>
    private static bool IsMinus(char c) => c is '-' or '\u2212' or '\u2013';

    private static bool IsSymbol(char c) => c == '%' || IsCurrencySign(c);

    private static int LeadingSymbolLength(ReadOnlySpan<char> text)
    {
        foreach (string code in CurrencyCodes)
        {
            // Letters that touch the digits, as in EUR12, are likelier a name than a price.
            if (text.StartsWith(code) && (code.EndsWith('$') || text[code.Length..].StartsWith(" ")))
            {
                return code.Length;
            }
        }

        return IsSymbol(text[0]) ? 1 : 0;
    }

    private static int TrailingSymbolLength(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || char.IsAsciiDigit(text[^1]))
        {
            return 0;
        }

        foreach (string code in CurrencyCodes)
        {
            if (text.EndsWith(code))
            {
                return code.Length;
            }
        }

        return IsSymbol(text[^1]) ? 1 : 0;
    }
}
