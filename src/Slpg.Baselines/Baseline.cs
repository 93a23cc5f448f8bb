using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>A method that SLPG is compared with. It supplies the steps, and a <see cref="Referee"/> runs it.</summary>
internal abstract class Baseline(Problem problem)
{
    /// <summary>The share of the promised decrease that a line search asks for: Armijo's usual constant.</summary>
    protected const double SufficientDecrease = 1e-4;

    /// <summary>No method comes back from this far off the manifold.</summary>
    private const double HopelessViolation = 1e8;

    /// <summary>The penalty parameter β in use, for the methods that have one.</summary>
    public virtual double? Beta => null;

    protected Problem Problem => problem;

    public static bool HasRunAway(Iterate at) => !(at.Feasibility < HopelessViolation);

    /// <summary>Sees the start, with its gradient, before the first step.</summary>
    public virtual void Begin(Iterate start) { }

    /// <summary>One iteration from a point with its gradient. Null if the method can go no further.</summary>
    public abstract Move? Step(Iterate at);

    /// <summary>x + factor · direction, as a new matrix.</summary>
    protected static Tall Along(Tall x, double factor, Tall direction)
    {
        Tall result = x.Like();
        Products.Combine(1, x, factor, direction, result);
        return result;
    }

    /// <summary>The move to an evaluated point, which gets its gradient.</summary>
    protected static Move Accept(Iterate to, double stepSize)
    {
        if (!HasRunAway(to))
        {
            to.Differentiate();
        }

        return new Move(to, stepSize);
    }

    /// <summary>A point with its objective. A point that has run away is not shown to the objective.</summary>
    protected Iterate Evaluate(Tall x)
    {
        var iterate = new Iterate(problem, x) { Gram = Products.Gram(x) };
        if (!HasRunAway(iterate))
        {
            iterate.Evaluate();
        }

        return iterate;
    }
}
