using System.Globalization;

namespace Slpg.Data.Times;

/// <summary>
/// Parses one column's times, and learns from them whether the day or the month comes first. The machine's time zone
/// and culture play no part.
/// </summary>
/// <remarks>
/// To let the whole column decide, pass every cell to <see cref="Read"/>, keep the readings, and
/// <see cref="Resolve"/> them at the end. To stream, call <see cref="Parse"/>.
/// </remarks>
internal sealed class TimeColumn
{
    // A log that crosses midnight steps by less than this. Under the wrong day order it steps by about a month.
    private const long LongestStepOverMidnight = 12 * TimeSpan.TicksPerHour;

    private const string JsonDatePrefix = "/Date(";

    private readonly string name;
    private readonly DateTimeFormatInfo? calendarNames;
    private readonly TimeSpan? headerOffset;
    private readonly DayOrder assumed;
    private DayOrder shown;
    private DayOrder suggested;
    private TimeReading previous;

    /// <param name="name">The column's header. Performance Monitor's gives the day order and the offset.</param>
    /// <param name="culture">A culture that the user stated. It settles what the cells do not.</param>
    /// <param name="order">The <see cref="Order"/> of earlier data from the same source. It does likewise.</param>
    public TimeColumn(string name = "", CultureInfo? culture = null, DayOrder order = DayOrder.Unknown)
    {
        this.name = name;
        calendarNames = culture?.DateTimeFormat;
        assumed = order == DayOrder.Unknown ? OrderOf(culture) : order;
        if (name.StartsWith("(PDH-", StringComparison.Ordinal))
        {
            // Performance Monitor writes the month first in every language.
            assumed = DayOrder.MonthFirst;
            headerOffset = OffsetInHeader(name);
        }
    }

    /// <summary>The order so far: what a cell has proved, else what was given, else what the steps suggest.</summary>
    public DayOrder Order =>
        (shown, assumed) switch
        {
            (not DayOrder.Unknown, _) => shown,
            (_, not DayOrder.Unknown) => assumed,
            _ => suggested,
        };

    /// <summary>Whether text is written as a date, a time of day, or both. A bare number is not.</summary>
    public static bool LooksLikeTime(ReadOnlySpan<char> text) => ReadWritten(text.Trim(), null).IsTime;

    /// <summary>Whether text is a number of the size of a Unix time or an Excel date.</summary>
    public static bool LooksLikeNumericTime(ReadOnlySpan<char> text) => NumericTime.TryRead(text.Trim(), out _);

    /// <summary>What a cell can mean, whose evidence goes to <see cref="Order"/>. It never throws.</summary>
    public TimeReading Read(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        TimeReading reading = ReadWritten(text, calendarNames);
        if (!reading.IsTime)
        {
            return NumericTime.TryRead(text, out RowTime time) ? TimeReading.Certain(time) : default;
        }

        if (shown == DayOrder.Unknown)
        {
            shown = reading.Shows;
            suggested = suggested == DayOrder.Unknown ? SuggestedByStep(previous, reading) : suggested;
            previous = reading;
        }

        return reading;
    }

    /// <summary>The time under the order so far. False if there is none, or if it needs an unknown order.</summary>
    public bool TryResolve(TimeReading reading, out RowTime time)
    {
        DayOrder order = Order;
        RowTime? chosen = order == DayOrder.DayFirst ? reading.DayFirst : reading.MonthFirst;
        time = chosen.GetValueOrDefault();
        time = time with { Offset = time.Offset ?? headerOffset };
        return chosen.HasValue && !(order == DayOrder.Unknown && reading.IsAmbiguous);
    }

    public bool TryParse(ReadOnlySpan<char> text, out RowTime time) => TryResolve(Read(text), out time);

    /// <param name="text">The cell, for the error.</param>
    /// <param name="place">Such as "line 8 of today.csv", for the error.</param>
    public RowTime Resolve(TimeReading reading, ReadOnlySpan<char> text, string place)
    {
        if (!TryResolve(reading, out RowTime time))
        {
            throw Refusal(reading, text.ToString(), place);
        }

        return time;
    }

    /// <inheritdoc cref="Resolve"/>
    public RowTime Parse(ReadOnlySpan<char> text, string place) => Resolve(Read(text), text, place);

    /// <summary>Why <see cref="TryResolve"/> gave no time.</summary>
    public SlpgException Refusal(TimeReading reading, string text, string place)
    {
        string cell = name.Length > 0 ? $"'{text}' in column '{name}' ({place})" : $"'{text}' ({place})";
        if (!reading.IsTime)
        {
            return new SlpgException(
                "NotATime",
                $"{cell} is not a time. Times such as 2026-03-04 09:00:00 or 03/04/2026 9:00 AM, Unix times and "
                    + $"Excel dates are read. If the time is in another column, name it with {Setting.Label}. "
                    + $"For the words of another language, give {Setting.Culture}."
            );
        }

        if (reading.IsAmbiguous)
        {
            return new SlpgException(
                "AmbiguousDate",
                $"{cell} may have the day or the month first, and no other row shows which. "
                    + $"Give {Setting.Culture} en-GB for the day first, or {Setting.Culture} en-US for the month first."
            );
        }

        string firstPart = Order == DayOrder.DayFirst ? "day" : "month";
        return new SlpgException(
            "MixedDateOrder",
            $"{cell} cannot have the {firstPart} first, as earlier rows do. Export the dates in one format."
        );
    }

    private static TimeReading ReadWritten(ReadOnlySpan<char> text, DateTimeFormatInfo? names)
    {
        if (!text.StartsWith(JsonDatePrefix, StringComparison.Ordinal))
        {
            TimeReading reading = new TimeScanner(text, names).Read();
            bool isRespelled =
                LocalSpellings.HasDesignator(text, names) || (!reading.IsTime && LocalSpellings.MayApply(text));
            return isRespelled
                ? new TimeScanner(LocalSpellings.MakePlain(text.ToString(), names), names).Read()
                : reading;
        }

        // Windows PowerShell's JSON: Unix milliseconds, which a zone may follow.
        ReadOnlySpan<char> rest = text[JsonDatePrefix.Length..];
        int digits = Math.Max(0, rest.IndexOfAnyExceptInRange('0', '9'));
        return NumericTime.TryRead(rest[..digits], out RowTime time) ? TimeReading.Certain(time) : default;
    }

    private static DayOrder SuggestedByStep(TimeReading before, TimeReading after) =>
        (IsShortStep(before.DayFirst, after.DayFirst), IsShortStep(before.MonthFirst, after.MonthFirst)) switch
        {
            (true, false) => DayOrder.DayFirst,
            (false, true) => DayOrder.MonthFirst,
            _ => DayOrder.Unknown,
        };

    private static bool IsShortStep(RowTime? before, RowTime? after) =>
        before.HasValue
        && after.HasValue
        && Math.Abs(after.Value.Ticks - before.Value.Ticks) <= LongestStepOverMidnight;

    private static DayOrder OrderOf(CultureInfo? culture)
    {
        string pattern = culture?.DateTimeFormat.ShortDatePattern ?? "y";
        return pattern.FirstOrDefault(letter => letter is 'd' or 'M' or 'y') switch
        {
            'd' => DayOrder.DayFirst,
            'M' => DayOrder.MonthFirst,
            _ => DayOrder.Unknown,
        };
    }

    /// <summary>"(PDH-CSV 4.0) (W. Europe Standard Time)(-60)" ends in the minutes to add to reach UTC.</summary>
    private static TimeSpan? OffsetInHeader(string header)
    {
        const int largestBias = 14 * 60;
        ReadOnlySpan<char> last = header.AsSpan(header.LastIndexOf('(') + 1).TrimEnd().TrimEnd(')');
        bool isNumber = int.TryParse(last, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int bias);
        return isNumber && bias is >= -largestBias and <= largestBias ? TimeSpan.FromMinutes(-bias) : null;
    }
}
