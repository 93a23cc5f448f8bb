using System.Globalization;
using System.Text.RegularExpressions;

namespace Slpg.Data.Times;

/// <summary>
/// Rewrites a date and time as some country writes it, such as "2031. 3. 13. 오후 9:00:00" or "2031-03-13 09 h 00 min
/// 00 s", in the plain form that the scanner reads.
/// </summary>
internal static partial class LocalSpellings
{
    /// <summary>As in "1/1/2031 9:00".</summary>
    private const int Shortest = 13;

    public static bool MayApply(ReadOnlySpan<char> text) => text.Length >= Shortest && char.IsAsciiDigit(text[0]);

    /// <summary>Whether text has a stated culture's own word for morning or afternoon.</summary>
    public static bool HasDesignator(ReadOnlySpan<char> text, DateTimeFormatInfo? names) =>
        names is { AMDesignator: not ("" or "AM"), PMDesignator: not "" }
        && (
            text.Contains(names.AMDesignator, StringComparison.Ordinal)
            || text.Contains(names.PMDesignator, StringComparison.Ordinal)
        );

    public static string MakePlain(string text, DateTimeFormatInfo? names)
    {
        if (HasDesignator(text, names))
        {
            bool isAfternoon = text.Contains(names!.PMDesignator, StringComparison.Ordinal);
            string designator = isAfternoon ? names.PMDesignator : names.AMDesignator;
            text = $"{text.Replace(designator, " ", StringComparison.Ordinal)} {(isAfternoon ? "PM" : "AM")}";
        }

        text = Decoration().Replace(text, "");
        text = SpelledClock().Replace(text, "$1:$2:$3");
        text = Morning().IsMatch(text) ? $"{Morning().Replace(text, " ")} AM" : text;
        return Afternoon().IsMatch(text) ? $"{Afternoon().Replace(text, " ")} PM" : text;
    }

    /// <summary>Marks of writing direction, and the words for "year" and "o'clock".</summary>
    [GeneratedRegex(@"\p{Cf}|،|(?<=\s)(г|ч|р|kl|h|hodź)\.")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"([0-9]+)\sh\s([0-9]+)\smin\s([0-9]+)\ss")]
    private static partial Regex SpelledClock();

    [GeneratedRegex(@"(?<!\p{L})(a\.\s?m\.|오전|上午|午前|π\.μ\.|ص|SA|ÖÖ)(?!\p{L})")]
    private static partial Regex Morning();

    [GeneratedRegex(@"(?<!\p{L})(p\.\s?m\.|오후|下午|午後|μ\.μ\.|م|CH|ÖS)(?!\p{L})")]
    private static partial Regex Afternoon();
}
