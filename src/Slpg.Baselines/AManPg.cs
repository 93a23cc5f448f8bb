using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// AManPG (Huang and Wei, 2019): FISTA's momentum through the retraction and its inverse, with a periodic safeguard.
/// </summary>
internal sealed class AManPg(Problem problem, Tall shape) : ManPg(problem, shape)
{
    /// <summary>The authors' number of accelerated steps between safeguards.</summary>
    private const int SafeguardPeriod = 5;

    /// <summary>An inverse retraction that takes longer is between points too far apart for momentum.</summary>
    private const int MostInverseSteps = 100;

    private readonly double stepSize = problem.UnitStep;
    private Tall? extrapolated;
    private Iterate? checkpoint;
    private double momentum = 1;
    private int stepsTaken;

    public override Move Step(Iterate at)
    {
        Tall x = at.X;
        if (stepsTaken % SafeguardPeriod == 0)
        {
            x = Safeguard(x);
            checkpoint = Iterate.At(Problem, x);
        }

        Iterate from = extrapolated is null ? checkpoint! : Iterate.At(Problem, extrapolated);
        Tall next = Retract(from.X, 1, Direction(from, stepSize));

        double nextMomentum = (1 + Math.Sqrt(1 + (4 * momentum * momentum))) / 2;
        extrapolated = Retract(next, (1 - momentum) / nextMomentum, InverseRetraction(next, x));
        momentum = nextMomentum;
        stepsTaken++;
        return Report(new Iterate(Problem, next), stepSize) with { HasGradient = false };
    }

    /// <summary>
    /// The direction YS − X that retracts to Y, where S solves MS + SMᵀ = 2I for M = XᵀY. M is near I, so a fixed
    /// point converges. If it does not, the direction is zero.
    /// </summary>
    private static Tall InverseRetraction(Tall x, Tall y)
    {
        Matrix overlap = Products.Gram(x, y);
        var solution = Matrix.Identity(x.Columns);
        for (int step = 0; step < MostInverseSteps; step++)
        {
            Matrix error = (overlap * solution).Symmetric().PlusIdentity(-1);
            if (error.Norm() < Orthonormal.NegligibleViolation)
            {
                return Along(y.Times(solution), -1, x);
            }

            solution -= error;
        }

        return x.Like();
    }

    /// <summary>The point to go on from: X, unless one plain step from the last checkpoint beats it.</summary>
    private Tall Safeguard(Tall x)
    {
        // The method has to pay for this objective, so it is not taken from the referee's measurement.
        double acceleratedValue = Evaluate(x).Value;
        if (checkpoint is null)
        {
            return x;
        }

        Descent? plain = Backtrack(checkpoint, Direction(checkpoint, stepSize), SufficientDecrease / stepSize);
        if (plain is not null && plain.Point.Value < acceleratedValue)
        {
            extrapolated = null;
            momentum = 1;
            return plain.Point.X;
        }

        return x;
    }
}
