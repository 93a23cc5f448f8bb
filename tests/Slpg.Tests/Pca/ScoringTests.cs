using MathNet.Numerics.Distributions;
using Slpg.Pca.Measuring;
using Slpg.Pca.Preparing;
using Slpg.Pca.Scoring;
using Slpg.Pca.Structures;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class ScoringTests
{
    private static readonly DataSet Wine = Load("wine.csv");

    [Fact]
    public void The_statistics_match_their_definitions()
    {
        Model model = Fit(Cov(Wine), 3, Each(4));
        Oracle raw = Wine.Values.ToOracle();
        Oracle covariance = TwoPassCovariance(raw);
        var mean = raw.ColumnSums() / raw.RowCount;
        Oracle data = raw.MapIndexed((_, j, value) => (value - mean[j]) / Math.Sqrt(covariance[j, j]));
        Oracle scores = data * model.Loadings.ToOracle().Transpose();
        Oracle residuals = data - (scores * scores.QR().Solve(data));
        Oracle precision = TwoPassCovariance(scores).Inverse();

        var scorer = new Scorer(model, 0.99);
        for (int k = 0; k < Wine.Observations; k++)
        {
            Score score = scorer.Score("", Wine.Values[k]);
            Near([scores.Row(k).ToArray()], [score.Components], 1e-12);
            Assert.Equal(scores.Row(k) * precision * scores.Row(k), score.TSquared.Value, 1e-10);
            Assert.Equal(residuals.Row(k) * residuals.Row(k), score.Residual.Value, 1e-10);
        }
    }

    [Fact]
    public void The_limit_of_TSquared_is_the_textbook_one()
    {
        var scorer = new Scorer(Fit(Cov(Wine), 3, Each(4)), 0.99);
        double factor = 3 * ((178.0 * 178) - 1) / (178 * 175);
        Assert.Equal(factor * FisherSnedecor.InvCDF(3, 175, Math.Sqrt(0.99)), scorer.Limits.Value.TSquared, 1e-6);
    }

    [Fact]
    public void A_contribution_is_how_far_correcting_one_variable_lowers_the_index()
    {
        const double TSquaredLimit = 13;
        const double ResidualLimit = 17;
        Model model = Fit(Cov(Wine), 3, Each(4));
        var projection = new Projection(model);
        double IndexWithShift(int variable, double shift)
        {
            Standardizer.Of(model).Apply(Wine.Values[95], projection.Row);
            projection.Row[variable] += shift;
            projection.Measure();
            return (projection.TSquared / TSquaredLimit) + (projection.Residual / ResidualLimit);
        }

        double index = IndexWithShift(0, 0);
        double[] roots = new Contributions(projection, TSquaredLimit, ResidualLimit).SignedRoots();
        for (int variable = 0; variable < roots.Length; variable++)
        {
            // The index is a parabola in the shift, so three points give its minimum.
            double above = IndexWithShift(variable, 1);
            double below = IndexWithShift(variable, -1);
            double slope = (above - below) / 2;
            double curvature = above + below - (2 * index);
            Assert.Equal(slope * slope / (2 * curvature), roots[variable] * roots[variable], 1e-10);
        }
    }

    [Theory]
    [InlineData(300, 30)]
    [InlineData(60, 200)]
    public void The_faulty_variable_is_blamed_alone(int rows, int variables)
    {
        var scorer = new Scorer(Fit(Cov(Rows(Planted(rows, variables, 5, 1))), 3, Each(5)), 0.99);
        foreach (int faulty in new[] { 0, 7, 14, 22 })
        {
            double[] row = Planted(1, variables, 5, 50 + faulty).Data;
            row[faulty] += 40;
            Score score = scorer.Score("", row);
            Assert.True(score.IsOutlier);
            Assert.Equal([$"v{faulty + 1}"], score.TopContributors);
        }
    }

    [Fact]
    public void At_most_five_variables_are_blamed_and_the_worst_comes_first()
    {
        Model model = Fit(Cov(Rows(Planted(500, 30, 5, 1))), 3, Each(5));
        double[] row = [.. model.Center];
        for (int i = 20; i < 28; i++)
        {
            row[i] += i * model.Scale[i];
        }

        Assert.Equal(["v28", "v27", "v26", "v25", "v24"], new Scorer(model, 0.99).Score("", row).TopContributors);
    }

    [Fact]
    public void A_row_that_overflows_is_an_outlier()
    {
        Model model = Fit(Cov(Wine), 2, Each(3));
        double[] row = [.. model.Center];
        row[4] = 1e200;
        Assert.True(new Scorer(model, 0.99).Score("", row).IsOutlier);
    }

    [Fact]
    public void A_constant_that_moves_is_flagged_however_little()
    {
        Matrix data = Matrix.Create(50, 6, (i, j) => j == 5 ? 3 : Math.Sin((i + 1.0) * (j + 1)));
        Model model = Fit(Cov(Rows(data)), 2, Each(2));
        var scorer = new Scorer(model, 0.99);
        double[] usual = model.Center[..5];

        Assert.False(scorer.Score("", [.. usual, 3]).IsOutlier);
        Assert.False(scorer.Score("", [.. usual, Math.BitIncrement(3)]).IsOutlier);
        Assert.False(scorer.Score("", [.. usual, double.NaN]).IsOutlier);
        Score moved = scorer.Score("", [.. usual, 3.001]);
        Assert.True(moved.IsOutlier);
        Assert.Equal(["v6"], moved.TopContributors);
    }

    [Fact]
    public void A_gap_is_reported_or_filled()
    {
        Model model = Fit(Cov(Rows(Planted(50, 6, 2, 1))), 2, Each(2));
        var scorer = new Scorer(model, 0.99);
        double[] row = [1, double.NaN, 0, 0, 2, 1];

        Score gappy = scorer.Score("x", row);
        Assert.Null(gappy.IsOutlier);
        Assert.Null(gappy.Components);
        Assert.Equal(["v2"], gappy.Missing);

        Score filled = scorer.Score("x", row, fillGaps: true);
        row[1] = model.Center[1];
        Assert.Equal(scorer.Score("x", row).Components, filled.Components);
    }

    [Fact]
    public void With_all_components_only_TSquared_decides()
    {
        var scorer = new Scorer(Fit(Cov(Rows(Gaussian(2000, 3, 1))), 3, L1(0)), 0.9);
        int outliers = Gaussian(4000, 3, 2).ToArray().Count(row => scorer.Score("", row).IsOutlier == true);
        Assert.InRange(outliers, 320, 480);
    }

    [Fact]
    public void Too_few_rows_give_scores_but_no_verdict()
    {
        Model model = Fit(Cov(Rows(Gaussian(4, 9, 1))), 2, new Sparsity.KeepVariance(Structure.Entries, 0.9));
        Score score = new Scorer(model, 0.99).Score("", new double[9]);
        Assert.Null(score.IsOutlier);
        Assert.Equal(2, score.Components.Length);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(double.NaN)]
    public void A_confidence_must_be_a_probability(double confidence) =>
        Refused("InvalidOption", () => new Scorer(Fit(Cov(Wine), 1, L1(0)), confidence), "-Confidence");
}
