using System.Diagnostics;
using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// A method that SLPG is compared with. It supplies the steps, and is stopped and finished exactly as SLPG is.
/// The time spent measuring its stationarity is not counted against it.
/// </summary>
internal abstract class Baseline(Problem problem)
{
    /// <summary>No method comes back from this far off the manifold.</summary>
    private const double HopelessViolation = 1e8;

    /// <summary>The penalty parameter in use, for the methods that have one.</summary>
    public double? Beta { get; protected set; }

    protected Problem Problem => problem;

    public Outcome Run(Tall start, SolverOptions options)
    {
        var log = new RunLog(options);
        TangentialStep judge = TangentialStep.For(
            problem,
            start,
            problem.Regularizer is null ? InnerSolver.ClosedForm : InnerSolver.Newton
        );
        var finished = new Iterate(problem, start.Like());
        (Tall Point, double Merit) best = (start, double.PositiveInfinity);
        Move move = new(Begin(Iterate.At(problem, start.Clone())), 0);
        while (true)
        {
            long measuring = Stopwatch.GetTimestamp();
            Iterate at = move.HasGradient ? move.To : Iterate.At(problem, move.To.X);
            judge.Measure(at);
            TraceRow row = judge.Row(at) with
            {
                StepSize = move.StepSize,
                InnerIterations = move.InnerIterations,
                TangentialFeasibility = move.TangentialFeasibility,
            };

            // An infeasible point can have any objective, so the best one is the one nearest to a solution.
            best =
                row.Stationarity + row.Feasibility < best.Merit
                    ? (judge.Point.Clone(), row.Stationarity + row.Feasibility)
                    : best;
            log.Uncounted += Stopwatch.GetElapsedTime(measuring);
            StopReason? stop = log.Add(row, at.Noise);
            if (
                row.Stationarity <= options.Tolerance
                && judge.Finish(judge.Point, finished) is var figures
                && figures.Stationarity <= options.Tolerance
            )
            {
                return log.Close(finished.X, figures, StopReason.Stalled);
            }

            problem.OnIteration?.Invoke(log.Iteration);
            Move? next = stop is null ? Step(at) : null;
            if (next is null || !double.IsFinite(next.To.Value) || !(next.To.Feasibility < HopelessViolation))
            {
                bool lost = next is not null || (stop == StopReason.Stalled && row.Feasibility > 0.5);
                return log.Close(
                    finished.X,
                    judge.Finish(best.Point, finished),
                    lost ? StopReason.Diverged : stop ?? StopReason.Stalled
                );
            }

            move = next;
        }
    }

    protected virtual Iterate Begin(Iterate start) => start;

    /// <summary>One iteration from a point with its gradient. Null if the method can go no further.</summary>
    protected abstract Move? Step(Iterate at);

    /// <summary>A point with its objective. A point that has run away is not shown to the objective.</summary>
    protected Iterate Evaluate(Tall x)
    {
        var iterate = new Iterate(problem, x) { Gram = Products.Gram(x) };
        return iterate.Feasibility < HopelessViolation ? iterate.Evaluate() : iterate;
    }

    /// <summary>x + factor · direction, as a new matrix.</summary>
    protected static Tall Along(Tall x, double factor, Tall direction)
    {
        Tall result = x.Like();
        Products.Combine(1, x, factor, direction, result);
        return result;
    }

    protected sealed record Move(Iterate To, double StepSize, int InnerIterations = 0, double TangentialFeasibility = 0)
    {
        public bool HasGradient { get; init; } = true;

        public static Move Accept(Iterate to, double stepSize) =>
            new(to.Feasibility < HopelessViolation ? to.Differentiate() : to, stepSize);
    }
}
