using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;

namespace Slpg.Tests;

/// <summary>The rules by which a path picks its levels and compares them, each on numbers worked out by hand.</summary>
public class PathRuleTests
{
    private static readonly SparsityPath Counts = new(
        2,
        Structure.Entries,
        PathKind.Total,
        null,
        5,
        false,
        new Scaling(true)
    );

    [Fact]
    public void The_first_levels_span_the_whole_range()
    {
        var pca = ProblemOf(Cov(Rows(Gaussian(30, 16, 1))), 2);
        double[] counts = Counts.FirstLevels(pca);
        Assert.Equal([2, 32], [counts[0], counts[^1]]);

        // The range is 0.01/√n to 2/√n, and the second level is 200^(1/19) times the first.
        double[] gammas = (Counts with { Kind = PathKind.Gamma }).FirstLevels(pca);
        Assert.Equal([0.0025, 0.0033, 0.5], [gammas[0], gammas[1], gammas[^1]]);
    }

    [Fact]
    public void A_closer_look_divides_the_gaps_beside_the_best_count()
    {
        Assert.Equal([2, 4, 16, 32], Counts.FinerLevels([1, 8, 64, 500], 8));
        Assert.Empty(Counts.FinerLevels([7, 8, 9], 8));
        Assert.Empty(Counts.FinerLevels([900, 1000, 1150], 1000));
        Assert.Empty((Counts with { Levels = [1, 8, 64] }).FinerLevels([1, 8, 64], 8));
    }

    [Theory]
    [InlineData(2, 6)]
    [InlineData(4, 4)]
    public void Folds_may_leave_just_one_more_row_than_components(int folds, int rows) =>
        Assert.Equal(folds, (Counts with { Folds = folds }).AssignFolds(rows, 0).Distinct().Count());

    [Theory]
    [InlineData(1, 50)]
    [InlineData(11, 10)]
    [InlineData(2, 5)]
    public void Impossible_folds_are_refused(int folds, int rows) =>
        Refused("InvalidFolds", () => (Counts with { Folds = folds }).AssignFolds(rows, 0), "-Folds");

    [Fact]
    public void Too_few_rows_for_any_folds_ask_for_fewer_components() =>
        Refused("InvalidFolds", () => (Counts with { Folds = 3 }).AssignFolds(3, 0), "fewer -Components", "4 rows");

    [Fact]
    public void A_denser_level_must_gain_more_than_its_error_and_its_price()
    {
        ValidatedLevel sparser = Level(10, 0.40, 0.60);

        // Ten further non-zeros of twenty cost 10 × 0.05 × 0.51/20, which is about 0.013.
        Assert.True(Level(20, 0.415, 0.615).Beats(sparser));
        Assert.False(Level(20, 0.411, 0.611).Beats(sparser));
        Assert.False(Level(20, 0.39, 0.71).Beats(sparser));
        Assert.False(Level(10, 0.5, 0.7).Beats(sparser));
    }

    [Fact]
    public void The_evidence_is_the_excess_over_its_standard_deviation()
    {
        Assert.Equal(1.4, new ValidatedLevel(1, new Model(), [new(0, 3, 9), new(0, 4, 16)]).Evidence, 1e-15);
        Assert.Equal(0, new ValidatedLevel(1, new Model(), [new(0, 1e-17, 1e-40)]).Evidence);
    }

    [Fact]
    public void The_excess_is_the_cross_product_that_independent_variables_would_not_have()
    {
        // The row becomes (0.6, 0.8), so the score's terms are 0.48 and 0.48.
        var scorer = new HeldOutScorer(Tall.FromColumns([new double[] { 3, 4 }]), recenters: true);
        FoldScore score = scorer.Score(Tall.FromColumns([new[] { 0.8, 0.6 }]));
        const double CrossProduct = 2 * 0.48 * 0.48;
        Assert.Equal(0.96 * 0.96, score.Share, 1e-14);
        Assert.Equal(CrossProduct, score.Excess, 1e-14);
        Assert.Equal(CrossProduct * CrossProduct, score.ExcessVariance, 1e-14);
    }

    [Fact]
    public void An_offset_that_all_held_out_rows_share_is_no_correlation()
    {
        // About their means of 5, the two variables are orthogonal.
        var rows = Tall.FromColumns([
            [6, 6],
            [6, 4],
            [4, 6],
            [4, 4],
        ]);
        var weights = Tall.FromColumns([
            [0.8, 0.6],
        ]);

        Assert.Equal(0, new HeldOutScorer(rows, recenters: true).Score(weights).Excess, 1e-14);
        Assert.Equal(2 * 0.48 * 100 / 208, new HeldOutScorer(rows, recenters: false).Score(weights).Excess, 1e-14);
    }

    private static ValidatedLevel Level(int nonZero, params double[] shares)
    {
        var model = new Model { Components = [new Component { NonZero = nonZero }] };
        return new ValidatedLevel(nonZero, model, Array.ConvertAll(shares, share => new FoldScore(share, 0, 0)));
    }
}
