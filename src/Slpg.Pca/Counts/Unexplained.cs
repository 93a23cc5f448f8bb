using Slpg.Kernels;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>
/// The covariance that is left after regressing every variable on the scores of some components: L − QQᵀ.
/// </summary>
internal sealed class Unexplained
{
    /// <summary>A score that adds less than this share of its own variance is too noisy to regress on.</summary>
    private const double DependentScoreShare = 1e-10;

    private readonly CovarianceOperator covariance;
    private readonly double[] variances;

    public Unexplained(CovarianceOperator covariance, Tall x)
    {
        this.covariance = covariance;
        variances = covariance.Diagonal;
        Matrix image = covariance.SparseImage(x);
        Scores = covariance.Compress(x, image);
        Matrix whitening = Decompositions.Whitening(Scores, out int rank, DependentScoreShare);
        Covariances = rank == 0 ? x.Like() : covariance.Expand(image * whitening);
        Explained = Products.SquaredRowLengths(Covariances);
    }

    /// <summary>XᵀLX.</summary>
    public Matrix Scores { get; }

    /// <summary>Q: the covariance of each variable with the decorrelated, unit-variance scores.</summary>
    public Tall Covariances { get; }

    /// <summary>The variance of each variable that the scores explain.</summary>
    public double[] Explained { get; }

    /// <summary>The variance of a variable that the scores leave.</summary>
    public double Variance(int variable) => Math.Max(variances[variable] - Explained[variable], 0);

    /// <summary>The same as a share of its own variance.</summary>
    public double Share(int variable) => variances[variable] > 0 ? Variance(variable) / variances[variable] : 0;

    /// <summary>Some columns of L − QQᵀ.</summary>
    public void GetColumns(int[] variables, Tall result)
    {
        covariance.GetColumns(variables, result);
        Products.Multiply(Covariances, -Covariances.SelectRows(variables).ToMatrix().Transpose(), result, 1);
    }
}
