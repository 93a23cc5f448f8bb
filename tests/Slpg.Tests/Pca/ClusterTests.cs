using CsCheck;
using static Slpg.Tests.CountRequests;

namespace Slpg.Tests;

/// <summary>Small components of wide data, which the leading eigenvectors do not show.</summary>
public class ClusterTests
{
    private const int ClusterSize = 4;

    [Fact]
    public void Strengths_are_the_sums_of_each_variables_largest_covariances()
    {
        var cases = Gen.Select(Gen.Int[3, 40], Gen.Int[9, 100], Gen.Int[0, 7], Gen.Bool);
        ForAll(cases, 40, drawn =>
        {
            (int rows, int variables, int relatives, bool standardize) = drawn;
            Matrix data = Gaussian(rows, variables, rows);
            var pca = ProblemOf(Cov(Rows(data), standardize), 1);
            double[][] matrix = pca.Covariance.Values;

            double[] strengths = pca.Kinship.Strengths(relatives, new());

            foreach ((int i, double strength) in pca.Active.Zip(strengths))
            {
                double others = matrix[i]
                    .Where((_, j) => j != i)
                    .Select(Math.Abs)
                    .OrderDescending()
                    .Take(relatives)
                    .Sum();
                Assert.Equal((matrix[i][i] + others) / pca.Unit, strength, 1e-5);
            }
        });
    }

    // The widest case is compared in groups, not pair by pair.
    [Theory]
    [InlineData(3000, CountKind.PerComponent)]
    [InlineData(3000, CountKind.NonZeros)]
    [InlineData(3000, CountKind.Variables)]
    [InlineData(17000, CountKind.PerComponent)]
    public void Tight_clusters_are_found_beside_a_broad_factor(int variables, CountKind kind)
    {
        int count = kind == CountKind.PerComponent ? ClusterSize : 2 * ClusterSize;

        Model model = Fit(Cov(Rows(HiddenClusters(variables))), 2, Request(kind, count));

        IEnumerable<int> used = SortedSupports(model).SelectMany(support => support).Distinct().Order();
        Assert.Equal(Enumerable.Range(0, 2 * ClusterSize), used);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_best_pair_of_wide_noise_is_found(int seed)
    {
        Covariance covariance = Cov(Rows(Gaussian(25, 800, seed)));
        double largestCorrelation = covariance.Values.SelectMany((row, i) => row.Take(i)).Max(Math.Abs);

        Assert.Equal(1 + largestCorrelation, 800 * Fit(covariance, 1, Each(2)).ExplainedVariance, 1e-9);
    }

    /// <summary>Two tight clusters among the first variables, and a loose factor over all of the others.</summary>
    private static Matrix HiddenClusters(int variables)
    {
        const int Observations = 30;
        double Weight(int factor, int variable)
        {
            int own = Math.Min(variable / ClusterSize, 2);
            double strength = own < 2 ? 6 : 0.5;
            return factor == own ? strength : 0;
        }

        return Gaussian(Observations, variables, 1)
            + (Gaussian(Observations, 3, 2) * Matrix.Create(3, variables, Weight));
    }
}
