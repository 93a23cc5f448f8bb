using Slpg.Pca.Scoring;
using static Slpg.Tests.Spoiled;

namespace Slpg.Tests;

public class GapScoringTests
{
    private const int Models = 6;

    [Theory]
    [InlineData(300, 20, 0, 0.2)]
    [InlineData(300, 20, 0, 0.5)]
    [InlineData(300, 20, 0.2, 0)]
    [InlineData(300, 20, 0.2, 0.2)]
    [InlineData(60, 300, 0.2, 0.2)]
    public void Rows_with_gaps_raise_false_alarms_at_the_stated_rate(int rows, int width, double trained, double scored)
    {
        double Rate(int seed)
        {
            Model model = Table($"{rows}x{width}", seed).WithGaps(trained, seed).FitWith(ThroughGaps);
            return model.PercentFlagged(Table($"600x{width}", 100 + seed).WithGaps(scored, 9 + seed));
        }

        Assert.InRange(Enumerable.Range(0, Models).Average(Rate), 0.5, 2);
    }

    [Fact]
    public void Limits_from_rows_with_gaps_hold_for_whole_rows()
    {
        var heldOut = new HeldOutLimits(Table("300x20").FitWith(new()), 0.95);
        foreach (double[] row in Table("2000x20", 1).WithGaps(0.4, seed: 1).Values)
        {
            heldOut.Add(heldOut.Measurer.ScoreAroundGaps("", row));
        }

        Scorer scorer = heldOut.ToScorer();
        Assert.InRange(Table("2000x20", 2).Values.Count(row => scorer.Score("", row).IsOutlier == true), 70, 130);
    }

    [Fact]
    public void A_fault_in_a_row_with_gaps_is_found_and_no_gap_is_blamed()
    {
        var scorer = new Scorer(Table("300x20").FitWith(new()), 0.99);
        double[] row = Table("1x20", 5).Values[0];
        row[0] = double.NaN;
        row[19] = double.NaN;
        row[1] += 12;

        Score score = scorer.ScoreAroundGaps("", row);
        Assert.True(score.IsOutlier);
        Assert.Equal(["v2"], score.TopContributors);
        Assert.Equal(["v1", "v20"], score.Missing);
        Assert.True(score.OwnLimits.Value.Residual < scorer.Limits.Value.Residual);
        Assert.Null(scorer.ScoreAroundGaps("", Table("1x20", 5).Values[0]).OwnLimits);
        Assert.Null(scorer.ScoreAroundGaps("", [.. row.Select(_ => double.NaN)]).Components);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_model_that_was_saved_without_variances_scores_gaps_nearly_the_same(bool standardize)
    {
        Model model = Fit(Cov(Table("300x20"), standardize), 3, Each(6));
        DataSet fresh = Table("2000x20", 1).WithGaps(0.2, seed: 1);
        double expected = model.PercentFlagged(fresh);
        model.Variances = null;
        Assert.Equal(expected, model.PercentFlagged(fresh), tolerance: 0.2);
    }

    [Fact]
    public void Rebuilt_rows_are_the_least_squares_fit_of_the_data_on_the_scores()
    {
        DataSet wine = Table("wine");
        var scorer = new Scorer(wine.FitWith(new()), 0.99);
        var design = wine.Values.Select(row => (double[])[1, .. scorer.Score("", row).Components]).ToArray().ToOracle();

        Near(design * design.QR().Solve(wine.Values.ToOracle()), Rebuild(scorer, wine).ToOracle(), 1e-10);
    }

    [Fact]
    public void Data_of_low_rank_is_rebuilt_exactly_through_its_gaps()
    {
        DataSet clean = Rows((Gaussian(100, 3, 1) * Gaussian(3, 20, 2)) + 5);
        var scorer = new Scorer(clean.FitWith(new()), 0.99);
        Near(clean.Values, Rebuild(scorer, clean.WithGaps(0.3, seed: 1)), 1e-6);
    }

    private static double[][] Rebuild(Scorer scorer, DataSet data) => Array.ConvertAll(data.Values, row =>
        {
            scorer.ScoreAroundGaps("", row);
            return scorer.Rebuild();
        });
}
