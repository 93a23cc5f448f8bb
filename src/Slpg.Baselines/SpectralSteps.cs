using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// A method's search direction and its step sizes (Barzilai and Borwein, 1988), under the same preconditioner that
/// SLPG gets. S is the last step, and V the change that it made in the method's gradient.
/// </summary>
internal sealed class SpectralSteps(Problem problem)
{
    // In units of 1/L. They are wide, because their only job is to keep a step positive and finite.
    private const double ShortestStep = 1e-10;
    private const double LongestStep = 1e10;

    private Visit? last;

    /// <summary>How many directions came before the current one. The step sizes need at least one.</summary>
    public int Iteration { get; private set; } = -1;

    /// <summary>⟨S,S⟩/|⟨S,V⟩|, in the preconditioner's metric.</summary>
    public double Long { get; private set; }

    /// <summary>|⟨S,V⟩|/⟨V,V⟩, in the preconditioner's metric.</summary>
    public double Short { get; private set; }

    public double Alternating => Iteration % 2 == 1 ? Short : Long;

    /// <summary>Takes the method's own gradient at X, and returns it with its tangential part preconditioned.</summary>
    public Tall Direction(Iterate at, Tall gradient, double lastStepSize)
    {
        Tall direction = problem.Preconditioner is null ? gradient : Precondition(at.X, gradient);
        var visit = new Visit(at.X, gradient, direction);
        if (last is not null)
        {
            Learn(last, visit, lastStepSize);
        }

        last = visit;
        Iteration++;
        return direction;
    }

    private Tall Precondition(Tall x, Tall gradient)
    {
        Tall direction = x.Like();
        Orthonormal.ProjectTangent(x, gradient, direction);
        problem.Precondition(direction, direction);

        // The normal part is what draws an infeasible method to the manifold, so it is put back as it was.
        Matrix lostNormalPart = (Products.Gram(x, gradient) - Products.Gram(x, direction)).Symmetric();
        Products.Multiply(x, lostNormalPart, direction, 1);
        return direction;
    }

    private void Learn(Visit from, Visit to, double stepSize)
    {
        Tall step = to.X.Like();
        Tall change = to.X.Like();
        Products.Combine(1, to.X, -1, from.X, step);
        Products.Combine(1, to.Gradient, -1, from.Gradient, change);
        double curvature = Math.Abs(Products.Dot(step, change));

        // The step was −ηKG for the preconditioner K, so ⟨S,K⁻¹S⟩ needs no inverse.
        double squaredStep = problem.Preconditioner is null
            ? Products.Dot(step, step)
            : Math.Abs(stepSize * Products.Dot(step, from.Gradient));
        Long = Bounded(squaredStep / curvature, stepSize);

        Tall weightedChange = step;
        Products.Combine(1, to.Direction, -1, from.Direction, weightedChange);
        double squaredChange = Math.Abs(Products.Dot(change, weightedChange));
        Short = Bounded(curvature / squaredChange, stepSize);
    }

    private double Bounded(double stepSize, double otherwise) =>
        double.IsNaN(stepSize)
            ? otherwise
            : Math.Clamp(stepSize, ShortestStep / problem.Scale, LongestStep / problem.Scale);

    private sealed record Visit(Tall X, Tall Gradient, Tall Direction);
}
