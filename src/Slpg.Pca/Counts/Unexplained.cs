using Slpg.Kernels;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Counts;

/// <summary>
/// The covariance that is left after regressing every variable on the scores of some components: L − QQᵀ.
/// </summary>
internal sealed class Unexplained : IDisposable
{
    /// <summary>A score that adds less than this share of its own variance is too noisy to regress on.</summary>
    private const double DependentScoreShare = 1e-10;

    private readonly SearchCovariance covariance;
    private readonly PaddedColumns totals;

    public Unexplained(SearchCovariance covariance, SparseColumns x)
    {
        this.covariance = covariance;
        using SparseProduct product = covariance.Times(x);
        Scores = product.Scores();
        Covariances = product.Expand(Decompositions.Whitening(Scores, out _, DependentScoreShare));

        totals = new PaddedColumns(covariance.Size, 2);
        Span<double> explained = totals.Entries(0);
        Span<double> left = totals.Entries(1);
        for (int j = 0; j < Covariances.Columns; j++)
        {
            Simd.Best.Hadamard(Covariances.Entries(j), Covariances.Entries(j), left);
            Simd.Best.Combine(1, explained, 1, left, explained);
        }

        Simd.Best.Combine(1, covariance.Diagonal, -1, explained, left);
        Simd.Best.PositivePart(left);
    }

    /// <summary>XᵀLX.</summary>
    public Matrix Scores { get; }

    /// <summary>Q: the covariance of each variable with the decorrelated, unit-variance scores.</summary>
    public PaddedColumns Covariances { get; }

    /// <summary>The variance of each variable that the scores explain.</summary>
    public ReadOnlySpan<double> Explained => totals.Entries(0);

    /// <summary>The variance of each variable that the scores leave.</summary>
    public ReadOnlySpan<double> Variances => totals.Entries(1);

    /// <summary>What the scores leave of a variable, as a share of its own variance.</summary>
    public double Share(int variable)
    {
        double own = covariance.Diagonal[variable];
        return own > 0 ? Variances[variable] / own : 0;
    }

    /// <summary>Some columns of L − QQᵀ.</summary>
    public PaddedColumns Columns(int[] variables)
    {
        PaddedColumns result = covariance.Columns(variables);
        for (int k = 0; k < variables.Length; k++)
        {
            Span<double> column = result.Column(k);
            for (int j = 0; j < Covariances.Columns; j++)
            {
                Simd.Best.Combine(1, column, -Covariances.Column(j)[variables[k]], Covariances.Column(j), column);
            }
        }

        return result;
    }

    public void Dispose()
    {
        Covariances.Dispose();
        totals.Dispose();
    }
}
