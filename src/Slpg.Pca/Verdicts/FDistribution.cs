using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Slpg.Pca.Verdicts;

/// <summary>
/// Quantiles of the F distribution at any degrees of freedom. MathNet's own search looks only below 1,000, and its
/// incomplete beta function loses accuracy when both arguments are large.
/// </summary>
internal static class FDistribution
{
    /// <summary>Beyond this, the denominator is a constant for every purpose.</summary>
    private const double MostFreedom = 1e7;

    /// <summary>With both degrees of freedom above this, Paulson's approximation is the more accurate.</summary>
    private const double LargeFreedom = 200;

    // The search runs over the logarithm, so its accuracy is relative.
    private const double LargestLogarithm = 60;
    private const double Accuracy = 1e-10;
    private const int MostSteps = 200;

    public static double Quantile(double numeratorFreedom, double denominatorFreedom, double probability)
    {
        double capped = Math.Min(denominatorFreedom, MostFreedom);
        double Excess(double logarithm) => Cumulative(numeratorFreedom, capped, Math.Exp(logarithm)) - probability;
        return Math.Exp(Bisection.FindRoot(Excess, -LargestLogarithm, LargestLogarithm, Accuracy, MostSteps));
    }

    private static double Cumulative(double numeratorFreedom, double denominatorFreedom, double value)
    {
        if (Math.Min(numeratorFreedom, denominatorFreedom) > LargeFreedom)
        {
            return Paulson(numeratorFreedom, denominatorFreedom, value);
        }

        double share = numeratorFreedom * value / ((numeratorFreedom * value) + denominatorFreedom);
        return SpecialFunctions.BetaRegularized(numeratorFreedom / 2, denominatorFreedom / 2, share);
    }

    /// <summary>The cube root of χ²/freedom is nearly normal, with variance 2/(9·freedom) (Paulson, 1942).</summary>
    private static double Paulson(double numeratorFreedom, double denominatorFreedom, double value)
    {
        double numeratorVariance = 2 / (9 * numeratorFreedom);
        double difference = ((1 - (2 / (9 * denominatorFreedom))) * Math.Cbrt(value)) - 1 + numeratorVariance;
        double variance = numeratorVariance + (2 * Math.Cbrt(value * value) / (9 * denominatorFreedom));
        return Normal.CDF(0, 1, difference / Math.Sqrt(variance));
    }
}
