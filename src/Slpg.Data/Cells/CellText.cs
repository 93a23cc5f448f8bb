namespace Slpg.Data.Cells;

/// <summary>Classifies a cell's text, as people write numbers and gaps. The session's culture plays no part.</summary>
internal static class CellText
{
    /// <summary>A double written out in full has 309 digits, and fewer than a hundred thousands marks.</summary>
    private const int LongestNumber = 400;

    /// <summary>The length of "-Infinity". Longer text need not be looked up.</summary>
    private const int LongestKnownWord = 9;

    // East Asian keyboards type digits and signs in a full-width block that mirrors ASCII.
    private const char FirstFullWidth = '\uFF01';
    private const char LastFullWidth = '\uFF5E';

    /// <summary>What copying and pasting leave: byte-order marks, zero-width marks and end-of-file padding.</summary>
    private const string Invisible = "\uFEFF\u200B\u200E\u200F\u001A\0";

    /// <summary>Those of R, pandas and databases, and Excel's errors in four languages.</summary>
    private static readonly HashSet<string> Gaps = Words(
        @"NA N/A <NA> NaN -NaN NULL None \N "
            + "#N/A #NA #DIV/0! #VALUE! #REF! #NAME? #NUM! #NULL! #SPILL! #CALC! "
            + "#NV #WERT! #ZAHL! #BEZUG! #VALEUR! #NOMBRE! #NOM? #N/D #¡VALOR! #¡DIV/0!"
    );

    private static readonly HashSet<string> Booleans = Words("TRUE FALSE WAHR FALSCH VRAI FAUX");
    private static readonly HashSet<string> Infinities = Words("Inf +Inf -Inf Infinity +Infinity -Infinity ∞ +∞ -∞");

    public static CellKind Classify(string text, out double value) => Classify(text, out value, out _);

    /// <summary>Also gives a number's percent or currency sign, if it has one.</summary>
    public static CellKind Classify(string text, out double value, out string? symbol)
    {
        symbol = null;
        ReadOnlySpan<char> trimmed = Trim(ToHalfWidth(text));
        CellKind plain = PlainNumber.Parse(trimmed, out value);
        if (plain != CellKind.Blank || trimmed.IsEmpty)
        {
            return plain;
        }

        // Most logs have a time in every row, and no number or known word has a colon.
        if (trimmed.Contains(':'))
        {
            return CellKind.Text;
        }

        if (trimmed.Length <= LongestNumber && !IsPrivateAddress(trimmed))
        {
            CellKind decorated = DecoratedNumber.Parse(trimmed, out value, out string? found);
            if (decorated != CellKind.Text)
            {
                symbol = found;
                return double.IsFinite(value) ? decorated : CellKind.Infinite;
            }
        }

        return trimmed.Length > LongestKnownWord ? CellKind.Text : KindOfWord(trimmed.ToString());
    }

    /// <summary>Without white space or invisible characters at either end.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) => text.Trim().Trim(Invisible).Trim();

    private static string ToHalfWidth(string text)
    {
        static char Narrow(char c) =>
            c is >= FirstFullWidth and <= LastFullWidth ? (char)(c - FirstFullWidth + '!') : c;

        bool hasFullWidth = text.AsSpan().ContainsAnyInRange(FirstFullWidth, LastFullWidth);
        return hasFullWidth ? string.Concat(text.Select(Narrow)) : text;
    }

    /// <summary>192.168.100.101 could pass for a number with points between its thousands.</summary>
    private static bool IsPrivateAddress(ReadOnlySpan<char> text) =>
        text.StartsWith("192.168.") && text.Count('.') == 3;

    private static CellKind KindOfWord(string word)
    {
        if (Gaps.Contains(word))
        {
            return CellKind.Missing;
        }

        if (Booleans.Contains(word))
        {
            return CellKind.Boolean;
        }

        return Infinities.Contains(word) ? CellKind.Infinite : CellKind.Text;
    }

    private static HashSet<string> Words(string spellings) =>
        new(spellings.Split(' '), StringComparer.OrdinalIgnoreCase);
}
