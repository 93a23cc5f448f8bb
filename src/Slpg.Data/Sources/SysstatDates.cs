using Slpg.Data.Cells;
using Slpg.Data.Times;

namespace Slpg.Data.Sources;

/// <summary>
/// Gives the times of day that sar and mpstat print the date from their banner, and later ones after midnight.
/// </summary>
internal sealed class SysstatDates(ReadOptions options)
{
    private readonly TimeColumn times = new(culture: options.Culture ?? options.UsualCulture);
    private DateTime? day;
    private long previousTicks;

    /// <summary>Takes a line such as "Linux 6.1.0 (web01) 03/04/31 _x86_64_ (2 CPU)".</summary>
    public void ReadBanner(SpacedLine banner, string place)
    {
        if (banner.Texts.Skip(2).FirstOrDefault(word => TimeColumn.LooksLikeTime(word)) is { } date)
        {
            day = times.Parse(date, place).Clock;
            previousTicks = 0;
        }
    }

    public void AddDate(RawRow row)
    {
        if (day is not { } today || !times.TryParse(row.Text(0), out RowTime time) || time.HasDate)
        {
            return;
        }

        // The clocks going back in autumn is a much smaller step than midnight.
        bool isNextDay = previousTicks - time.Clock.Ticks > TimeSpan.TicksPerDay / 2;
        day = isNextDay ? today.AddDays(1) : today;
        previousTicks = time.Clock.Ticks;
        row.Set(0, CellKind.Text, Invariant($"{day.Value.AddTicks(previousTicks):yyyy-MM-dd HH:mm:ss}"));
    }
}
