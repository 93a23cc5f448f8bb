using System.Globalization;

namespace Slpg.Data.Times;

/// <summary>The names of months and weekdays, in English and in the data's stated culture.</summary>
internal static class CalendarWords
{
    private const int ShortestAbbreviation = 3;

    /// <summary>1 to 12, or 0 for any other word.</summary>
    public static int Month(ReadOnlySpan<char> word, DateTimeFormatInfo? names)
    {
        for (int month = 1; month <= 12; month++)
        {
            bool isLocal =
                names is not null
                && (Begins(names.GetMonthName(month), word) || Begins(names.GetAbbreviatedMonthName(month), word));
            if (isLocal || Begins(DateTimeFormatInfo.InvariantInfo.GetMonthName(month), word))
            {
                return month;
            }
        }

        return 0;
    }

    public static bool IsWeekday(ReadOnlySpan<char> word, DateTimeFormatInfo? names)
    {
        for (DayOfWeek day = DayOfWeek.Sunday; day <= DayOfWeek.Saturday; day++)
        {
            bool isLocal = names is not null && Begins(names.GetDayName(day), word);
            if (isLocal || Begins(DateTimeFormatInfo.InvariantInfo.GetDayName(day), word))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Begins(ReadOnlySpan<char> name, ReadOnlySpan<char> word) =>
        word.Length >= ShortestAbbreviation && name.StartsWith(word, StringComparison.OrdinalIgnoreCase);
}
