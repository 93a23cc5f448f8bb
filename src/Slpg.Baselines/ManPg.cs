using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>What the manifold proximal gradient methods share: the subproblem by semismooth Newton, and the polar retraction.</summary>
internal abstract class ManPg(Problem problem, Tall shape) : Baseline(problem)
{
    private readonly Subproblem subproblem = new(problem.Regularizer ?? new L1Norm(0), shape, 1 / problem.Scale)
    {
        Slack = 0.01,
    };
    private Matrix? multiplier;
    private int counted;

    /// <summary>The tangent direction that minimises the proximal model at X.</summary>
    protected Tall Direction(Iterate at, double stepSize)
    {
        subproblem.Evaluate(at, stepSize, multiplier ?? subproblem.ClosedForm(at));
        subproblem.Newton(at, 100);
        multiplier = subproblem.Multiplier;
        return Along(subproblem.Point, -1, at.X);
    }

    /// <summary>Halves the step until the objective falls by <paramref name="rate"/> · length · ‖D‖².</summary>
    protected (Iterate Point, double Length)? Backtrack(Iterate at, Tall direction, double rate)
    {
        double square = Products.Dot(direction, direction);
        for (double length = 1; length > 1e-10; length /= 2)
        {
            if (
                Evaluate(Retract(at.X, length, direction)) is var trial
                && trial.Value <= at.Value - (rate * length * square) + at.Noise
            )
            {
                return (trial, length);
            }
        }

        return null;
    }

    protected Move Report(Iterate to, double stepSize)
    {
        (int before, counted) = (counted, subproblem.Evaluations);
        return new Move(to, stepSize, counted - before, subproblem.Residual);
    }

    protected static Tall Retract(Tall x, double length, Tall direction)
    {
        Tall y = Along(x, length, direction);
        (double[] values, Matrix vectors) = Decompositions.Eigen(Products.Gram(y));
        return y.Times(
            vectors * Matrix.Diagonal(Array.ConvertAll(values, value => 1 / Math.Sqrt(value))) * vectors.Transpose()
        );
    }
}

/// <summary>ManPG-Ada (Chen, Ma, So and Zhang, 2020): the step starts at 1/L, grows 1% when it needs no backtracking, and otherwise shrinks 1%.</summary>
internal sealed class ManPgAda(Problem problem, Tall shape) : ManPg(problem, shape)
{
    private const double Growth = 1.01;
    private double stepSize = 1 / problem.Scale;

    protected override Move? Step(Iterate at)
    {
        if (Backtrack(at, Direction(at, stepSize), 1 / (2 * stepSize)) is not var (point, length))
        {
            return null;
        }

        Move move = Report(point.Differentiate(), length * stepSize);
        stepSize = length == 1 ? Growth * stepSize : Math.Max(1 / Problem.Scale, stepSize / Growth);
        return move;
    }
}

/// <summary>AManPG (Huang and Wei, 2019): FISTA's momentum through the retraction and its inverse, with a safeguard every five steps.</summary>
internal sealed class AManPg(Problem problem, Tall shape) : ManPg(problem, shape)
{
    private const int SafeguardPeriod = 5;
    private const double SufficientDecrease = 1e-4;
    private readonly double stepSize = 1 / problem.Scale;
    private Tall? extrapolated;
    private Iterate? checkpoint;
    private double momentum = 1;
    private int steps;

    protected override Move? Step(Iterate at)
    {
        if (steps++ % SafeguardPeriod == 0)
        {
            // If one plain step from the last checkpoint beats the five accelerated ones, restart from it. The method has to
            // pay for the checkpoint's objective and gradient, so they are computed here rather than taken from the measurement.
            at = Evaluate(at.X);
            if (
                checkpoint is not null
                && Backtrack(checkpoint, Direction(checkpoint, stepSize), SufficientDecrease / stepSize)
                    is var (plain, _)
                && plain.Value < at.Value
            )
            {
                (at, extrapolated, momentum) = (plain, null, 1);
            }

            checkpoint = Iterate.At(Problem, at.X);
        }

        Iterate from = extrapolated is null ? checkpoint! : Iterate.At(Problem, extrapolated);
        Tall next = Retract(from.X, 1, Direction(from, stepSize));
        (double previous, momentum) = (momentum, (1 + Math.Sqrt(1 + (4 * momentum * momentum))) / 2);
        extrapolated = Retract(next, (1 - previous) / momentum, InverseRetraction(next, at.X));
        return Report(new Iterate(Problem, next), stepSize) with { HasGradient = false };
    }

    /// <summary>YS − X, where S solves MS + SMᵀ = 2I for M = XᵀY. M is near I, so a fixed point converges; if not, there is no momentum.</summary>
    private static Tall InverseRetraction(Tall x, Tall y)
    {
        Matrix overlap = Products.Gram(x, y),
            s = Matrix.Identity(x.Columns);
        for (int step = 0; step < 100; step++)
        {
            Matrix error = (overlap * s).Symmetric().PlusIdentity(-1);
            if (error.Norm() < 1e-13)
            {
                return Along(y.Times(s), -1, x);
            }

            s -= error;
        }

        return x.Like();
    }
}
