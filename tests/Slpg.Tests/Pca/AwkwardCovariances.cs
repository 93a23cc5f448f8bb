using Slpg.Pca.Statistics;

namespace Slpg.Tests;

public enum Awkwardness
{
    None,
    Wide,
    Unstandardized,
    CopiesAndConstant,
    Ties,

    /// <summary>Singular, and then saved with six decimals, so that it has small negative eigenvalues.</summary>
    Rounded,
}

/// <summary>Made-up covariances of the kinds on which a proof could go wrong.</summary>
internal static class AwkwardCovariances
{
    public static Covariance Make(Awkwardness kind, int variables, int seed)
    {
        // Skewed weights give correlations of both signs and of all sizes.
        int rows = kind is Awkwardness.Wide or Awkwardness.Rounded ? Math.Max(4, variables / 2) : 3 * variables;
        Matrix weights = Gaussian(3, variables, seed + 1).Map(value => value * Math.Abs(value));
        Matrix data = Gaussian(rows, variables, seed) + (Gaussian(rows, 3, seed + 2) * weights);
        Covariance Altered(Func<int, int, double> entry, bool standardize) =>
            Cov(Rows(Matrix.Create(rows, variables, entry)), standardize);

        return kind switch
        {
            Awkwardness.Unstandardized => Altered((i, j) => data[i, j] * Math.Pow(10, weights[0, j] % 4), false),
            Awkwardness.CopiesAndConstant => Altered((i, j) => j == 0 ? 7 : (j - 2.5) * data[i, (j + 1) / 2], true),
            Awkwardness.Ties => Bare(variables, (i, j) => i == j ? 1 : TiedCorrelation(i, j, seed)),
            Awkwardness.Rounded => Rounded(Cov(Rows(data)).Values),
            _ => Cov(Rows(data)),
        };
    }

    public static Covariance Bare(int variables, Func<int, int, double> entry) =>
        GivenCovariance.From(
            [.. Enumerable.Range(1, variables).Select(j => $"v{j}")],
            Matrix.Create(variables, variables, entry),
            "The matrix"
        );

    private static double TiedCorrelation(int i, int j, int seed) => i % 2 == j % 2 ? 0.4 * (seed % 3) : 0;

    private static Covariance Rounded(double[][] values) =>
        Bare(values.Length, (i, j) => Math.Round(values[Math.Min(i, j)][Math.Max(i, j)], 6));
}
