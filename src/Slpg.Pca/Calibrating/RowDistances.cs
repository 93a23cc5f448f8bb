using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Measuring;

namespace Slpg.Pca.Calibrating;

/// <summary>Many rows measured against loadings at once: their whitened scores, a row each, and residuals.</summary>
internal sealed record RowDistances(Matrix WhitenedScores, double[] Residuals)
{
    /// <summary>
    /// The prepared rows are the columns of <paramref name="rows"/>, which is overwritten. A row with gaps is measured
    /// by the cells that it has, and scaled up to the size of a whole one.
    /// </summary>
    public static RowDistances Of(Covariance training, Tall loadings, Tall rows)
    {
        CovarianceOperator covariance = training.ToOperator();
        (Matrix whitening, Tall slopes) = Regress(covariance, loadings);
        if (!double.IsNaN(Simd.Best.SumAbs(rows.Data)))
        {
            return Measure(rows, loadings, whitening, slopes);
        }

        double[] noise = ResidualVariances.Of(covariance.Diagonal, slopes.ToMatrix());
        Matrix weights = loadings.Times(whitening).ToMatrix();
        var predictor = new GapPredictor(weights, slopes.ToMatrix(), noise, (long)training.EffectiveRows);
        double[][] filled = rows.ToColumns();
        int[][] gaps = Array.ConvertAll(filled, GapPredictor.GapsOf);
        Coverage[] coverages = [.. filled.Zip(gaps, predictor.Fill)];
        RowDistances distances = Measure(Tall.FromColumns(filled), loadings, whitening, slopes, gaps);
        for (int k = 0; k < filled.Length; k++)
        {
            Span<double> scores = distances.WhitenedScores.Row(k);
            Simd.Best.Combine(1 / Math.Sqrt(coverages[k].TSquaredMean), scores, 0, scores, scores);
            distances.Residuals[k] /= coverages[k].ResidualMean;
        }

        return distances;
    }

    /// <summary>The same for some sparse rows, whose residuals are never formed.</summary>
    public static RowDistances Of(Covariance training, Tall loadings, ScaledSparseRows rows, int[] chosen)
    {
        (Matrix whitening, Tall slopes) = Regress(training.ToOperator(), loadings);
        Matrix scores = rows.Scores(chosen, loadings) * whitening;

        // ‖z − St‖² = ‖z‖² + t · (SᵀSt − 2Sᵀz).
        Matrix pull = (scores * Products.Gram(slopes)) - (2 * rows.Scores(chosen, slopes));
        double Residual(double squared, int k) => Math.Max(squared + Simd.Best.Dot(scores.Row(k), pull.Row(k)), 0);
        return new RowDistances(scores, [.. rows.SquaredLengths(chosen).Select(Residual)]);
    }

    public IEnumerable<double> TSquared() =>
        Residuals.Select((_, row) => Simd.Best.Dot(WhitenedScores.Row(row), WhitenedScores.Row(row)));

    public int CountBeyond(double tSquaredLimit, double residualLimit) =>
        TSquared().Zip(Residuals).Count(row => row.First > tSquaredLimit || row.Second > residualLimit);

    /// <summary>The sum over the rows of each whitened score's square.</summary>
    public double[] ScoreSquares() =>
        Array.ConvertAll(WhitenedScores.Transpose().ToArray(), scores => Simd.Best.Dot(scores, scores));

    /// <summary>What whitens the scores, and the variables' slopes on the whitened scores.</summary>
    private static (Matrix Whitening, Tall Slopes) Regress(CovarianceOperator covariance, Tall loadings)
    {
        Matrix image = covariance.SparseImage(loadings);
        Matrix whitening = Decompositions.Whitening(covariance.Compress(loadings, image), out _, Model.NegligibleShare);
        return (whitening, covariance.Expand(image * whitening));
    }

    private static RowDistances Measure(Tall rows, Tall loadings, Matrix whitening, Tall slopes, int[][]? gaps = null)
    {
        Matrix scores = Products.Gram(rows, loadings) * whitening;
        Products.Multiply(slopes, -scores.Transpose(), rows, 1);
        for (int k = 0; k < gaps?.Length; k++)
        {
            foreach (int gap in gaps[k])
            {
                rows[gap, k] = 0;
            }
        }

        return new RowDistances(scores, Products.SquaredColumnLengths(rows));
    }
}
