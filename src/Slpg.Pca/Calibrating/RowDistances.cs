using Slpg.Kernels;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Calibrating;

/// <summary>Many rows measured against loadings at once: their whitened scores, a row each, and residuals.</summary>
internal sealed record RowDistances(Matrix WhitenedScores, double[] Residuals)
{
    /// <summary>The prepared rows are the columns of <paramref name="rows"/>, which is overwritten.</summary>
    public static RowDistances Of(Covariance training, Tall loadings, Tall rows)
    {
        var covariance = CovarianceOperator.Of(training);
        Matrix image = covariance.Image(loadings);
        Matrix scoreCovariance = covariance.Compress(loadings, image);
        Matrix whitening = Decompositions.Whitening(scoreCovariance, out _, Model.NegligibleShare);
        Matrix scores = Products.Gram(rows, loadings) * whitening;

        Tall slopes = covariance.Expand(image * whitening);
        Products.Multiply(slopes, -scores.Transpose(), rows, 1);
        double[] residuals = Array.ConvertAll(rows.ToColumns(), residual => Simd.Best.Dot(residual, residual));
        return new RowDistances(scores, residuals);
    }

    public int CountBeyond(double tSquaredLimit, double residualLimit)
    {
        double TSquared(int row) => Simd.Best.Dot(WhitenedScores.Row(row), WhitenedScores.Row(row));
        return Residuals.Where((residual, row) => residual > residualLimit || TSquared(row) > tSquaredLimit).Count();
    }

    /// <summary>The sum over the rows of each whitened score's square.</summary>
    public double[] ScoreSquares() =>
        Array.ConvertAll(WhitenedScores.Transpose().ToArray(), scores => Simd.Best.Dot(scores, scores));
}
