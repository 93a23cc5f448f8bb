using CsCheck;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;
using static Slpg.Tests.CountRequests;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class CountPcaTests
{
    private static readonly Covariance Wine = Cov(Load("wine.csv"));

    // The last figure is the best of R's elasticnet, nsprcomp and msPCA, scikit-learn, and a NumPy prototype.
    [Theory]
    [InlineData("wine.csv", 3, CountKind.PerComponent, 4, 0.52245)]
    [InlineData("wdbc.csv", 5, CountKind.PerComponent, 5, 0.47365)]
    [InlineData("wine.csv", 3, CountKind.NonZeros, 12, 0.56666)]
    [InlineData("wdbc.csv", 5, CountKind.NonZeros, 25, 0.56939)]
    [InlineData("wine.csv", 3, CountKind.Variables, 8, 0.51378)]
    [InlineData("wdbc.csv", 5, CountKind.Variables, 10, 0.33048)]
    public void The_best_peer_is_matched(string file, int components, CountKind kind, int count, double peer)
    {
        Model model = Fit(Cov(Load(file)), components, Request(kind, count));

        Assert.InRange(model.ExplainedVariance, peer, model.OrdinaryVariance);
        Assert.True(model.Converged);
    }

    [Fact]
    public void Loadings_are_orthonormal_and_within_any_count()
    {
        var cases = Gen.Select(Gen.Int[3, 14], Gen.Int[1, 4], Gen.Int[0, 9999]);
        ForAll(cases, 90, drawn =>
        {
            (int variables, int components, int seed) = drawn;
            CheckRandomCounts(variables, Math.Min(components, variables), seed);
        });
    }

    [Fact]
    public void A_refit_on_a_support_that_barely_has_a_solution_keeps_its_zeros() => CheckRandomCounts(4, 4, 4907);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Exhaustive_search_does_no_better(int components)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            Matrix factors = seed % 3 * 0.4 * Gaussian(30, 4, ~seed) * Gaussian(4, 12, seed + 500);
            Covariance covariance = Cov(Rows(Gaussian(30, 12, seed) + factors), standardize: seed % 2 == 0);
            int count = components + 1 + (seed % 5);

            double best = BestShareByEnumeration(covariance, components, count);
            double found = Fit(covariance, components, components == 1 ? Each(count) : Shared(count)).ExplainedVariance;

            Assert.InRange(found, best * (1 - 1e-7), best + 1e-12);
        }
    }

    [Theory]
    [InlineData(200, 60, 1)]
    [InlineData(60, 400, 2)]
    [InlineData(80, 2000, 3)]
    public void A_planted_support_comes_back(int rows, int variables, int seed)
    {
        Covariance covariance = Cov(Rows(Planted(rows, variables, 8, seed)));
        int[][] planted = [.. Enumerable.Range(0, 24).Chunk(8)];

        Assert.Equal(planted, SortedSupports(Fit(covariance, 3, Each(8))));
        Assert.Equal(planted, SortedSupports(Fit(covariance, 3, InAll(24))));
        Assert.Equal(Enumerable.Range(0, 24), SortedSupports(Fit(covariance, 3, Shared(24)))[0]);
    }

    [Theory]
    [InlineData(Penalty.L1, 0.9)]
    [InlineData(Penalty.L1, 0.6)]
    [InlineData(Penalty.L21, 0.8)]
    [InlineData(Penalty.L1, 1)]
    public void KeepVariance_finds_the_smallest_count_that_is_enough(Penalty penalty, double share)
    {
        Model model = Fit(Wine, 3, new Sparsity.KeepVariance(Structure.Of(penalty), share));
        int count = penalty == Penalty.L1 ? model.NonZero : model.VariablesUsed;
        Model sparser = Fit(Wine, 3, new Sparsity.Total(Structure.Of(penalty), count - 1));

        Assert.InRange(model.ExplainedVariance / model.OrdinaryVariance, share - 1e-11, 1 + 1e-11);
        Assert.InRange(sparser.ExplainedVariance / model.OrdinaryVariance, 0, share - 1e-12);
    }

    [Fact]
    public void A_bracket_closes_on_the_smallest_count_that_passes_to_half_a_percent() =>
        ForAll(Gen.Int[3, 5000], 200, smallest =>
        {
            var bracket = new CountBracket(least: 3, most: 5000);
            int passed = 5000;
            while (!bracket.IsClosed)
            {
                int count = bracket.Middle;
                bracket.Narrow(count, isEnough: count >= smallest);
                passed = count >= smallest ? count : passed;
            }

            Assert.InRange(passed, smallest, 1.005 * smallest);
        });

    [Theory]
    [InlineData("wine.csv", 4, CountKind.NonZeros, 30)]
    [InlineData("wine.csv", 4, CountKind.PerComponent, 13)]
    [InlineData("wdbc.csv", 3, CountKind.Variables, 15)]
    public void A_larger_count_explains_no_less(string file, int components, CountKind kind, int most)
    {
        Covariance covariance = Cov(Load(file));
        int least = kind == CountKind.PerComponent ? 1 : components;
        double before = 0;
        for (int count = least; count <= most; count++)
        {
            double explained = Fit(covariance, components, Request(kind, count)).ExplainedVariance;
            Assert.InRange(explained, before - 1e-9, 1);
            before = explained;
        }
    }

    [Fact]
    public void With_crowded_components_a_larger_count_still_explains_more()
    {
        int[] counts = [2, 4, 6, 9];
        Model[] models = Array.ConvertAll(counts, count => Fit(Wine, 13, Each(count), new() { Starts = 4 }));
        Model grown = Fit(Wine, 13, Each(6), new() { InitialPoint = models[1].Point });

        Assert.Equal(models.OrderBy(model => model.ExplainedVariance), models);
        Assert.InRange(grown.ExplainedVariance, models[1].ExplainedVariance - 1e-9, 1);
    }

    [Fact]
    public void More_components_than_the_rank_converge_with_a_warning()
    {
        Matrix three = Gaussian(30, 3, 1);
        Matrix repeated = Matrix.Create(30, 8, (i, j) => three[i, j % 3]);

        Model model = Fit(Cov(Rows(repeated), standardize: false), 5, Each(2));

        Assert.True(model.Converged);
        Assert.Contains("-Components 3", model.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_search_that_is_cut_short_says_so()
    {
        Model model = Fit(Wine, 3, Each(3), new() { TimeLimit = TimeSpan.FromTicks(1) });

        Assert.Equal(StopReason.TimeLimit, model.StopReason);
        Assert.EndsWith("search cut short", model.Method, StringComparison.Ordinal);
    }

    [Fact]
    public void An_impossible_count_gives_the_possible_range()
    {
        Refused("InvalidCount", () => Fit(Wine, 3, Each(14)), "-NonZero", "from 1 to 13");
        Refused("InvalidCount", () => Fit(Wine, 3, Each(4, 4)), "2 counts for 3 components");
        Refused("InvalidCount", () => Fit(Wine, 3, InAll(2)), "-TotalNonZero", "from 3 to 39");
        Refused("InvalidCount", () => Fit(Wine, 3, Shared(0)), "-VariableCount", "from 3 to 13");
        Refused("InvalidOption", () => Fit(Wine, 3, new Sparsity.KeepVariance(Structure.Entries, 90)), "0.9");
    }

    [Fact]
    public void The_gradient_of_the_adjusted_variance_matches_finite_differences()
    {
        var objective = new AdjustedVarianceObjective(Wine.ToOperator(), order: [2, 0, 1]);
        var point = Kernels.Tall.From(Gaussian(13, 3, 1));

        Assert.True(GradientCheck.Run(objective, point, new Random(1), 1e-7).Passed);
    }

    /// <summary>Fits each kind of count to two factors and some noise, which for one seed in four is none.</summary>
    private static void CheckRandomCounts(int variables, int components, int seed)
    {
        int rows = 8 + (seed % 9);
        Matrix factors = Gaussian(rows, 2, seed) * Gaussian(2, variables, seed + 1);
        Matrix noise = seed % 4 * 0.3 * Gaussian(rows, variables, seed + 2);
        Covariance covariance = Cov(Rows(factors + noise), standardize: seed % 2 == 0);
        var random = new Random(seed);
        int[] counts = [.. Enumerable.Range(0, components).Select(_ => random.Next(1, variables + 1))];
        int total = random.Next(components, (variables * components) + 1);
        int shared = random.Next(components, variables + 1);

        Model perComponent = Fit(covariance, components, Each(counts));
        Model inAll = Fit(covariance, components, InAll(total));
        Model sharing = Fit(covariance, components, Shared(shared));

        IEnumerable<int> sizes = SortedSupports(perComponent).Select(support => support.Length).Order();
        Assert.All(sizes.Zip(counts.Order()), pair => Assert.InRange(pair.First, 1, pair.Second));
        Assert.InRange(SortedSupports(inAll).Sum(support => support.Length), components, total);
        Assert.InRange(sharing.VariablesUsed, components, shared);
        foreach (Model model in new[] { perComponent, inAll, sharing })
        {
            Oracle loadings = model.Loadings.ToOracle();
            Near(Oracle.Build.DenseIdentity(components), loadings.TransposeAndMultiply(loadings), 1e-12);
            Assert.True(model.Converged, $"{model.Method}: {model.StopReason} at {model.Stationarity}");
        }
    }

    /// <summary>The most that ordinary PCA explains on any set of so many variables.</summary>
    private static double BestShareByEnumeration(Covariance covariance, int components, int count)
    {
        Oracle all = covariance.Values.ToOracle();
        double Explained(int set)
        {
            int[] chosen = [.. Enumerable.Range(0, all.RowCount).Where(i => (set & (1 << i)) != 0)];
            Oracle part = Oracle.Build.Dense(count, count, (i, j) => all[chosen[i], chosen[j]]);
            return Eigenvalues(part).Take(components).Sum();
        }

        IEnumerable<int> sets = Enumerable.Range(0, 1 << all.RowCount).Where(set => int.PopCount(set) == count);
        return sets.Max(Explained) / all.Trace();
    }
}
