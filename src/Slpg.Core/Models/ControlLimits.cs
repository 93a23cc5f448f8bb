using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Slpg;

/// <summary>
/// The distributions of a new row's two statistics, from which a limit follows at any confidence. TSquared is a multiple of an
/// F variable, and Residual is a shifted multiple of one.
/// </summary>
public sealed record ControlLimits
{
    /// <summary>"NormalTheory" or "CrossValidation".</summary>
    public string Method { get; internal init; } = "";

    public double TSquaredScale { get; internal init; }

    /// <summary>The degrees of freedom of the numerator and the denominator.</summary>
    public double[] TSquaredFreedom { get; internal init; } = [];

    public double ResidualShift { get; internal init; }

    /// <summary>Zero if the components explain everything.</summary>
    public double ResidualScale { get; internal init; }

    public double[] ResidualFreedom { get; internal init; } = [];

    /// <summary>The two limits, such that a normal row passes both with the given probability.</summary>
    internal (double TSquared, double Residual) At(double confidence)
    {
        // The statistics are independent for normal rows, so each gets the square root of the confidence.
        double each = ResidualScale > 0 ? Math.Sqrt(confidence) : confidence;
        return (
            TSquaredScale * Quantile(TSquaredFreedom, each),
            ResidualShift + (ResidualScale > 0 ? ResidualScale * Quantile(ResidualFreedom, each) : 0)
        );
    }

    private static double Quantile(double[] freedom, double probability)
    {
        // MathNet's incomplete beta function loses accuracy with both arguments large, where Paulson's approximation is very good.
        (double top, double bottom) = (freedom[0], Math.Min(freedom[1], 1e7));
        double Below(double f) =>
            Math.Min(top, bottom) > 200
                ? Normal.CDF(
                    0,
                    1,
                    (((1 - (2 / (9 * bottom))) * Math.Cbrt(f)) - 1 + (2 / (9 * top)))
                        / Math.Sqrt((2 / (9 * top)) + (2 * Math.Cbrt(f * f) / (9 * bottom)))
                )
                : SpecialFunctions.BetaRegularized(top / 2, bottom / 2, top * f / ((top * f) + bottom));
        return Math.Exp(
            MathNet.Numerics.RootFinding.Bisection.FindRoot(
                log => Below(Math.Exp(log)) - probability,
                -60,
                60,
                1e-10,
                200
            )
        );
    }
}
