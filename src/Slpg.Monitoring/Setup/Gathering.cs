namespace Slpg.Monitoring.Setup;

/// <summary>How a log with many rows for each time becomes one with a row for each interval.</summary>
/// <param name="Column">Tells those rows apart.</param>
/// <param name="Counts">Whether they are events to count. If not, each is a fleet member's counters.</param>
/// <param name="Interval">Zero until the log has shown it.</param>
internal sealed record Gathering(string Column, bool Counts, TimeSpan Interval)
{
    /// <summary>The counter of all events together.</summary>
    public const string Total = "events";

    public Setting Role => Counts ? Setting.CountBy : Setting.GroupBy;

    /// <summary>What a counter is in an interval that has no row for it.</summary>
    public double Absent => Counts ? 0 : double.NaN;
}
