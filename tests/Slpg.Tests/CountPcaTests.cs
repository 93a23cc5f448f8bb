using CsCheck;
using Slpg.Models;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Pca.Training;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class CountPcaTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly Covariance Wine = Cov(Load("wine.csv"));

    // The first figure of each pair is the best of R's elasticnet, nsprcomp and msPCA, scikit-learn, and a NumPy prototype.
    [Theory]
    [InlineData("wine.csv", 3, "each", 4, 0.52245)]
    [InlineData("wdbc.csv", 5, "each", 5, 0.47365)]
    [InlineData("wine.csv", 3, "total", 12, 0.56666)]
    [InlineData("wdbc.csv", 5, "total", 25, 0.56939)]
    [InlineData("wine.csv", 3, "variables", 8, 0.51378)]
    [InlineData("wdbc.csv", 5, "variables", 10, 0.33048)]
    public void The_best_peer_is_matched(string file, int p, string kind, int count, double peer)
    {
        Model model = Fit(
            Cov(Load(file)),
            p,
            kind == "each" ? Each(count) : new Sparsity.Total(kind == "total" ? Penalty.L1 : Penalty.L21, count)
        );
        Assert.InRange(model.ExplainedVariance, peer, model.OrdinaryVariance);
        Assert.True(model.Converged);
    }

    [Fact]
    public void Loadings_are_orthonormal_and_within_any_count() =>
        ForAll(Gen.Select(Gen.Int[3, 14], Gen.Int[1, 4], Gen.Int[0, 9999]), 90, c =>
        {
            (int n, int p, int seed) = (c.Item1, Math.Min(c.Item1, c.Item2), c.Item3);
            var random = new Random(seed);
            Matrix data =
                (Gaussian(8 + (seed % 9), 2, seed) * Gaussian(2, n, seed + 1))
                + (seed % 4 * 0.3 * Gaussian(8 + (seed % 9), n, seed + 2));
            Covariance covariance = Cov(Rows(data), seed % 2 == 0);
            int[] counts = [.. Enumerable.Range(0, p).Select(_ => random.Next(1, n + 1))];
            int total = random.Next(p, (n * p) + 1),
                variables = random.Next(p, n + 1);
            Model[] models =
            [
                Fit(covariance, p, Each(counts)),
                Fit(covariance, p, new Sparsity.Total(Penalty.L1, total)),
                Fit(covariance, p, new Sparsity.Total(Penalty.L21, variables)),
            ];
            Assert.All(
                models[0].Loadings.Select(column => column.Count(value => value != 0)).Order().Zip(counts.Order()),
                pair => Assert.InRange(pair.First, 1, pair.Second)
            );
            Assert.InRange(models[1].Loadings.Sum(column => column.Count(value => value != 0)), p, total);
            Assert.InRange(models[2].VariablesUsed, p, variables);
            Assert.All(models, model =>
                Near(
                    Oracle.Build.DenseIdentity(p),
                    model.Loadings.ToOracle().TransposeAndMultiply(model.Loadings.ToOracle()),
                    1e-12
                )
            );
            Assert.All(models, model =>
                Assert.True(model.Converged, $"{model.Method}: {model.StopReason} at {model.Stationarity}")
            );
        });

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void Exhaustive_search_rarely_does_better(int p)
    {
        int optimal = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            int count = p + 1 + (seed % 5);
            Covariance covariance = Cov(
                Rows(Gaussian(30, 12, seed) + (seed % 3 * 0.4 * Gaussian(30, 4, ~seed) * Gaussian(4, 12, seed + 500))),
                seed % 2 == 0
            );
            Oracle l = covariance.Values.ToOracle();
            double best =
                Enumerable
                    .Range(0, 1 << 12)
                    .Where(mask => int.PopCount(mask) == count)
                    .Select(mask => Enumerable.Range(0, 12).Where(i => ((mask >> i) & 1) == 1).ToArray())
                    .Max(rows =>
                        Eigenvalues(Oracle.Build.Dense(count, count, (i, j) => l[rows[i], rows[j]])).Take(p).Sum()
                    ) / l.Trace();
            double found = Fit(
                covariance,
                p,
                p == 1 ? Each(count) : new Sparsity.Total(Penalty.L21, count)
            ).ExplainedVariance;
            Assert.InRange(found, 0.99 * best, best + 1e-12);
            optimal += found > best * (1 - 1e-7) ? 1 : 0;
        }

        output.WriteLine($"Optimal in {optimal} of 100.");
        Assert.InRange(optimal, 97, 100);
    }

    [Theory, InlineData(200, 60, 1), InlineData(60, 400, 2), InlineData(80, 2000, 3)]
    public void A_planted_support_comes_back(int rows, int variables, int seed)
    {
        Covariance covariance = Cov(Rows(Planted(rows, variables, 8, seed)));
        int[][] Supports(Model model) =>
            [
                .. model
                    .Loadings.Select(column => Enumerable.Range(0, variables).Where(i => column[i] != 0).ToArray())
                    .OrderBy(support => support[0]),
            ];
        int[][] truth = [.. Enumerable.Range(0, 24).Chunk(8)];
        Assert.Equal(truth, Supports(Fit(covariance, 3, Each(8))));
        Assert.Equal(truth, Supports(Fit(covariance, 3, new Sparsity.Total(Penalty.L1, 24))));
        Assert.Equal(Enumerable.Range(0, 24), Supports(Fit(covariance, 3, new Sparsity.Total(Penalty.L21, 24)))[0]);
    }

    [
        Theory,
        InlineData(Penalty.L1, 0.9),
        InlineData(Penalty.L1, 0.6),
        InlineData(Penalty.L21, 0.8),
        InlineData(Penalty.L1, 1)
    ]
    public void KeepVariance_finds_the_smallest_count_that_is_enough(Penalty penalty, double share)
    {
        Model model = Fit(Wine, 3, new Sparsity.KeepVariance(penalty, share));
        Model sparser = Fit(
            Wine,
            3,
            new Sparsity.Total(penalty, (penalty == Penalty.L1 ? model.NonZero : model.VariablesUsed) - 1)
        );
        Assert.InRange(model.ExplainedVariance / model.OrdinaryVariance, share - 1e-11, 1 + 1e-11);
        Assert.InRange(sparser.ExplainedVariance / model.OrdinaryVariance, 0, share - 1e-12);
    }

    [Fact]
    public void With_crowded_components_a_larger_count_still_explains_more()
    {
        Model[] models = [.. new[] { 2, 4, 6, 9 }.Select(count => Fit(Wine, 13, Each(count), new() { Starts = 4 }))];
        Assert.Equal(models.OrderBy(model => model.ExplainedVariance), models);
        Assert.InRange(
            Fit(Wine, 13, Each(6), new() { InitialPoint = models[1].Point }).ExplainedVariance,
            models[1].ExplainedVariance - 1e-9,
            1
        );
    }

    [Fact]
    public void More_components_than_the_rank_converge_with_a_warning()
    {
        Matrix three = Gaussian(30, 3, 1);
        Model model = Fit(Cov(Rows(Matrix.Create(30, 8, (i, j) => three[i, j % 3])), false), 5, Each(2));
        Assert.True(model.Converged);
        Assert.Contains("-Components 3", Assert.Single(model.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_search_that_is_cut_short_says_so()
    {
        DataSet data = Load("wine.csv");
        Model model = Trainer.Run(
            Wine,
            3,
            Each(3),
            new() { TimeLimit = TimeSpan.FromTicks(1) },
            new Bootstrap(50, data)
        );
        Assert.False(model.Converged);
        Assert.EndsWith("search cut short", model.Method, StringComparison.Ordinal);
        Assert.Contains("after 1 of 50", model.Warnings[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void An_impossible_count_gives_the_possible_range()
    {
        Refused("InvalidCount", () => Fit(Wine, 3, Each(14)), "-NonZero", "from 1 to 13");
        Refused("InvalidCount", () => Fit(Wine, 3, Each(4, 4)), "2 counts for 3 components");
        Refused("InvalidCount", () => Fit(Wine, 3, new Sparsity.Total(Penalty.L1, 2)), "-TotalNonZero", "from 3 to 39");
        Refused(
            "InvalidCount",
            () => Fit(Wine, 3, new Sparsity.Total(Penalty.L21, 0)),
            "-VariableCount",
            "from 3 to 13"
        );
        Refused("InvalidOption", () => Fit(Wine, 3, new Sparsity.KeepVariance(Penalty.L1, 90)), "0.9");
    }

    [Fact]
    public void The_gradient_of_the_adjusted_variance_matches_finite_differences() =>
        Assert.True(
            GradientCheck
                .Run(
                    new AdjustedVarianceObjective(CovarianceOperator.Of(Wine), [2, 0, 1]),
                    Kernels.Tall.From(Gaussian(13, 3, 1)),
                    new Random(1),
                    1e-7
                )
                .Passed
        );

    [Theory, InlineData(1, false), InlineData(2, false), InlineData(3, true)]
    public void The_recommendation_lands_near_the_planted_count(int seed, bool contiguous)
    {
        SparsityLevel[] path = new SparsityPath(
            3,
            Penalty.L1,
            PathKind.Total,
            null,
            5,
            contiguous,
            new Scaling(true, true)
        ).Run(Rows(Planted(200, 60, 6, seed)), new());
        SparsityLevel chosen = Assert.Single(path, row => row.Recommended),
            best = path.MaxBy(row => row.CrossValidatedVariance);
        Assert.InRange(chosen.NonZero, 15, 20);
        Assert.Equal(3, chosen.SuggestedComponents);
        Assert.Same(
            chosen,
            path.First(row => row.CrossValidatedVariance >= best.CrossValidatedVariance - best.StandardError)
        );
        Assert.All(path.Zip(path.Skip(1)), pair =>
            Assert.InRange(pair.Second.ExplainedVariance, pair.First.ExplainedVariance - 1e-9, 1)
        );
    }

    [Fact]
    public void Cross_validation_sees_through_noise()
    {
        SparsityLevel row = new SparsityPath(
            2,
            Penalty.L1,
            PathKind.Total,
            [40],
            5,
            false,
            new Scaling(true, true)
        ).Run(Rows(Gaussian(30, 300, 1)), new())[0];
        Assert.InRange(row.ExplainedVariance, 0.03, 1);
        Assert.InRange(row.CrossValidatedVariance, 0, 2 * 2.0 / 300);
        Assert.Equal(0, row.SuggestedComponents);
    }

    [Fact]
    public void The_bootstrap_tells_a_stable_variable_from_a_lucky_one()
    {
        DataSet data = Rows(Planted(120, 40, 4, 1));
        Model model = Trainer.Run(Cov(data), 3, Each(6), new(), new Bootstrap(40, data));
        for (int j = 0; j < 3; j++)
        {
            int block = Array.IndexOf(model.Loadings[j], model.Loadings[j].Max()) / 4;
            Assert.All(model.SelectionFrequency[j].Select((value, i) => (value, i)), cell =>
                Assert.InRange(cell.value, cell.i / 4 == block ? 0.95 : 0, cell.i / 4 == block ? 1 : 0.8)
            );
        }
    }
}
