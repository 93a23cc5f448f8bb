using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Watching;

/// <summary>Makes a maintenance window a gap to the stages, so that nothing in them moves.</summary>
internal sealed class Pause
{
    private TimeSpan skipped;
    private long wallBefore;

    /// <summary>The part of the gap before a row that no window accounts for.</summary>
    public static TimeSpan Unexplained(Tick tick, Window[] windows)
    {
        TimeSpan Ago(RowTime time) => new(Math.Clamp(RowClock.Between(time, tick.Time).Ticks, 0, tick.SinceLast.Ticks));
        return windows.Aggregate(tick.Gap, (gap, window) => gap - (Ago(window.Start) - Ago(window.End)));
    }

    /// <summary>Null for a row in a window, and for the first after it, a tick that spans it.</summary>
    public Tick? Around(Tick tick, Window[] windows)
    {
        wallBefore = skipped > TimeSpan.Zero ? wallBefore : tick.WallBefore.Ticks;
        if (Array.Exists(windows, window => window.Holds(tick.Time)))
        {
            skipped += tick.SinceLast;
            return null;
        }

        Tick spanning = tick with { Gap = tick.Gap + skipped, WallBefore = new DateTime(wallBefore) };
        skipped = TimeSpan.Zero;
        return spanning;
    }

    public void Transfer(StateStream state)
    {
        state.Value(ref skipped);
        state.Value(ref wallBefore);
    }
}
