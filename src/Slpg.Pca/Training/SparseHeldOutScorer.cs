using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Training;

/// <summary>What <see cref="HeldOutScorer"/> works out, for sparse rows that are never filled in.</summary>
internal sealed class SparseHeldOutScorer : IHeldOutScorer
{
    private readonly int[] all;
    private readonly ScaledSparseRows rows;

    /// <summary>The rows about their own mean, if they are centred at all.</summary>
    private readonly ScaledSparseRows deviations;

    /// <summary>The squares of those: (x − m)² is the entry x(x − 2m) less the centre −m².</summary>
    private readonly ScaledSparseRows squares;
    private readonly double[] fourthPowers;
    private readonly double varianceFactor;

    /// <param name="table">All the rows, as the training rows prepare them.</param>
    /// <param name="held">Those that are held out.</param>
    /// <param name="recenters">Whether to seek correlation about the rows' own mean.</param>
    public SparseHeldOutScorer(ScaledSparseRows table, int[] held, bool recenters)
    {
        int[] columns = [.. Enumerable.Range(0, table.Rows.Width)];
        double norm = Math.Sqrt(table.SquaredLengths(held).Sum());
        double[] roots = Array.ConvertAll(held, row => table.Roots[row]);
        double[] multipliers = Array.ConvertAll(table.Multipliers, multiplier => norm > 0 ? multiplier / norm : 0);
        all = [.. Enumerable.Range(0, held.Length)];
        rows = new ScaledSparseRows(table.Rows.Select(held, columns), roots, table.Center, multipliers);

        bool hasOwnMean = recenters && held.Length > 1;
        double[] weights = Squares(roots);
        double[] means = hasOwnMean ? SparseCovariances.Moments(rows.Rows, weights).Means : table.Center;
        varianceFactor = hasOwnMean ? held.Length / (held.Length - 1.0) : 1;
        deviations = rows with { Center = means };

        SparseRows entries = rows.Rows.Map((j, value) => value * (value - (2 * means[j])));
        squares = new ScaledSparseRows(
            entries,
            weights,
            Array.ConvertAll(means, mean => -mean * mean),
            Squares(multipliers)
        );
        (double[] meansOfSquares, double[] about) = SparseCovariances.Moments(entries, Squares(weights));
        double total = Squares(weights).Sum();
        double FourthPower(int j) =>
            (about[j] + (total * Math.Pow(meansOfSquares[j] - squares.Center[j], 2))) * Math.Pow(multipliers[j], 4);
        fourthPowers = Array.ConvertAll(columns, FourthPower);
    }

    public FoldScore Score(Tall weights)
    {
        Matrix scores = rows.Scores(all, weights);
        Matrix aboutMean = deviations.Scores(all, weights);
        var terms = new ScoreTerms(
            squares.Scores(all, ScoreTerms.Squared(weights)),
            weights,
            fourthPowers,
            varianceFactor
        );
        return terms.Judge(scores.Dot(scores), aboutMean.Dot(aboutMean));
    }

    public double Rebuilt(Tall loadings, Tall slopes)
    {
        Matrix scores = rows.Scores(all, loadings);
        return scores.Dot((2 * rows.Scores(all, slopes)) - (scores * Products.Gram(slopes)));
    }

    private static double[] Squares(double[] values) => Array.ConvertAll(values, value => value * value);
}
