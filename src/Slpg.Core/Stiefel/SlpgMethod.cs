using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>SLPG (Xiao, Liu and Yuan, Algorithm 3), with a non-monotone line search and a finish that keeps the zeros.</summary>
internal sealed class SlpgMethod
{
    private const double SufficientDecrease = 1e-4;
    private readonly Problem problem;
    private readonly SolverOptions options;
    private readonly TangentialStep tangential;
    private readonly RunLog log;
    private Iterate current;
    private Iterate next;

    // The Y that led to the lowest objective. Y has the exact zeros, which the normal step fills in.
    private (Tall Point, double Value) best;

    private SlpgMethod(Problem problem, Tall start, SolverOptions options)
    {
        (this.problem, this.options, log) = (problem, options, new RunLog(options));
        problem.OnIteration?.Invoke(0);
        tangential = TangentialStep.For(problem, start, options.InnerSolver);
        (current, next) = (Iterate.At(problem, start.Clone()), new Iterate(problem, start.Like()));
        best = (start.Clone(), current.Value);
    }

    /// <summary>Runs from an orthonormal start, which is left as it is.</summary>
    public static Outcome Run(Problem problem, Tall start, SolverOptions options) =>
        new SlpgMethod(problem, start, options).Run();

    private Outcome Run()
    {
        while (true)
        {
            tangential.Propose(current);
            TraceRow row = tangential.Row(current);
            if (row.Stationarity <= options.Tolerance)
            {
                // A long step can make the estimate small, so convergence is judged by exact figures, before and after the finish.
                tangential.Measure(current);
                row = row with { Stationarity = tangential.Stationarity };
                if (
                    row.Stationarity <= options.Tolerance
                    && tangential.Finish(tangential.Point, next) is var figures
                    && figures.Stationarity <= options.Tolerance
                )
                {
                    log.Add(row, current.Noise);
                    return log.Close(next.X, figures, StopReason.Stalled);
                }

                tangential.Propose(current);
            }

            StopReason? stop = log.Add(row, current.Noise);
            problem.OnIteration?.Invoke(log.Iteration);
            while (stop is null && !TakeNormalStep())
            {
                stop = tangential.Retreat(current) ? null : StopReason.Stalled;
            }

            if (stop is { } reason)
            {
                return log.Close(next.X, tangential.Finish(best.Point, next), reason);
            }

            tangential.Learn(current, next.Differentiate());
            (current, next) = (next, current);
            if (current.Value <= best.Value + current.Noise)
            {
                (tangential.Point, best) = (best.Point, (tangential.Point, Math.Min(best.Value, current.Value)));
            }
        }
    }

    /// <summary>Pulls Y towards the manifold, and says whether the objective fell enough there.</summary>
    private bool TakeNormalStep()
    {
        Tall y = tangential.Point;
        if (problem.Regularizer is { IsConstraint: true })
        {
            y.CopyTo(next.X);
            if (!Orthonormal.KeepingZeros(next.X))
            {
                return false;
            }
        }
        else
        {
            // An infeasible point can have any objective, so the violation must be small beside the promised decrease.
            Matrix gram = Products.Gram(y);
            double bound =
                0.01
                * tangential.Promise
                * Math.Min(
                    tangential.StepSize,
                    1 / Math.Max(problem.Scale, current.SmoothMultiplier.Norm() / y.Columns)
                );
            if (Orthonormal.NormalStep(ref gram, bound) is not { } factor)
            {
                return false;
            }

            Products.Multiply(y, factor, next.X);
            next.Gram = gram;
        }

        return next.Evaluate().Value <= log.Reference - (SufficientDecrease * tangential.Promise) + current.Noise;
    }
}
