using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// What the manifold proximal gradient methods share: the subproblem by semismooth Newton, and the polar retraction.
/// </summary>
internal abstract class ManPg : Baseline
{
    /// <summary>These methods assume a tangent direction, so they get the slack of SLPG at its strictest.</summary>
    private const double Slack = 0.01;

    /// <summary>If a step this short still fails, the direction is at fault.</summary>
    private const double ShortestLength = 1e-10;

    private readonly Subproblem subproblem;
    private readonly MultiplierSearch search;
    private Matrix? lastMultiplier;
    private int reportedEvaluations;

    protected ManPg(Problem problem, Tall shape)
        : base(problem)
    {
        subproblem = new Subproblem(problem, shape) { Slack = Slack };
        search = new MultiplierSearch(subproblem);
    }

    /// <summary>Y(YᵀY)^(−1/2), the orthonormal point nearest to Y = X + length · direction.</summary>
    protected static Tall Retract(Tall x, double length, Tall direction)
    {
        Tall y = Along(x, length, direction);
        (double[] values, Matrix vectors) = Decompositions.Eigen(Products.Gram(y));
        var inverseRoots = Matrix.Diagonal(Array.ConvertAll(values, value => 1 / Math.Sqrt(value)));
        return y.Times(vectors * inverseRoots * vectors.Transpose());
    }

    /// <summary>The tangent direction D that minimises the proximal model at X.</summary>
    protected Tall Direction(Iterate at, double stepSize)
    {
        subproblem.Evaluate(at, stepSize, lastMultiplier ?? subproblem.ClosedForm(at));
        search.Newton(at);
        lastMultiplier = subproblem.Multiplier;
        return Along(subproblem.Point, -1, at.X);
    }

    /// <summary>Halves the step until the objective falls by <paramref name="rate"/> · length · ‖D‖².</summary>
    protected Descent? Backtrack(Iterate at, Tall direction, double rate)
    {
        double squaredNorm = Products.Dot(direction, direction);
        for (double length = 1; length > ShortestLength; length /= 2)
        {
            Iterate trial = Evaluate(Retract(at.X, length, direction));
            if (trial.Value <= at.Value - (rate * length * squaredNorm) + at.Noise)
            {
                return new Descent(trial, length);
            }
        }

        return null;
    }

    /// <summary>The move to a point, with the work that the subproblem has done since the last one.</summary>
    protected Move Report(Iterate to, double stepSize)
    {
        int evaluations = subproblem.Evaluations - reportedEvaluations;
        reportedEvaluations = subproblem.Evaluations;
        return new Move(to, stepSize) { InnerIterations = evaluations, TangentialFeasibility = subproblem.Residual };
    }

    /// <summary>The point that a line search accepted, and the share of the direction that led there.</summary>
    protected sealed record Descent(Iterate Point, double Length);
}
