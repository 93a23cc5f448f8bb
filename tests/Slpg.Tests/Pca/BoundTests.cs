using CsCheck;
using Slpg.Pca.Proofs;
using Slpg.Pca.Structures;
using static Slpg.Tests.CountRequests;

namespace Slpg.Tests;

/// <summary>
/// Each argument runs alone and from a poor fit, and its bound is compared with enumeration after every step. That
/// covers each place at which the time limit can end it.
/// </summary>
public class BoundTests
{
    /// <summary>What the enumeration's own rounding may add to an optimum.</summary>
    private const double OracleRounding = 1e-14;

    /// <summary>Enough for a few ceilings. The searches that can close are run to their end.</summary>
    private const double UsualWork = 4e6;

    private static readonly Gen<int> Seeds = Gen.Int[0, 1_000_000];

    public static TheoryData<Awkwardness> Kinds => [.. Enum.GetValues<Awkwardness>()];

    [Theory, MemberData(nameof(Kinds))]
    public void One_component_is_bounded_and_the_search_ends_at_the_optimum(Awkwardness kind) =>
        ForAll(Gen.Select(Seeds, Gen.Int[1, 11]), 12, draw =>
        {
            (int seed, int count) = draw;
            Covariance covariance = AwkwardCovariances.Make(kind, 12, seed);
            double optimum = new Enumeration(covariance).OnSharedVariables(1, count);
            Assert.Equal(optimum, Check(covariance, 1, Each(count), optimum), 1e-8);
        });

    [Theory]
    [InlineData(Awkwardness.Wide)]
    [InlineData(Awkwardness.Unstandardized)]
    public void Neighbours_that_are_not_listed_are_allowed_for(Awkwardness kind) => ForAll(Seeds, 1, seed =>
        {
            Covariance covariance = AwkwardCovariances.Make(kind, 62, seed);
            double optimum = new Enumeration(covariance).OnSharedVariables(1, 3);
            Assert.Equal(optimum, Check(covariance, 1, Each(3), optimum), 1e-8);
        });

    [Theory, MemberData(nameof(Kinds))]
    public void Shared_variables_are_bounded_and_the_search_ends_at_the_optimum(Awkwardness kind) =>
        ForAll(Gen.Select(Seeds, Gen.Int[2, 3], Gen.Int[0, 7]), 6, draw =>
        {
            (int seed, int components, int spare) = draw;
            Covariance covariance = AwkwardCovariances.Make(kind, 11, seed);
            double optimum = new Enumeration(covariance).OnSharedVariables(components, components + spare);
            Assert.Equal(optimum, Check(covariance, components, Shared(components + spare), optimum), 1e-8);
        });

    [Theory, MemberData(nameof(Kinds))]
    public void A_count_for_each_component_is_bounded(Awkwardness kind) =>
        ForAll(Gen.Select(Seeds, Gen.Int[1, 3].Array[2, 3]), 3, draw =>
        {
            (int seed, int[] counts) = draw;
            bool Allows(int[] sizes) => sizes.Order().Zip(counts.Order()).All(pair => pair.First <= pair.Second);
            CheckSeveral(kind, seed, counts.Length, Each(counts), Allows);
        });

    [Theory, MemberData(nameof(Kinds))]
    public void A_total_of_non_zeros_is_bounded(Awkwardness kind) =>
        ForAll(Gen.Select(Seeds, Gen.Int[2, 3], Gen.Int[0, 4]), 3, draw =>
        {
            (int seed, int components, int spare) = draw;
            int total = components + spare;
            CheckSeveral(kind, seed, components, InAll(total), sizes => sizes.Sum() <= total);
        });

    [Fact]
    public void A_split_between_the_searched_counts_is_bounded()
    {
        // Two groups of equally correlated variables. The best model takes one each, and neither size is searched.
        double Entry(int i, int j) => (i < 41) == (j < 41) ? 0.9 : 0;
        Covariance covariance = AwkwardCovariances.Bare(84, (i, j) => i == j ? 1 : Entry(i, j));
        double optimum = (2 + (0.9 * 82)) / 84;
        Assert.Empty(Seats.For(InAll(84), 2, 84).Grid.Intersect([41, 43]));
        Assert.InRange(Check(covariance, 2, InAll(84), optimum, work: 1e8), optimum, 1.01 * optimum);
    }

    [Fact]
    public void Variances_of_very_different_sizes_leave_the_ceiling_close()
    {
        Covariance covariance = AwkwardCovariances.Make(Awkwardness.Unstandardized, 4, 507148);
        double optimum = new Enumeration(covariance).Relaxed(3, sizes => sizes.Sum() == 3);
        var pca = ProblemOf(covariance, 3);
        var bound = new CeilingBound(new Question(pca, InAll(3), optimum * pca.Total));
        while (!bound.IsSpent)
        {
            bound.Step();
        }

        Assert.InRange(bound.Bound / pca.Total, optimum, 1.0001 * optimum);
        Check(covariance, 3, InAll(3), optimum, work: double.PositiveInfinity);
    }

    [Fact]
    public void The_largest_values_are_summed_from_above() =>
        ForAll(Gen.Select(Gen.Int[0, 6].Array[0, 40], Gen.Int[0, 45], Gen.Double[1, 30]), 300, draw =>
        {
            (int[] levels, int count, double skew) = draw;
            double[] values = Array.ConvertAll(levels, level => Math.Pow(level / 6.1, skew));
            double exact = values.OrderDescending().Take(count).Sum();
            Assert.InRange(TopSum.Of(values, count), exact * (1 - 1e-14), exact * (1 + 1e-12));
            Assert.InRange(TopSum.Roughly(values, count), exact * (1 - 1e-14), exact * (1 + 2e-3));
        });

    private static void CheckSeveral(
        Awkwardness kind,
        int seed,
        int components,
        Sparsity request,
        Func<int[], bool> allows
    )
    {
        Covariance covariance = AwkwardCovariances.Make(kind, components == 2 ? 5 : 4, seed);
        var enumeration = new Enumeration(covariance);
        double optimum = enumeration.Reached(components, allows);

        // The relaxation needs a real factor, which an indefinite matrix does not have.
        if (kind != Awkwardness.Rounded)
        {
            double relaxed = enumeration.Relaxed(components, allows);
            Assert.True(relaxed >= optimum * (1 - 1e-3), $"The relaxation has only {relaxed} for {optimum}.");
            optimum = Math.Max(optimum, relaxed);
        }

        // An optimiser that fell short of the fit would make this test too easy.
        Assert.InRange(Fit(covariance, components, request).ExplainedVariance, 0, optimum * (1 + 1e-3));
        Check(covariance, components, request, optimum);
    }

    /// <summary>Returns the least bound that any of the arguments came to, as a share.</summary>
    private static double Check(
        Covariance covariance,
        int components,
        Sparsity request,
        double optimum,
        double work = UsualWork
    )
    {
        var pca = ProblemOf(covariance, components);
        var question = new Question(pca, request, explained: pca.Operator.Diagonal.Min());
        double Share(double bound) => bound * (1 + question.Rounding) / pca.Total;

        double least = Share(question.Bound);
        Assert.True(least >= optimum - OracleRounding, $"Ordinary PCA gives {least} for {optimum}.");
        foreach (Argument argument in Prover.Arguments(question))
        {
            while (!argument.IsSpent && (argument.Work < work || argument is SingleBound or SpectralBound))
            {
                argument.Step();
                least = Math.Min(least, Share(argument.Bound));
                Assert.True(least >= optimum - OracleRounding, $"{argument} gives {least} for {optimum}.");
            }
        }

        return Math.Min(1, least);
    }
}
