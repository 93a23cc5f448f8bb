namespace Slpg.Pca.Robust;

/// <summary>
/// The squared distance beyond which a row is bad. For normal data it is a far quantile of χ², so that good rows stay
/// and the model's limits need no correction. It moves out as far as the good rows' own distances are more spread
/// than χ², so that a long tail is not mistaken for bad rows.
/// </summary>
internal static class Cutoff
{
    /// <summary>One normal value in 20,000 is so many standard deviations above the mean.</summary>
    private const double Deviations = 3.9;

    /// <summary>A spread from few rows is uncertain, so the deviations grow by this over the number of rows.</summary>
    private const double FewRowsAllowance = 10;

    /// <summary>
    /// The share of normal values below one standard deviation, where a skewed tail's spread is read.
    /// </summary>
    private const double BelowOneDeviation = 0.84;

    /// <summary>Each round takes in the rows that the last one's cutoff let pass.</summary>
    private const int Rounds = 4;

    /// <param name="distances">A squared distance for each row.</param>
    /// <param name="dimensions">The degrees of freedom that the distances would have on normal data.</param>
    /// <param name="surelyGood">The share of the rows, the nearest, that the search starts from.</param>
    public static double For(IEnumerable<double> distances, double dimensions, double surelyGood)
    {
        double[] logarithms = [.. distances.Where(distance => distance > 0).Select(distance => Math.Log(distance))];
        if (logarithms.Length == 0)
        {
            return double.PositiveInfinity;
        }

        // The cube root of χ² is nearly normal (Wilson and Hilferty, 1931). This is its relative spread.
        double variance = 2 / (9 * dimensions);
        double rootSpread = Math.Sqrt(variance) / (1 - variance);
        double deviations = Deviations * (1 + (FewRowsAllowance / logarithms.Length));
        double normalReach = 3 * Math.Log(1 + (deviations * rootSpread));

        Array.Sort(logarithms);
        int leastGood = (int)Math.Ceiling(surelyGood * logarithms.Length);
        int good = leastGood;
        double cutoff = 0;
        for (int round = 0; round < Rounds; round++)
        {
            (double center, double spread) = Medians.CenterAndSpread(logarithms[..good]);
            double upperSpread = logarithms[(int)(BelowOneDeviation * (good - 1))] - center;
            spread = Math.Max(spread, upperSpread);
            cutoff = center + (normalReach * Math.Max(1, spread / (3 * rootSpread)));
            good = Math.Max(leastGood, logarithms.Count(logarithm => logarithm <= cutoff));
        }

        return Math.Exp(Math.Max(cutoff, logarithms[leastGood - 1]));
    }
}
