namespace Slpg.Runtime;

/// <summary>When a row was taken.</summary>
/// <param name="Clock">The time as it is written, of no time zone. A time of day alone is on 0001-01-01.</param>
/// <param name="Offset">How far that clock is ahead of UTC, where the data says.</param>
internal readonly record struct RowTime(DateTime Clock, TimeSpan? Offset = null)
{
    /// <summary>Orders and subtracts rows: UTC where the offset is known, and the clock where it is not.</summary>
    public long Ticks => Clock.Ticks - (Offset?.Ticks ?? 0);

    public bool HasDate => Clock.Ticks >= TimeSpan.TicksPerDay;
}
