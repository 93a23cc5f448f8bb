using Slpg.Stiefel;

namespace Slpg;

/// <summary>What every solver reports. The figures describe the point that is returned.</summary>
public class SolverResult
{
    private const string BestPointNote = "The result is the best orthonormal point found.";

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

    /// <summary>Takes a run's figures, and warns of whatever kept it from converging.</summary>
    internal void Describe(Outcome outcome, SolverOptions options, string stallAdvice = "")
    {
        TraceRow last = outcome.Trace[^1];
        Objective = last.Objective;
        Stationarity = last.Stationarity;
        Feasibility = last.Feasibility;
        Iterations = last.Iteration;
        StopReason = outcome.StopReason;
        Trace = [.. outcome.Trace];
        Elapsed = options.Elapsed;

        Warn(ExplainStop(options, stallAdvice));
        if (outcome.SkippedStarts > 0)
        {
            Warn(
                $"{Setting.TimeLimit} {options.TimeLimit} left {outcome.SkippedStarts} of the starts "
                    + "untried or unfinished."
            );
        }
    }

    internal void Warn(string? warning)
    {
        if (warning is not null)
        {
            Warnings = [.. Warnings, warning];
        }
    }

    private string? ExplainStop(SolverOptions options, string stallAdvice) =>
        StopReason switch
        {
            StopReason.MaxIterations => ExplainLimit(Setting.MaxIterations, options.MaxIterations, options),
            StopReason.TimeLimit => ExplainLimit(Setting.TimeLimit, options.TimeLimit, options),
            StopReason.Stalled => $"Stalled with {Shortfall(options)}. {BestPointNote} {stallAdvice}"
                + $"A looser {Setting.Tolerance} may be all that rounding allows.",
            StopReason.Diverged => $"{Solver} diverged after {Iterations} iterations. {BestPointNote} "
                + $"Try another {Setting.Beta}.",
            _ => null,
        };

    private string ExplainLimit(Setting limit, object? value, SolverOptions options) =>
        $"Stopped at {limit} {value} with {Shortfall(options)}. {BestPointNote} "
        + $"Raise the limit, or go on from it with {Setting.InitialPoint}.";

    private string Shortfall(SolverOptions options) =>
        Stationarity > options.Tolerance
            ? Invariant($"stationarity {Stationarity:0.0e+0}, above {Setting.Tolerance} {options.Tolerance:0.###e+0}")
            : "the search unfinished";
}
