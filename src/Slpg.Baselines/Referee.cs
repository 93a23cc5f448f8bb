using System.Diagnostics;
using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// Runs a baseline, and measures, stops and finishes it exactly as SLPG is. The time spent measuring is left out of
/// the baseline's trace.
/// </summary>
internal sealed class Referee
{
    /// <summary>A method that stalls this far off the manifold was not drawn to it, and counts as diverged.</summary>
    private const double LostViolation = 0.5;

    private readonly Problem problem;
    private readonly SolverOptions options;
    private readonly RunLog log;
    private readonly TangentialStep gauge;
    private readonly Iterate finished;
    private Tall bestPoint;
    private double bestDistance = double.PositiveInfinity;

    private Referee(PosedProblem posed, SolverOptions options)
    {
        problem = posed.Problem;
        this.options = options;
        log = new RunLog(options);
        InnerSolver exactSolver = problem.Regularizer is null ? InnerSolver.ClosedForm : InnerSolver.Newton;
        gauge = TangentialStep.For(problem, posed.Start, exactSolver);
        finished = new Iterate(problem, posed.Start.Like());
        bestPoint = posed.Start;
    }

    public static Outcome Run(Baseline method, PosedProblem posed, SolverOptions options) =>
        new Referee(posed, options).Run(method, posed.Start.Clone());

    private Outcome Run(Baseline method, Tall start)
    {
        problem.OnIteration?.Invoke(0);
        Move? move = new(Iterate.At(problem, start), StepSize: 0);
        method.Begin(move.To);
        while (true)
        {
            Iterate at = Measure(move);
            Outcome? outcome = TestForStop(at);
            if (outcome is not null)
            {
                return outcome;
            }

            move = method.Step(at);
            if (move is null)
            {
                return FinishAtBest(StopReason.Stalled);
            }

            if (!double.IsFinite(move.To.Value) || Baseline.HasRunAway(move.To))
            {
                return FinishAtBest(StopReason.Diverged);
            }
        }
    }

    /// <summary>Logs the end of a move, and returns that point with its gradient.</summary>
    private Iterate Measure(Move move)
    {
        long began = Stopwatch.GetTimestamp();
        Iterate at = move.HasGradient ? move.To : Iterate.At(problem, move.To.X);
        gauge.Measure(at);
        TraceRow row = gauge.Row(at) with
        {
            StepSize = move.StepSize,
            InnerIterations = move.InnerIterations,
            TangentialFeasibility = move.TangentialFeasibility,
        };

        // An infeasible point can have any objective, so the best one is the one nearest to a solution.
        double distance = row.Stationarity + row.Feasibility;
        if (distance < bestDistance)
        {
            bestPoint = gauge.Point.Clone();
            bestDistance = distance;
        }

        log.Uncounted += Stopwatch.GetElapsedTime(began);
        log.Add(row, at.Noise);
        return at;
    }

    private Outcome? TestForStop(Iterate at)
    {
        TraceRow? figures = gauge.FinishIfStationary(finished, options.Tolerance);
        if (figures is not null)
        {
            return log.Close(finished.X, figures, StopReason.Converged);
        }

        problem.OnIteration?.Invoke(log.Iteration);
        return log.LimitReached() switch
        {
            null => null,
            StopReason.Stalled when at.Feasibility > LostViolation => FinishAtBest(StopReason.Diverged),
            StopReason limit => FinishAtBest(limit),
        };
    }

    private Outcome FinishAtBest(StopReason reason)
    {
        TraceRow figures = gauge.Finish(bestPoint, finished);
        return log.Close(finished.X, figures, reason);
    }
}
