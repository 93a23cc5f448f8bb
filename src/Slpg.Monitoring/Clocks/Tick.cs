namespace Slpg.Monitoring.Clocks;

/// <summary>A new row's place in time.</summary>
/// <param name="Time">As the log gives it.</param>
/// <param name="Elapsed">Since the first row, gaps included. It never goes back, whatever the log's clock does.</param>
/// <param name="Watched">The same without the gaps.</param>
/// <param name="Step">The time that the row stands for: since the last row, or the usual interval after a gap.</param>
/// <param name="Gap">How long the log was silent before it, beyond that step.</param>
internal readonly record struct Tick(RowTime Time, TimeSpan Elapsed, TimeSpan Watched, TimeSpan Step, TimeSpan Gap)
{
    public TimeSpan SinceLast => Step + Gap;
}
