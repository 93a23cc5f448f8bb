using System.Diagnostics;

namespace Slpg.Pca.Problems;

/// <summary>
/// The iterates that led to a point, as a chain from the last back to the first. Attempts that branch off one candidate
/// share its chain, and those that lose leave nothing behind.
/// </summary>
/// <param name="earlier">The chain before this iterate.</param>
/// <param name="row">The iterate, and the step that was taken from it.</param>
internal sealed class Trail(Trail? earlier, TraceRow row)
{
    private readonly long reached = Stopwatch.GetTimestamp();
    private readonly Trail? earlier = earlier;
    private readonly TraceRow row = row;

    /// <summary>The trail, followed by the trace of a run that has just gone on from its end.</summary>
    /// <param name="trail">The last iterate before the run, if any.</param>
    /// <param name="run">The run's own trace, whose clock began with the run.</param>
    /// <param name="options">The fit, from whose beginning the seconds are counted.</param>
    public static TraceRow[] Join(Trail? trail, TraceRow[] run, SolverOptions options)
    {
        var rows = new List<TraceRow>();
        for (Trail? link = trail; link is not null; link = link.earlier)
        {
            rows.Add(link.row with { Seconds = Stopwatch.GetElapsedTime(options.Began, link.reached).TotalSeconds });
        }

        rows.Reverse();
        double runBegan = options.Elapsed.TotalSeconds - run[^1].Seconds;
        rows.AddRange(run.Select(step => step with { Seconds = runBegan + step.Seconds, Phase = Phases.Refit }));
        return [.. rows.Select((step, iteration) => step with { Iteration = iteration })];
    }
}
