using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Custom;

/// <summary>Compares the slopes that a gradient claims along random directions with central differences.</summary>
internal sealed class GradientChecker
{
    /// <summary>One direction would show an error, but it takes several to tell that it is a common factor.</summary>
    private const int DirectionCount = 6;

    /// <summary>The size that is assumed of a point at the origin, so that the differences have a length.</summary>
    private const double LeastPointSize = 1e-8;

    /// <summary>The relative error of the objective's value: a few roundings.</summary>
    private const double ValueRounding = 1e-15;

    /// <summary>Slopes that one factor matches to three digits do not do so by chance.</summary>
    private const double ProportionalError = 1e-3;

    /// <summary>Truncation spoils long differences and rounding short ones, so the best of these is judged.</summary>
    private static readonly double[] RelativeDistances = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6];

    private readonly ISmoothFunction function;
    private readonly Tall x;
    private readonly Tall shifted;
    private readonly Tall[] directions;
    private readonly Matrix claimed;
    private readonly double value;
    private readonly double pointSize;
    private readonly double nearbySlope;

    public GradientChecker(ISmoothFunction function, Tall x, Random random)
    {
        this.function = function;
        this.x = x;
        shifted = x.Like();
        pointSize = Math.Max(Products.Norm(x) / Math.Sqrt(x.Columns), LeastPointSize);

        Tall gradient = x.Like();
        value = function.Value(x);
        function.Gradient(x, gradient);
        ProblemScale.RequireRange(gradient);

        directions =
        [
            .. Enumerable.Range(0, DirectionCount).Select(_ => StartingPoints.Gaussian(x.Rows, x.Columns, random)),
        ];
        claimed = AlongEachDirection(direction => Products.Dot(gradient, direction) / Products.Norm(direction));

        // Where the gradient is zero, the size to compare with is that of the slopes a little way off.
        double ahead = ValueAt(directions[0], LongestDistance);
        double behind = ValueAt(directions[0], -LongestDistance);
        nearbySlope = Math.Abs(ahead + behind - (2 * value)) / pointSize;
    }

    private double LongestDistance => RelativeDistances[0] * pointSize;

    public GradientCheck Judge(double tolerance)
    {
        Matrix measured = RelativeDistances.Select(MeasureSlopes).MinBy(RelativeError)!;
        double error = RelativeError(measured);
        bool passed = error <= tolerance;
        return new GradientCheck
        {
            Passed = passed,
            RelativeError = error,
            Message = passed ? "The gradient agrees with finite differences." : ExplainFailure(measured, error),
        };
    }

    private string ExplainFailure(Matrix measured, double error)
    {
        double roundingError = ValueRounding * Math.Abs(value) / LongestDistance / SlopeSize(measured);
        if (error <= roundingError)
        {
            return "The check is inconclusive: the objective changes too little beside its size to survive rounding. "
                + "Subtract its constant part.";
        }

        double factor = measured.Dot(claimed) / claimed.Dot(claimed);
        double unexplained = measured.Plus(-factor, claimed).Norm();
        if (factor != 0 && unexplained <= ProportionalError * measured.Norm())
        {
            return Invariant($"The gradient is off by a factor: multiply it by {factor:G6}.");
        }

        return "The gradient does not match the objective. "
            + "Give the ordinary gradient, without any projection or penalty.";
    }

    private Matrix MeasureSlopes(double relativeDistance)
    {
        double distance = relativeDistance * pointSize;
        return AlongEachDirection(direction =>
        {
            double ahead = ValueAt(direction, distance);
            double behind = ValueAt(direction, -distance);
            return (ahead - behind) / (2 * distance);
        });
    }

    private double RelativeError(Matrix slopes) => (slopes - claimed).Norm() / SlopeSize(slopes);

    private double SlopeSize(Matrix slopes)
    {
        double slopeHere = Math.Max(slopes.Norm(), claimed.Norm());
        return Math.Max(slopeHere, Math.Max(nearbySlope, double.Epsilon));
    }

    private Matrix AlongEachDirection(Func<Tall, double> slope) =>
        Matrix.Create(DirectionCount, 1, (k, _) => slope(directions[k]));

    private double ValueAt(Tall direction, double distance)
    {
        Products.Combine(1, x, distance / Products.Norm(direction), direction, shifted);
        return function.Value(shifted);
    }
}
