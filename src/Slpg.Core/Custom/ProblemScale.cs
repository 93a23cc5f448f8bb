using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Custom;

/// <summary>
/// The units of a user's problem near a point, so that multiplying f and r by a constant changes nothing.
/// <paramref name="Curvature"/> is along the manifold, so adding a multiple of ‖X‖², which is constant there, changes nothing either.
/// <paramref name="Slope"/> is the size of a column of the gradient.
/// </summary>
internal sealed record ProblemScale(double Curvature, double Slope)
{
    private const int PowerSteps = 8;
    private const double Probe = 1e-4;

    public static ProblemScale At(ISmoothFunction smooth, Regularizer? regularizer, Tall x)
    {
        Tall gradient = x.Like(),
            shifted = x.Like(),
            change = x.Like(),
            direction = StartingPoints.Gaussian(x.Rows, x.Columns, RandomStreams.ScaleProbe());
        double Project(Tall matrix, Tall result)
        {
            Orthonormal.ProjectTangent(x, matrix, result);
            return Products.Norm(result);
        }

        smooth.Value(x);
        smooth.Gradient(x, gradient);
        RequireRange(gradient);
        Matrix multiplier = Products.Gram(x, gradient).Symmetric();
        double root = Math.Sqrt(x.Columns),
            slope = Products.Norm(gradient) / root,
            curvature = Project(gradient, change) / root;

        // The power method on the Lagrangian's Hessian, by differences of the gradient.
        double length = Project(direction, direction);
        for (int step = 0; step < PowerSteps && length > 1e-12 * (step == 0 ? 1 : slope); step++)
        {
            Products.Combine(1, x, Probe / length, direction, shifted);
            smooth.Value(shifted);
            smooth.Gradient(shifted, change);
            Products.Combine(1, change, -1, gradient, change);
            Products.Multiply(direction, -Probe / length * multiplier, change, 1);
            length = Project(change, direction);
            curvature = Math.Max(curvature, length / Probe);
        }

        Products.Combine(1 + Probe, x, 0, x, shifted);
        double penalty = regularizer is null
            ? 0
            : Math.Abs(regularizer.Value(shifted) - regularizer.Value(x)) / (Probe * x.Columns);

        // If f is constant on the manifold, what was measured is the gradient's rounding.
        curvature = Math.Max(Math.Max(curvature, penalty), 1e-6 * slope);
        return new ProblemScale(curvature > 0 ? curvature : 1, Math.Max(slope, penalty));
    }

    public static void RequireRange(Tall gradient)
    {
        if (Simd.Best.SumAbs(gradient.Data) is > 1e140 or (> 0 and < 1e-140))
        {
            throw new SlpgException(
                "OutOfRange",
                "The gradient is too large or too small to square in double precision. Multiply the objective and the gradient by a constant."
            );
        }
    }

    /// <summary>In a stiff problem a residual can be tiny beside the largest curvature and yet be most of the gradient, so the tolerance holds for both.</summary>
    public double Tighten(double tolerance) =>
        Math.Clamp(tolerance * Slope / Curvature, Math.Min(tolerance, 1e-13), tolerance);
}
