using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Custom;

/// <summary>
/// Runs SLPG on a problem of unknown scale. A start on a steep slope makes every later residual look small, so the
/// scale is measured again where a leg of the run ends, and the run goes on until the two agree.
/// </summary>
internal sealed class Rescaling(Problem problem, SolverOptions options)
{
    /// <summary>The scale at least halves with each leg, and usually falls by several digits.</summary>
    private const int MostLegs = 50;

    /// <summary>The scale is an estimate, so one that keeps this share of its allowed residual still agrees.</summary>
    private const double AgreeingShare = 0.5;

    /// <summary>A stall at this stationarity is due to rounding, not to the problem.</summary>
    private const double RoundingStationarity = 1e-10;

    private readonly List<TraceRow> trace = [];

    /// <summary>Runs from a start at which the problem has the given scale.</summary>
    public static Outcome Run(Problem problem, Tall start, ProblemScale scale, SolverOptions options) =>
        new Rescaling(problem, options).Run(start, scale);

    private Outcome Run(Tall point, ProblemScale scale)
    {
        for (int leg = 0; leg < MostLegs; leg++)
        {
            Outcome outcome = RunLeg(point, scale);
            point = outcome.Point;
            if (!IsStationary(outcome))
            {
                return new Outcome(point, [.. trace], outcome.StopReason);
            }

            double allowedBefore = scale.AllowedResidual(options.Tolerance);
            scale = ProblemScale.At(problem.Smooth, problem.Regularizer, point);
            if (scale.AllowedResidual(options.Tolerance) >= AgreeingShare * allowedBefore)
            {
                return new Outcome(point, [.. trace], StopReason.Converged);
            }
        }

        return new Outcome(point, [.. trace], StopReason.Stalled);
    }

    /// <summary>Runs at one scale. The leg's first row replaces the trace's last, which is the same point.</summary>
    private Outcome RunLeg(Tall start, ProblemScale scale)
    {
        TraceRow origin = trace.Count > 0 ? trace[^1] : new TraceRow();
        Problem scaled = problem with
        {
            Scale = scale.Curvature,
            OnIteration = iteration => problem.OnIteration?.Invoke(origin.Iteration + iteration),
        };
        SolverOptions remaining = options with
        {
            Tolerance = scale.Tighten(options.Tolerance),
            MaxIterations = options.MaxIterations - origin.Iteration,
        };
        Outcome outcome = SlpgMethod.Run(scaled, start, remaining);

        trace.RemoveRange(origin.Iteration, trace.Count - origin.Iteration);
        foreach (TraceRow row in outcome.Trace)
        {
            trace.Add(
                row with
                {
                    Iteration = origin.Iteration + row.Iteration,
                    Seconds = origin.Seconds + row.Seconds,
                }
            );
        }

        return outcome;
    }

    private bool IsStationary(Outcome leg)
    {
        // The tightened tolerance may be below rounding, and the user did not ask for it.
        bool isAtRounding = leg.Trace[^1].Stationarity <= Math.Min(options.Tolerance, RoundingStationarity);
        return leg.Converged || (leg.StopReason == StopReason.Stalled && isAtRounding);
    }
}
