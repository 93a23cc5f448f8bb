namespace Slpg.Models;

/// <summary>How much some rows amount to.</summary>
/// <param name="Rows">How many they are.</param>
/// <param name="Total">The sum of their weights.</param>
/// <param name="Effective">How many rows of equal weight would tell as much: (Σw)²/Σw² (Kish, 1965).</param>
internal readonly record struct Mass(long Rows, double Total, double Effective)
{
    public double MeanWeight => Total / Rows;

    /// <summary>
    /// What makes a weighted sum of squares an unbiased variance, whatever the weights' scale. Without weights it is
    /// N − 1.
    /// </summary>
    public double Divisor => Total - (Total / Effective);

    public static Mass OfRows(long rows) => new(rows, rows, rows);

    public static Mass Of(ReadOnlySpan<double> weights)
    {
        double total = 0;
        foreach (double weight in weights)
        {
            total += weight;
        }

        // Shares can be squared whatever the weights' scale.
        double squares = 0;
        foreach (double weight in weights)
        {
            squares += weight / total * (weight / total);
        }

        return new Mass(weights.Length, total, 1 / squares);
    }

    public Mass Plus(Mass other)
    {
        double total = Total + other.Total;
        double SquaredShares(Mass part) => part.Rows == 0 ? 0 : Math.Pow(part.Total / total, 2) / part.Effective;

        // Rows without weights stay a whole number.
        bool areAlike = this == OfRows(Rows) && other == OfRows(other.Rows);
        return new Mass(Rows + other.Rows, total, areAlike ? total : 1 / (SquaredShares(this) + SquaredShares(other)));
    }
}
