using Slpg.Kernels;

namespace Slpg.Pca.Gaps;

/// <summary>
/// Sums of squares of held-out rows, estimated from the cells and pairs of cells that they have. Filling their gaps
/// from a model would credit that model with its own predictions, and so favour the densest.
/// </summary>
internal sealed class GappyVariance
{
    /// <summary>A smaller share of a direction's weight is rounding, and means that no cell or pair is there.</summary>
    private const double NegligibleShare = 1e-10;

    private readonly double[][] values;
    private readonly double[][] presence;

    // For each variable: how many rows have it, the sum of their squares, and that sum scaled up to all rows.
    private readonly double[] counts;
    private readonly double[] squares;
    private readonly double[] wholeSquares;

    /// <param name="rows">Prepared rows as columns, with NaN for a gap.</param>
    /// <param name="usualVariances">What to assume of a variable that none of the rows has.</param>
    public GappyVariance(Tall rows, double[] usualVariances)
    {
        values = rows.ToColumns();
        presence = Array.ConvertAll(values, row => Array.ConvertAll(row, value => double.IsNaN(value) ? 0.0 : 1));
        counts = new double[rows.Rows];
        squares = new double[rows.Rows];
        foreach ((double[] row, double[] present) in values.Zip(presence))
        {
            row.AsSpan().Replace(double.NaN, 0);
            for (int j = 0; j < row.Length; j++)
            {
                counts[j] += present[j];
                squares[j] += row[j] * row[j];
            }
        }

        double MeanSquare(double usual, int j) => counts[j] > 0 ? squares[j] / counts[j] : usual;
        wholeSquares = [.. usualVariances.Select((usual, j) => values.Length * MeanSquare(usual, j))];
    }

    /// <summary>The share of the rows' variance in the scores that some weights give.</summary>
    public double Share(Tall weights)
    {
        double total = wholeSquares.Sum();
        return total > 0 ? weights.ToColumns().Sum(Along) / total : 0;
    }

    /// <summary>The sum over the rows of their squared scores along a direction.</summary>
    private double Along(double[] direction)
    {
        double[] sizes = Array.ConvertAll(direction, Math.Abs);
        double[] weights = Array.ConvertAll(direction, entry => entry * entry);
        double SumOfSquares(double[][] rows, double[] along) => rows.Sum(row => Math.Pow(Simd.Best.Dot(row, along), 2));

        // The products of two different variables are scaled up by the weight of the pairs that are missing.
        double products = SumOfSquares(values, direction) - Simd.Best.Dot(weights, squares);
        double pairsPresent = SumOfSquares(presence, sizes) - Simd.Best.Dot(weights, counts);
        double allPairs = values.Length * (Math.Pow(sizes.Sum(), 2) - weights.Sum());
        bool hasPairs = pairsPresent > NegligibleShare * values.Length * weights.Sum();
        return Simd.Best.Dot(weights, wholeSquares) + (hasPairs ? products * allPairs / pairsPresent : 0);
    }
}
