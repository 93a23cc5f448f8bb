namespace Slpg.Monitoring.Clocks;

/// <summary>A new row's place in time.</summary>
/// <param name="Time">As the log gives it.</param>
/// <param name="Elapsed">Since the first row, gaps included. It never goes back, whatever the log's clock does.</param>
/// <param name="Watched">The same without the gaps.</param>
/// <param name="Step">The time that the row stands for: since the last row, or the usual interval after a gap.</param>
/// <param name="Gap">How long the log was silent before it, beyond that step.</param>
internal readonly record struct Tick(RowTime Time, TimeSpan Elapsed, TimeSpan Watched, TimeSpan Step, TimeSpan Gap)
{
    /// <summary>The middle of the row on the clock that the load keeps.</summary>
    public required DateTime Wall { get; init; }

    /// <summary>The same for the row before.</summary>
    public required DateTime WallBefore { get; init; }

    public bool IsNewDay => Wall.Date != WallBefore.Date;

    public bool IsNewHour => IsNewDay || Wall.Hour != WallBefore.Hour;

    public TimeSpan SinceLast => Step + Gap;
}
