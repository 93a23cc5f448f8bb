using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>
/// The covariance that is left after regressing every variable on the scores of some components: L − QQᵀ.
/// </summary>
internal sealed class Unexplained
{
    /// <summary>Each variable that is tried as the centre of a new component costs a column of L.</summary>
    private const int MostCentres = 24;

    /// <summary>At most one variable in so many is tried, or the same one would win every time.</summary>
    private const int VariablesPerCentre = 8;

    /// <summary>A score that adds less than this share of its own variance is too noisy to regress on.</summary>
    private const double DependentScoreShare = 1e-10;

    /// <summary>A variable with less than this share of its variance left has only rounding left.</summary>
    private const double ExhaustedShare = 1e-9;

    /// <summary>Keeps an exponential draw of exactly zero from being divided by.</summary>
    private const double LeastDraw = 1e-300;

    private readonly CovarianceOperator covariance;

    public Unexplained(CovarianceOperator covariance, Tall x)
    {
        Matrix image = covariance.Image(x);
        Matrix whitening = Decompositions.Whitening(covariance.Compress(x, image), out _, DependentScoreShare);
        this.covariance = covariance;
        Covariances = covariance.Expand(image * whitening);
        Explained = Products.SquaredRowLengths(Covariances);
    }

    /// <summary>Q: the covariance of each variable with the decorrelated, unit-variance scores.</summary>
    public Tall Covariances { get; }

    /// <summary>The variance of each variable that the scores explain.</summary>
    public double[] Explained { get; }

    /// <summary>A start in which each component is a random cluster of what the earlier ones leave.</summary>
    public static Tall SeedAll(PcaProblem pca, Func<int, int> size, Random random) =>
        Reseed(pca.Operator, pca.Eigenvectors, [.. Enumerable.Range(0, pca.Components)], size, random);

    /// <summary>A copy of X in which the given columns are random clusters, each of the size given for it.</summary>
    public static Tall Reseed(CovarianceOperator covariance, Tall x, int[] columns, Func<int, int> size, Random random)
    {
        Tall result = x.Clone();
        foreach (int j in columns)
        {
            result.SetColumn(j, new double[x.Rows]);
        }

        int centres = 1 + random.Next(Math.Max(2, x.Rows / VariablesPerCentre));
        foreach (int j in columns)
        {
            var rest = new Unexplained(covariance, result);
            result.SetColumn(j, rest.RandomCluster(size(j), Math.Min(centres, MostCentres), random));
        }

        return result;
    }

    /// <summary>The variance of a variable that the scores leave.</summary>
    public double Variance(int variable) => Math.Max(covariance.Diagonal[variable] - Explained[variable], 0);

    /// <summary>Some columns of L − QQᵀ.</summary>
    private Tall Columns(int[] variables)
    {
        Tall columns = covariance.Columns(variables);
        Products.Multiply(Covariances, -Covariances.SelectRows(variables).ToMatrix().Transpose(), columns, 1);
        return columns;
    }

    /// <summary>
    /// A new sparse component: of a few random variables, the one whose closest relatives share the most unexplained
    /// variance with it. A tight cluster found this way need not show in the leading eigenvectors.
    /// </summary>
    private double[] RandomCluster(int size, int tries, Random random)
    {
        int[] centres = DrawByVariance(tries, random);
        Tall columns = Columns(centres);
        double[] column = new double[covariance.Size];
        double[] best = new double[covariance.Size];
        best[centres[0]] = 1;
        double mostShared = 0;
        for (int k = 0; k < centres.Length; k++)
        {
            columns.GetColumn(k, column);
            int[] relatives = Selection.Largest(column, size);
            double squares = relatives.Sum(i => column[i] * column[i]);
            double variance = Variance(centres[k]);
            bool isExhausted = variance <= ExhaustedShare * covariance.Diagonal[centres[k]];
            if (isExhausted || squares / variance <= mostShared)
            {
                continue;
            }

            mostShared = squares / variance;
            Array.Clear(best);
            foreach (int i in relatives)
            {
                best[i] = column[i] / Math.Sqrt(squares);
            }
        }

        return best;
    }

    /// <summary>
    /// Draws variables without replacement, in proportion to their variance, as those with the largest ratio of it to
    /// an exponential draw (Efraimidis and Spirakis, 2006).
    /// </summary>
    private int[] DrawByVariance(int count, Random random)
    {
        double[] keys = new double[covariance.Size];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = Variance(i) / (LeastDraw - Math.Log(1 - random.NextDouble()));
        }

        return Selection.Largest(keys, count);
    }
}
