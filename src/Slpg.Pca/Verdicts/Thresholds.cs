namespace Slpg.Pca.Verdicts;

/// <summary>Turns a confidence into a limit for each of the two statistics.</summary>
internal static class Thresholds
{
    /// <summary>A residual below this share of the total variance is rounding, and never makes an outlier.</summary>
    public const double RoundingShare = 1e-10;

    public static void RequireProbability(double confidence)
    {
        if (confidence is not (> 0 and < 1))
        {
            throw new SlpgException(
                "InvalidOption",
                Invariant($"{Setting.Confidence} is {confidence}. Give a probability between 0 and 1, such as 0.99.")
            );
        }
    }

    /// <summary>The two limits, such that a normal row passes both with the given probability.</summary>
    public static (double TSquared, double Residual) At(ControlLimits limits, double confidence)
    {
        double TSquaredAt(double probability) => limits.TSquaredScale * Quantile(limits.TSquaredFreedom, probability);

        bool explainsEverything = !(limits.ResidualScale > 0);
        if (explainsEverything)
        {
            return (TSquaredAt(confidence), limits.ResidualShift);
        }

        // The statistics are independent for normal rows, so each gets the square root of the confidence.
        double each = Math.Sqrt(confidence);
        double residual = limits.ResidualShift + (limits.ResidualScale * Quantile(limits.ResidualFreedom, each));
        return (TSquaredAt(each), residual);
    }

    private static double Quantile(double[] freedom, double probability) =>
        FDistribution.Quantile(freedom[0], freedom[1], probability);
}
