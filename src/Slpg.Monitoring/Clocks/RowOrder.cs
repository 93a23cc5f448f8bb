namespace Slpg.Monitoring.Clocks;

/// <summary>How a row stands to those that the monitor has had.</summary>
internal enum RowOrder
{
    /// <summary>Later than the last.</summary>
    Next,

    /// <summary>New, though its time is earlier, because the log's clock was put back.</summary>
    ClockSetBack,

    /// <summary>The same time and values as a recent row.</summary>
    Seen,

    /// <summary>No later than the last, and not recognised.</summary>
    Earlier,
}
