using Slpg.Pca.Problems;
using Slpg.Pca.Scoring;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class ScoringTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [Fact]
    public void The_statistics_match_their_definitions()
    {
        DataSet wine = Load("wine.csv");
        Model model = Fit(Cov(wine), 3, Each(4));
        Oracle raw = wine.Values.ToOracle(),
            spread = TwoPassCovariance(raw);
        Oracle data = raw.MapIndexed((_, j, value) => (value - (raw.Column(j).Sum() / 178)) / Math.Sqrt(spread[j, j]));
        Oracle scores = data * model.Loadings.ToOracle().Transpose(),
            residuals = data - (scores * scores.QR().Solve(data)),
            precision = TwoPassCovariance(scores).Inverse();
        var scorer = new Scorer(model, 0.99);
        for (int k = 0; k < 178; k++)
        {
            Score score = scorer.Score("", wine.Values[k]);
            Near([scores.Row(k).ToArray()], [score.Components], 1e-12);
            Assert.Equal(scores.Row(k) * precision * scores.Row(k), score.TSquared.Value, 1e-10);
            Assert.Equal(residuals.Row(k) * residuals.Row(k), score.Residual.Value, 1e-10);
        }

        Assert.Equal(
            3
                * ((178.0 * 178) - 1)
                / (178 * 175)
                * MathNet.Numerics.Distributions.FisherSnedecor.InvCDF(3, 175, Math.Sqrt(0.99)),
            scorer.Limits.Value.TSquared,
            1e-6
        );
    }

    [Theory]
    [InlineData(1000, 20, false, true), InlineData(40, 20, false, true), InlineData(60, 50, true, false)]
    [InlineData(100, 300, false, true), InlineData(40, 600, false, true), InlineData(40, 600, true, false)]
    public void False_alarms_come_at_the_stated_rate(int rows, int variables, bool penalized, bool standardize)
    {
        const int Models = 30,
            NewRows = 600;
        double strict = 0,
            loose = 0;
        for (int seed = 0; seed < Models; seed++)
        {
            Model model = Fit(
                Cov(Rows(Planted(rows, variables, 6, seed)), standardize),
                3,
                penalized ? L1(0.2 / Math.Sqrt(variables)) : Each(6),
                new() { Starts = penalized ? 1 : 4 }
            );
            double[][] fresh = Planted(NewRows, variables, 6, 1000 + seed).ToArray();
            double Rate(Scorer scorer) =>
                fresh.Count(row => scorer.Score("", row).IsOutlier == true) / (double)(Models * NewRows);
            (strict, loose) = (strict + Rate(new Scorer(model, 0.99)), loose + Rate(new Scorer(model, 0.95)));
        }

        output.WriteLine($"{strict:P2} at 0.99, {loose:P1} at 0.95");
        Assert.InRange(strict, 0.005, 0.02);
        Assert.InRange(loose, 0.03, 0.075);
    }

    [Theory, InlineData(300, 30), InlineData(60, 200)]
    public void The_faulty_variable_is_blamed_first(int rows, int variables)
    {
        var scorer = new Scorer(Fit(Cov(Rows(Planted(rows, variables, 5, 1))), 3, Each(5)), 0.99);
        foreach (int faulty in new[] { 0, 7, 14, 22 })
        {
            double[] row = Planted(1, variables, 5, 50 + faulty).Data;
            row[faulty] += 40;
            Score score = scorer.Score("", row);
            Assert.Equal((true, $"v{faulty + 1}"), (score.IsOutlier, score.TopContributors[0]));
        }
    }

    [Fact]
    public void A_constant_that_moves_is_flagged_however_little()
    {
        Model model = Fit(
            Cov(Rows(Matrix.Create(50, 6, (i, j) => j == 5 ? 3 : Math.Sin((i + 1.0) * (j + 1))))),
            2,
            Each(2)
        );
        double[] row = [.. model.Center];
        Assert.False(new Scorer(model, 0.99).Score("", row).IsOutlier);
        Assert.False(new Scorer(model, 0.99).Score("", [.. row[..5], double.NaN]).IsOutlier);
        row[5] += 0.001;
        Score score = new Scorer(model, 0.99).Score("", row);
        Assert.True(score.IsOutlier);
        Assert.Equal(["v6"], score.TopContributors);
    }

    [Fact]
    public void A_gap_is_reported_or_filled()
    {
        Model model = Fit(Cov(Rows(Planted(50, 6, 2, 1))), 2, Each(2));
        double[] row = [1, double.NaN, 0, 0, 2, 1];
        Score gappy = new Scorer(model, 0.99).Score("x", row),
            filled = new Scorer(model, 0.99).Score("x", row, fillGaps: true);
        Assert.Equal((null, null, "v2"), (gappy.IsOutlier, gappy.Components, Assert.Single(gappy.Missing)));
        row[1] = model.Center[1];
        Assert.Equal(new Scorer(model, 0.99).Score("x", row).Components, filled.Components);
    }

    [Fact]
    public void With_all_components_only_TSquared_decides()
    {
        var scorer = new Scorer(Fit(Cov(Rows(Gaussian(2000, 3, 1))), 3, L1(0)), 0.9);
        Assert.InRange(Gaussian(4000, 3, 2).ToArray().Count(row => scorer.Score("", row).IsOutlier == true), 320, 480);
    }

    [Fact]
    public void Too_few_rows_give_scores_but_no_verdict()
    {
        Score score = new Scorer(
            Fit(Cov(Rows(Gaussian(4, 9, 1))), 2, new Sparsity.KeepVariance(Penalty.L1, 0.9)),
            0.99
        ).Score("", new double[9]);
        Assert.Null(score.IsOutlier);
        Assert.Equal(2, score.Components.Length);
    }
}
