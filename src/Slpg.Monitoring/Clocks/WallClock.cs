using System.Diagnostics.CodeAnalysis;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Clocks;

/// <summary>
/// The clock that the load keeps. It goes by the instant, so the offset that a log writes makes no difference, except
/// that it follows summer time: that of its zone, or without one, that which the log's offsets show.
/// </summary>
internal sealed class WallClock(TimeZoneInfo? zone)
{
    private static readonly TimeSpan LongestLead = TimeSpan.FromHours(1);

    /// <summary>
    /// Longer than any offset, so that a time this much earlier is before a change however it is read.
    /// </summary>
    private static readonly TimeSpan BeforeChange = TimeSpan.FromDays(1);

    // How far this clock is ahead of the rows' own ticks.
    private TimeSpan shift;

    // Puts the rows in the middle of their intervals, so that a second's jitter does not move one to another slot.
    private TimeSpan lead;

    // Times without an offset are taken as UTC, until they are seen to change with the zone.
    private bool isLogLocal;
    private long ticks;

    public TimeZoneInfo? Zone => zone;

    public DateTime Now => new(ticks);

    /// <summary>A Windows without ICU knows a name such as Europe/Berlin only through a table.</summary>
    public static TimeZoneInfo Find(string name) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? found) || TryTranslate(name, out found)
            ? found
            : throw new SlpgException(
                "UnknownTimeZone",
                $"This machine has no time zone '{name}'. {Setting.TimeZone} takes a name such as Europe/Berlin or "
                    + "Eastern Standard Time. On Linux the zones come with the tzdata package."
            );

    /// <summary>Sets the clock by a first row.</summary>
    public void Start(RowTime time, TimeSpan interval)
    {
        shift = zone?.GetUtcOffset(Instant(time)) ?? TimeSpan.Zero;
        long period = Math.Min(interval.Ticks, LongestLead.Ticks);
        lead = new TimeSpan((period / 2) - ((time.Ticks + shift.Ticks) % period));
        Set(time);
    }

    public void Advance(RowTime last, RowTime time, TimeSpan interval)
    {
        if (zone is null)
        {
            bool follows = last.Offset.HasValue != time.Offset.HasValue || IsSummerTimeChange(last, time);
            shift += follows ? time.Offset.GetValueOrDefault() - last.Offset.GetValueOrDefault() : TimeSpan.Zero;
        }
        else if (time.Offset.HasValue || !(isLogLocal || NoticesLocalTime(zone, last, time, interval)))
        {
            shift = zone.GetUtcOffset(Instant(time));
        }

        Set(time);
    }

    public void Transfer(StateStream state)
    {
        string name = state.Text(zone?.Id ?? "");
        zone ??= name.Length > 0 ? Find(name) : null;
        state.Value(ref shift);
        state.Value(ref lead);
        state.Value(ref isLogLocal);
        state.Value(ref ticks);
        StateStream.Require(ticks >= 0 && ticks <= DateTime.MaxValue.Ticks);
    }

    private static DateTime Instant(RowTime time) => new(InCalendar(time.Ticks), DateTimeKind.Utc);

    private static long InCalendar(long ticks) => Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks);

    /// <summary>
    /// Whether some zone changed its offset just as the log did. If none did, the log was only rewritten.
    /// </summary>
    private static bool IsSummerTimeChange(RowTime last, RowTime time)
    {
        bool Fits(TimeZoneInfo each) =>
            each.GetUtcOffset(Instant(last)) == last.Offset && each.GetUtcOffset(Instant(time)) == time.Offset;
        return last.Offset != time.Offset && TimeZoneInfo.GetSystemTimeZones().Any(Fits);
    }

    private bool NoticesLocalTime(TimeZoneInfo known, RowTime last, RowTime time, TimeSpan interval)
    {
        TimeSpan step = time.Clock - last.Clock;
        bool skipsHour =
            step > 1.5 * interval && step < 1.5 * interval + LongestLead && known.IsInvalidTime(last.Clock + interval);
        isLogLocal = skipsHour || (step <= TimeSpan.Zero && known.IsAmbiguousTime(time.Clock));
        if (isLogLocal)
        {
            shift = known.GetUtcOffset(Instant(time) - BeforeChange);
        }

        return isLogLocal;
    }

    private void Set(RowTime time) => ticks = InCalendar(time.Ticks + shift.Ticks + lead.Ticks);

    private static bool TryTranslate(string name, [NotNullWhen(true)] out TimeZoneInfo? zone)
    {
        // It keeps the name that it was given, which is what a monitor saves.
        zone = TimeZoneConverter.TZConvert.TryGetTimeZoneInfo(name, out TimeZoneInfo? own)
            ? TimeZoneInfo.CreateCustomTimeZone(name, own.BaseUtcOffset, name, name, name, own.GetAdjustmentRules())
            : null;
        return zone is not null;
    }
}
