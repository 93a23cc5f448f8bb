using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>A method's search direction and its Barzilai-Borwein step sizes, under the same preconditioner that SLPG gets.</summary>
internal sealed class SpectralSteps(Problem problem)
{
    private (Tall X, Tall Gradient, Tall Direction)? last;

    /// <summary>How many directions came before the current one.</summary>
    public int Iteration { get; private set; } = -1;

    /// <summary>⟨S,S⟩/|⟨S,V⟩|, in the preconditioner's metric.</summary>
    public double Long { get; private set; }

    /// <summary>|⟨S,V⟩|/⟨V,V⟩, in the preconditioner's metric.</summary>
    public double Short { get; private set; }

    public double Alternating => Iteration % 2 == 1 ? Short : Long;

    /// <summary>Takes the method's own gradient at X, and returns it with its tangential part preconditioned.</summary>
    public Tall Direction(Iterate at, Tall gradient, double lastStepSize)
    {
        Tall direction = gradient;
        if (problem.Preconditioner is not null)
        {
            direction = at.X.Like();
            Orthonormal.ProjectTangent(at.X, gradient, direction);
            problem.Precondition(direction, direction);
            Products.Multiply(
                at.X,
                (Products.Gram(at.X, gradient) - Products.Gram(at.X, direction)).Symmetric(),
                direction,
                1
            );
        }

        if (last is var (x, oldGradient, oldDirection))
        {
            Tall step = x.Like(),
                change = x.Like();
            Products.Combine(1, at.X, -1, x, step);
            Products.Combine(1, gradient, -1, oldGradient, change);
            double curvature = Math.Abs(Products.Dot(step, change));
            double square = problem.Preconditioner is null
                ? Products.Dot(step, step)
                : Math.Abs(lastStepSize * Products.Dot(step, oldGradient));
            Products.Combine(1, direction, -1, oldDirection, step);
            (Long, Short) = (
                Bounded(square / curvature, lastStepSize),
                Bounded(curvature / Math.Abs(Products.Dot(change, step)), lastStepSize)
            );
        }

        (last, Iteration) = ((at.X, gradient, direction), Iteration + 1);
        return direction;
    }

    private double Bounded(double stepSize, double otherwise) =>
        double.IsNaN(stepSize) ? otherwise : Math.Clamp(stepSize, 1e-10 / problem.Scale, 1e10 / problem.Scale);
}
