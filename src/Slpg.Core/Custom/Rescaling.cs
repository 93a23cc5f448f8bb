using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Custom;

/// <summary>
/// Runs SLPG on a problem of unknown scale. A start on a steep slope makes every later residual look small,
/// so the scale is measured again where a run ends, and the run goes on until the two agree.
/// </summary>
internal static class Rescaling
{
    private const int MostLegs = 50;

    public static Outcome Run(Problem problem, Tall start, SolverOptions options)
    {
        var trace = new List<TraceRow>();
        var scale = ProblemScale.At(problem.Smooth, problem.Regularizer, start);
        for (int leg = 1; ; leg++)
        {
            TraceRow origin = trace.Count > 0 ? trace[^1] : new();
            Outcome outcome = SlpgMethod.Run(
                problem with
                {
                    Scale = scale.Curvature,
                    OnIteration = k => problem.OnIteration?.Invoke(origin.Iteration + k),
                },
                start,
                options with
                {
                    Tolerance = scale.Tighten(options.Tolerance),
                    MaxIterations = options.MaxIterations - origin.Iteration,
                }
            );
            trace.RemoveRange(origin.Iteration, trace.Count - origin.Iteration);
            trace.AddRange(
                outcome.Trace.Select(row =>
                    row with
                    {
                        Iteration = origin.Iteration + row.Iteration,
                        Seconds = origin.Seconds + row.Seconds,
                    }
                )
            );

            // The tighter tolerance may be below rounding, and the user did not ask for it.
            bool stationary =
                outcome.StopReason == StopReason.Converged
                || (
                    outcome.StopReason == StopReason.Stalled
                    && trace[^1].Stationarity <= Math.Min(options.Tolerance, 1e-10)
                );
            if (!stationary)
            {
                return outcome with { Trace = [.. trace] };
            }

            (ProblemScale before, scale, start) = (
                scale,
                ProblemScale.At(problem.Smooth, problem.Regularizer, outcome.Point),
                outcome.Point
            );
            bool agree =
                scale.Curvature * scale.Tighten(options.Tolerance)
                >= 0.5 * before.Curvature * before.Tighten(options.Tolerance);
            if (agree || leg == MostLegs)
            {
                return new Outcome(start, [.. trace], agree ? StopReason.Converged : StopReason.Stalled);
            }
        }
    }
}
