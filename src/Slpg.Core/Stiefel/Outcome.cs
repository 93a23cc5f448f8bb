using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The end of a run: an orthonormal point, and a trace whose last row describes it.</summary>
internal sealed record Outcome(Tall Point, TraceRow[] Trace, StopReason StopReason)
{
    public double Objective => Trace[^1].Objective;

    public bool Converged => StopReason == StopReason.Converged;

    /// <summary>How many starts the time limit left untried or unfinished.</summary>
    public int SkippedStarts { get; init; }
}
