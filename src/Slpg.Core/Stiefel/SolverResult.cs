using Slpg.Stiefel;

namespace Slpg;

/// <summary>What ended a run.</summary>
public enum StopReason
{
    /// <summary>The returned point is stationary to within the tolerance.</summary>
    Converged,
    MaxIterations,
    TimeLimit,

    /// <summary>No step made progress.</summary>
    Stalled,

    /// <summary>The iterates grew without bound. Only the methods that SLPG is compared with do this.</summary>
    Diverged,
}

/// <summary>One iterate of a run. The first row is the start, and the last is the returned point.</summary>
public sealed record TraceRow
{
    public int Iteration { get; internal init; }

    public double Objective { get; internal init; }

    public double Stationarity { get; internal init; }

    /// <summary>‖XᵀX − I‖ in the Frobenius norm.</summary>
    public double Feasibility { get; internal init; }

    /// <summary>‖Φ(Xᵀ(Y − X))‖: how far the tangential step is from the tangent space.</summary>
    public double TangentialFeasibility { get; internal init; }

    public double StepSize { get; internal init; }

    public int InnerIterations { get; internal init; }

    public int NonZero { get; internal init; }

    public double Seconds { get; internal init; }
}

/// <summary>What every solver reports. The figures describe the point that is returned.</summary>
public class SolverResult
{
    internal SolverResult() { }

    /// <summary>The method's name.</summary>
    public string Solver { get; internal set; } = "Slpg";

    public double Objective { get; internal set; }

    public double Stationarity { get; internal set; }

    public double Feasibility { get; internal set; }

    public int Iterations { get; internal set; }

    public bool Converged => StopReason == StopReason.Converged;

    public StopReason StopReason { get; internal set; }

    public TimeSpan Elapsed { get; internal set; }

    public TraceRow[] Trace { get; internal set; } = [];

    /// <summary>What the user should know about this result, as the commands print it.</summary>
    public string[] Warnings { get; internal set; } = [];

    /// <summary>The point that a later run can start from.</summary>
    internal virtual Matrix? Point => null;

    internal void Describe(Outcome outcome, SolverOptions options, string stallAdvice = "")
    {
        TraceRow last = outcome.Trace[^1];
        (Objective, Stationarity, Feasibility, Iterations) = (
            last.Objective,
            last.Stationarity,
            last.Feasibility,
            last.Iteration
        );
        (StopReason, Trace, Elapsed) = (outcome.StopReason, outcome.Trace, options.Elapsed);
        string reached =
            (
                Stationarity > options.Tolerance
                    ? Invariant($"stationarity {Stationarity:0.0e+0}, above -Tolerance {options.Tolerance:0.###e+0}")
                    : "the search unfinished"
            ) + ". The result is the best orthonormal point found.";
        Warn(
            StopReason switch
            {
                StopReason.MaxIterations =>
                    $"Stopped at -MaxIterations {options.MaxIterations} with {reached} Raise the limit, or go on from it with -InitialPoint.",
                StopReason.TimeLimit =>
                    $"Stopped at -TimeLimit {options.TimeLimit} with {reached} Raise the limit, or go on from it with -InitialPoint.",
                StopReason.Stalled =>
                    $"Stalled with {reached} {stallAdvice}A looser -Tolerance may be all that rounding allows.",
                StopReason.Diverged =>
                    $"{Solver} diverged after {Iterations} iterations. The result is the best orthonormal point found. Try another -Beta.",
                _ => null,
            }
        );
        Warn(
            outcome.SkippedStarts > 0
                ? $"-TimeLimit {options.TimeLimit} left {outcome.SkippedStarts} of the starts untried or unfinished."
                : null
        );
    }

    internal void Warn(string? warning) => Warnings = warning is null ? Warnings : [.. Warnings, warning];
}

/// <summary>A result with the minimiser as a matrix.</summary>
public class SlpgResult : SolverResult
{
    internal SlpgResult() { }

    /// <summary>The n × p point with orthonormal columns.</summary>
    public Matrix Solution { get; internal set; } = new(0, 0);

    internal override Matrix Point => Solution;
}
