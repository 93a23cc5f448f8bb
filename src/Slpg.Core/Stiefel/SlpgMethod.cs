using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>
/// SLPG (Xiao, Liu and Yuan, Algorithm 3), with a non-monotone line search and a finish that keeps the zeros.
/// </summary>
internal sealed class SlpgMethod
{
    /// <summary>The share of the promised decrease that a step must deliver: Armijo's usual constant.</summary>
    private const double SufficientDecrease = 1e-4;

    /// <summary>The share of the promised decrease that leaving the manifold may be worth.</summary>
    private const double InfeasibleShare = 0.01;

    /// <summary>Below this stationarity, the decrease of a step is too small for a rough objective to judge.</summary>
    private const double LeastRoughStationarity = 1e-4;

    private readonly Problem problem;
    private readonly SolverOptions options;
    private readonly TangentialStep tangential;
    private readonly RunLog log;
    private Iterate current;
    private Iterate next;

    // The Y that led to the lowest objective. Y has the exact zeros, which the normal step fills in.
    private Tall bestPoint;
    private double bestValue;

    private SlpgMethod(Problem problem, Tall start, SolverOptions options)
    {
        this.problem = problem;
        this.options = options;
        log = new RunLog(options);
        problem.OnIteration?.Invoke(0);
        tangential = TangentialStep.For(problem, start, options.InnerSolver);
        current = Iterate.At(problem, start.Clone());
        next = new Iterate(problem, start.Like());
        bestPoint = start.Clone();
        bestValue = current.Value;
    }

    /// <summary>Where the zeros are a constraint, every iterate is orthonormal and has them.</summary>
    private Tall? PointOnSupport => problem.Regularizer is { IsConstraint: true } ? current.X : null;

    /// <summary>Runs from an orthonormal start, which is left as it is.</summary>
    public static Outcome Run(Problem problem, Tall start, SolverOptions options) =>
        new SlpgMethod(problem, start, options).Run();

    private Outcome Run()
    {
        while (true)
        {
            // The tangential step: Y = prox(X − η(∇f − XΛ)).
            tangential.Propose(current);
            SharpenNearTheEnd();

            // The stopping test: ‖Y − X‖/η is within the tolerance, or a limit is reached.
            Outcome? outcome = TestForStop();
            if (outcome is not null)
            {
                return outcome;
            }

            // The normal step: X = Y(3I − YᵀY)/2.
            bool hasDescended = TakeNormalStep();
            if (!hasDescended)
            {
                return FinishAtBest(StopReason.Stalled);
            }

            Advance();
        }
    }

    /// <summary>Only the exact objective can end a run, so a rough one gives way to it in time.</summary>
    private void SharpenNearTheEnd()
    {
        bool isNear = tangential.Stationarity <= Math.Max(options.Tolerance, LeastRoughStationarity);
        if (isNear && problem.Smooth.Roughness > 0)
        {
            bestValue += current.Noise;
            problem.Smooth.Sharpen();
            current.Evaluate();
            current.Differentiate();
            tangential.Propose(current);
        }
    }

    /// <summary>Logs the current iterate, and returns the run's outcome if it ends there.</summary>
    private Outcome? TestForStop()
    {
        TraceRow row = tangential.Row(current);
        if (row.Stationarity <= options.Tolerance)
        {
            // A long step can make the estimate small, so only exact figures can end the run.
            tangential.Measure(current);
            row = row with { Stationarity = tangential.Stationarity };
            TraceRow? finished = tangential.FinishIfStationary(next, options.Tolerance, PointOnSupport);
            if (finished is not null)
            {
                log.Add(row, current.Noise);
                return log.Close(next.X, finished, StopReason.Converged);
            }

            // Measuring has overwritten Y.
            tangential.Propose(current);
        }

        log.Add(row, current.Noise);
        problem.OnIteration?.Invoke(log.Iteration);
        StopReason? limit = log.LimitReached();
        return limit is null ? null : FinishAtBest(limit.Value);
    }

    /// <summary>Makes the next X, with a more cautious Y until the objective falls. False if it never does.</summary>
    private bool TakeNormalStep()
    {
        while (true)
        {
            bool isNearManifold = PointOnSupport is null ? PullBack() : PullBackOnSupport();
            if (isNearManifold)
            {
                next.Evaluate();
                if (next.Value <= AcceptableValue())
                {
                    return true;
                }
            }

            bool hasRetreated = tangential.Retreat(current);
            if (!hasRetreated)
            {
                return false;
            }
        }
    }

    private bool PullBack()
    {
        Tall y = tangential.Point;
        var step = NormalStep.From(Products.Gram(y), AllowedViolation());
        if (step is null)
        {
            return false;
        }

        Products.Multiply(y, step.Factor, next.X);
        next.Gram = step.Gram;
        return true;
    }

    private bool PullBackOnSupport()
    {
        tangential.Point.CopyTo(next.X);
        return Orthonormal.KeepingZeros(next.X, scratch: next.Gradient);
    }

    /// <summary>
    /// A violation changes the objective by about the multiplier's size times itself. That must be small beside the
    /// promised decrease, or a step could pass the line search just by leaving the manifold.
    /// </summary>
    private double AllowedViolation()
    {
        double multiplierSize = Math.Max(problem.Scale, current.SmoothMultiplier.Norm() / current.X.Columns);
        return InfeasibleShare * tangential.Promise * Math.Min(tangential.StepSize, 1 / multiplierSize);
    }

    private double AcceptableValue() =>
        log.WorstRecentObjective() - (SufficientDecrease * tangential.Promise) + current.Noise;

    /// <summary>Moves on to the accepted point. Buffers are exchanged, so that no n × p matrix is copied.</summary>
    private void Advance()
    {
        next.Differentiate();
        tangential.Learn(current, next);
        (current, next) = (next, current);
        if (current.Value <= bestValue + current.Noise)
        {
            bestValue = Math.Min(bestValue, current.Value);
            (bestPoint, tangential.Point) = (tangential.Point, bestPoint);
        }
    }

    private Outcome FinishAtBest(StopReason reason)
    {
        problem.Smooth.Sharpen();
        TraceRow figures = tangential.Finish(bestPoint, next, PointOnSupport);
        return log.Close(next.X, figures, reason);
    }
}
