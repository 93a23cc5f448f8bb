using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>
/// A point X with what the solvers know about it. Whoever changes X sets <see cref="Gram"/>, calls
/// <see cref="Evaluate"/>, and calls <see cref="Differentiate"/> only if the point is worth keeping.
/// </summary>
internal sealed class Iterate(Problem problem, Tall x)
{
    /// <summary>The relative error of an objective that sums many terms: about a hundred roundings.</summary>
    private const double RelativeNoise = 2e-14;

    public Tall X { get; } = x;

    /// <summary>∇f.</summary>
    public Tall Gradient { get; } = x.Like();

    /// <summary>XᵀX.</summary>
    public Matrix Gram { get; set; } = Matrix.Identity(x.Columns);

    /// <summary>Φ(Xᵀ∇f), where Φ takes the symmetric part: the multiplier if there were no regulariser.</summary>
    public Matrix SmoothMultiplier { get; private set; } = new(0, 0);

    /// <summary>f + r.</summary>
    public double Value { get; private set; }

    /// <summary>The change in <see cref="Value"/> that rounding alone can cause.</summary>
    public double Noise { get; private set; }

    /// <summary>‖XᵀX − I‖.</summary>
    public double Feasibility => Orthonormal.GramViolation(Gram);

    /// <summary>X with its objective and its gradient.</summary>
    public static Iterate At(Problem problem, Tall x)
    {
        var iterate = new Iterate(problem, x) { Gram = Products.Gram(x) };
        iterate.Evaluate();
        iterate.Differentiate();
        return iterate;
    }

    public void Evaluate()
    {
        double smooth = problem.Smooth.Value(X);
        double penalty = problem.Regularizer?.Value(X) ?? 0;
        Value = smooth + penalty;

        // The scale stands in for terms that cancel inside f.
        double relativeError = Math.Max(RelativeNoise, problem.Smooth.Roughness);
        Noise = relativeError * (Math.Abs(smooth) + Math.Abs(penalty) + (problem.Scale * X.Columns));
    }

    public void Differentiate()
    {
        problem.Smooth.Gradient(X, Gradient);
        SmoothMultiplier = Products.Gram(X, Gradient).Symmetric();
    }

    /// <summary>∇f − XΦ(Xᵀ∇f).</summary>
    public void ProjectGradient(Tall result) => Products.Multiply(X, -SmoothMultiplier, result, 1, Gradient);
}
