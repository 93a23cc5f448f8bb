using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using OxyPlot;
using Slpg.Kernels;

namespace Slpg.Reports.Charts;

/// <summary>The outline within which most of a group's points would lie if they were normal.</summary>
internal static class Ellipse
{
    public const double Share = 0.9;

    /// <summary>Fewer points have no shape to speak of.</summary>
    private const int FewestPoints = 5;

    private const int Corners = 60;

    /// <summary>No points if there are too few to draw around.</summary>
    public static DataPoint[] Around(double[] across, double[] up)
    {
        if (across.Length < FewestPoints)
        {
            return [];
        }

        double both = ArrayStatistics.Covariance(across, up);
        var covariance = new Matrix([
            [across.Variance(), both],
            [both, up.Variance()],
        ]);
        (double[] variances, Matrix axes) = Decompositions.Eigen(covariance);
        double[] radii = Array.ConvertAll(variances, each =>
            Math.Sqrt(Math.Max(each, 0) * ChiSquared.InvCDF(2, Share))
        );
        var center = new DataPoint(across.Mean(), up.Mean());
        DataPoint Corner(int k)
        {
            (double sine, double cosine) = Math.SinCos(2 * Math.PI * k / Corners);
            double Along(int axis) => (axes[axis, 0] * radii[0] * cosine) + (axes[axis, 1] * radii[1] * sine);
            return new DataPoint(center.X + Along(0), center.Y + Along(1));
        }

        return [.. Enumerable.Range(0, Corners).Select(Corner)];
    }
}
