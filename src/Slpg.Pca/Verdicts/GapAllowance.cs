using Slpg.Pca.Measuring;

namespace Slpg.Pca.Verdicts;

/// <summary>
/// Carries values of the two statistics between whole rows and a row with gaps, so that they are as unusual in the one
/// as in the other. Each statistic is taken as a scaled χ², whose cube root is nearly normal (Wilson and Hilferty,
/// 1931).
/// </summary>
internal sealed class GapAllowance
{
    private readonly Law tSquared;
    private readonly Law residual;

    /// <summary>The share of Residual's variance that does not come from correlations between the variables.</summary>
    private readonly double independentShare;

    public GapAllowance(ControlLimits? limits, int components, double[] residualVariances)
    {
        double sum = residualVariances.Sum();
        double independentDimensions = 1 / residualVariances.Sum(variance => Math.Pow(variance / sum, 2));
        tSquared = new Law(limits?.TSquaredScale ?? components, limits?.TSquaredFreedom[0] ?? components);
        residual = new Law(sum, independentDimensions);
        if (limits is { ResidualScale: > 0 })
        {
            double mean = limits.ResidualShift + limits.ResidualScale;
            residual = new Law(mean, limits.ResidualFreedom[0] * Math.Pow(mean / limits.ResidualScale, 2));
        }

        independentShare = Math.Min(1, residual.Dimensions / independentDimensions);
    }

    /// <summary>The limits for a row with gaps, from those for whole rows.</summary>
    public (double TSquared, double Residual) WithGaps((double TSquared, double Residual) whole, Coverage coverage) =>
        (
            tSquared.Carry(whole.TSquared, TSquaredWith(coverage)),
            residual.Carry(whole.Residual, ResidualWith(coverage))
        );

    /// <summary>The statistics that a whole row would need to be as unusual as a row with gaps.</summary>
    public (double TSquared, double Residual) AsIfWhole((double TSquared, double Residual) gappy, Coverage coverage) =>
        (
            TSquaredWith(coverage).Carry(gappy.TSquared, tSquared),
            ResidualWith(coverage).Carry(gappy.Residual, residual)
        );

    private Law TSquaredWith(Coverage coverage) => tSquared.Part(coverage.TSquaredMean, coverage.TSquaredVariance);

    private Law ResidualWith(Coverage coverage)
    {
        // A correlation counts only if both of its variables are there.
        double ofCorrelations = (1 - independentShare) * coverage.ResidualMean * coverage.ResidualMean;
        return residual.Part(coverage.ResidualMean, (independentShare * coverage.ResidualVariance) + ofCorrelations);
    }

    private readonly record struct Law(double Mean, double Dimensions)
    {
        private double RootVariance => 2 / (9 * Math.Max(Dimensions, 1));

        public Law Part(double shareOfMean, double shareOfVariance) =>
            new(shareOfMean * Mean, Math.Min(Dimensions, Dimensions * shareOfMean * shareOfMean / shareOfVariance));

        /// <summary>The value with the same rank under another law.</summary>
        public double Carry(double value, Law other)
        {
            if (!(Mean > 0))
            {
                return value;
            }

            double deviations = (Math.Cbrt(value / Mean) - 1 + RootVariance) / Math.Sqrt(RootVariance);
            double root = 1 - other.RootVariance + (deviations * Math.Sqrt(other.RootVariance));
            return other.Mean * Math.Pow(Math.Max(root, 0), 3);
        }
    }
}
