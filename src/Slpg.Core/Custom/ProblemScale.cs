using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Custom;

/// <summary>The units of a user's problem near a point, so that a factor on f and r changes nothing.</summary>
/// <param name="Curvature">Along the manifold, so that a multiple of ‖X‖², which is constant there, adds none.</param>
/// <param name="Slope">The size of a column of the gradient.</param>
internal sealed record ProblemScale(double Curvature, double Slope)
{
    /// <summary>Each step costs a gradient, and the order of magnitude is all that is needed.</summary>
    private const int PowerSteps = 8;

    /// <summary>The length of a finite difference: local, yet far above the rounding of a user's function.</summary>
    private const double Probe = 1e-4;

    /// <summary>A direction that has shrunk to this share of its natural size is only rounding.</summary>
    private const double VanishedShare = 1e-12;

    /// <summary>If f is constant on the manifold, a curvature below this share of the slope is rounding.</summary>
    private const double LeastCurvatureShare = 1e-6;

    /// <summary>Rounding would keep a run from meeting a tolerance tighter than this.</summary>
    private const double TightestTolerance = 1e-13;

    // Between these sizes, a gradient's square fits in a double with room to spare.
    private const double SmallestGradient = 1e-140;
    private const double LargestGradient = 1e140;

    public static ProblemScale At(ISmoothFunction smooth, Regularizer? regularizer, Tall x)
    {
        Tall gradient = x.Like();
        smooth.Value(x);
        smooth.Gradient(x, gradient);
        RequireRange(gradient);

        double slope = ColumnSize(gradient);
        double smoothCurvature = LargestCurvature(smooth, x, gradient);
        double penaltySlope = regularizer is null ? 0 : RadialSlope(regularizer, x);
        double curvature = Math.Max(Math.Max(smoothCurvature, penaltySlope), LeastCurvatureShare * slope);
        return new ProblemScale(curvature > 0 ? curvature : 1, Math.Max(slope, penaltySlope));
    }

    public static void RequireRange(Tall gradient)
    {
        double size = Simd.Best.SumAbs(gradient.Data);
        if (size > LargestGradient || (size > 0 && size < SmallestGradient))
        {
            throw new SlpgException(
                "OutOfRange",
                "The gradient is too large or too small to square in double precision. "
                    + "Multiply the objective and the gradient by a constant."
            );
        }
    }

    /// <summary>
    /// In a stiff problem a residual can be tiny beside the largest curvature and yet be most of the gradient, so this
    /// gives a tolerance that holds for both.
    /// </summary>
    public double Tighten(double tolerance) =>
        Math.Clamp(tolerance * Slope / Curvature, Math.Min(tolerance, TightestTolerance), tolerance);

    /// <summary>The residual that a tolerance allows, in the problem's own units.</summary>
    public double AllowedResidual(double tolerance) => Curvature * Tighten(tolerance);

    /// <summary>The power method on the Lagrangian's Hessian, by differences of the gradient.</summary>
    private static double LargestCurvature(ISmoothFunction smooth, Tall x, Tall gradient)
    {
        Matrix multiplier = Products.Gram(x, gradient).Symmetric();
        Tall shifted = x.Like();
        Tall change = x.Like();

        // The manifold is bounded, so a slope along it must bend within a distance of about 1.
        Orthonormal.ProjectTangent(x, gradient, change);
        double curvature = ColumnSize(change);

        Tall direction = StartingPoints.Gaussian(x.Rows, x.Columns, RandomStreams.ScaleProbe());
        Orthonormal.ProjectTangent(x, direction, direction);
        double length = Products.Norm(direction);
        for (int step = 0; step < PowerSteps; step++)
        {
            // The first direction is made of standard normal draws, and the later ones of gradients.
            double naturalSize = step == 0 ? 1 : ColumnSize(gradient);
            if (!(length > VanishedShare * naturalSize))
            {
                break;
            }

            Products.Combine(1, x, Probe / length, direction, shifted);
            smooth.Value(shifted);
            smooth.Gradient(shifted, change);
            Products.Combine(1, change, -1, gradient, change);
            Products.Multiply(direction, -Probe / length * multiplier, change, 1);

            Orthonormal.ProjectTangent(x, change, direction);
            length = Products.Norm(direction);
            curvature = Math.Max(curvature, length / Probe);
        }

        return curvature;
    }

    /// <summary>How fast r grows, per column, as X is enlarged.</summary>
    private static double RadialSlope(Regularizer regularizer, Tall x)
    {
        Tall enlarged = x.Like();
        Products.Combine(1 + Probe, x, 0, x, enlarged);
        return Math.Abs(regularizer.Value(enlarged) - regularizer.Value(x)) / (Probe * x.Columns);
    }

    private static double ColumnSize(Tall matrix) => Products.Norm(matrix) / Math.Sqrt(matrix.Columns);
}
