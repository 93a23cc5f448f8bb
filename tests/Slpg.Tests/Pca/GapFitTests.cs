using Slpg.Data;
using Slpg.Pca.Criteria;
using Slpg.Pca.Gaps;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;
using Slpg.Storage.Formats;
using static Slpg.Tests.Spoiled;

namespace Slpg.Tests;

public class GapFitTests
{
    [Theory]
    [InlineData("wine")]
    [InlineData("wdbc")]
    [InlineData("300x20")]
    [InlineData("100x300")]
    public void A_fifth_of_gaps_costs_little_and_the_variance_is_reported_truly(string name)
    {
        DataSet clean = Table(name);
        double best = clean.FitWith(new()).ExplainedVariance;
        Model model = clean.WithGaps(0.2, seed: 1).FitWith(ThroughGaps);

        Assert.Equal(clean.Observations, model.Observations);
        Assert.InRange(model.ExplainedOn(clean) / best, 0.98, 1.01);
        Assert.InRange(model.ExplainedVariance / best, 0.96, 1.04);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(11)]
    public void The_small_Cholesky_factor_solves_and_inverts_as_MathNet_does(int size)
    {
        Matrix root = Gaussian(size + 3, size, 1);
        Matrix matrix = root.Transpose() * root;
        Matrix vector = Gaussian(size, 1, 2);
        Matrix solved = vector.Clone();
        var inverse = new Matrix(size, size);
        var cholesky = new Pca.Gaps.SmallCholesky(size);

        cholesky.Factorize(matrix.Data);
        cholesky.Solve(solved.Data);
        cholesky.Invert(inverse.Data);

        Near(matrix.ToOracle().Inverse(), inverse.ToOracle(), 1e-12);
        Near(matrix.ToOracle().Solve(vector.ToOracle()), solved.ToOracle(), 1e-12);
    }

    [Fact]
    public void A_long_table_with_half_its_cells_gives_the_covariance_of_the_whole()
    {
        DataSet clean = Table("6000x20");
        Covariance estimate = clean.WithGaps(0.5, seed: 1).Through(ThroughGaps).ToCovariance(new(true, false));
        Covariance whole = Cov(clean, standardize: false);

        Near(whole.Values, estimate.Values, 0.05);
        Assert.InRange(estimate.Values.ToOracle().Trace() / whole.Values.ToOracle().Trace(), 0.99, 1.01);
    }

    [Fact]
    public void Gaps_that_depend_on_another_variable_do_not_bias_the_mean_or_the_variance()
    {
        DataSet clean = Table("3000x20");
        DataSet gappy = clean.Copy();
        foreach (double[] row in gappy.Values.Where(row => row[0] > 0))
        {
            row[2] = double.NaN;
        }

        // The values that are left have a mean of about −1.4, and three fifths of the variance.
        Covariance estimate = gappy.Through(ThroughGaps).ToCovariance(new(true, true));
        Assert.Equal(Cov(clean).Mean[2], estimate.Mean[2], tolerance: 0.15);
        Assert.InRange(estimate.Scale[2] / Cov(clean).Scale[2], 0.95, 1.05);
    }

    [Fact]
    public void Pairs_that_contradict_each_other_still_give_a_semidefinite_covariance()
    {
        // Pair by pair, a = b, b = c and c = −a.
        double[] x = Gaussian(1, 90, 1).Entries;
        double[][] Patterns(double v) =>
            [
                [v, v, double.NaN],
                [double.NaN, v, v],
                [v, double.NaN, -v],
            ];
        double[][] rows = [.. x.Select((value, k) => Patterns(value)[k % 3])];

        Covariance estimate = Covariances.ThroughGaps(["a", "b", "c"], rows, new(true, true), Models.Design.Plain);
        Assert.True(Eigenvalues(estimate.Values.ToOracle())[^1] > -1e-12);
    }

    [Fact]
    public void Any_pattern_of_gaps_is_filled_and_no_value_is_changed() =>
        ForAll(CsCheck.Gen.Select(CsCheck.Gen.Int[2, 30], CsCheck.Gen.Int[1, 50], CsCheck.Gen.Int[1, 9]), 40, shape =>
        {
            (int rows, int columns, int tenths) = shape;
            DataSet gappy = Rows(Gaussian(rows, columns, tenths)).WithGaps(tenths / 10.0, seed: rows);
            double[][] completed = Completion.Of(gappy.Variables, gappy.Values, Models.Design.Plain).Completed;
            foreach (
                (double given, double filled) in gappy
                    .Values.Zip(completed)
                    .SelectMany(pair => pair.First.Zip(pair.Second))
            )
            {
                Assert.True(double.IsNaN(given) ? double.IsFinite(filled) : filled == given);
            }
        });

    [Fact]
    public void A_constant_with_gaps_stays_constant_and_an_offset_changes_nothing()
    {
        DataSet clean = Table("100x20");
        DataSet moved = clean.Copy();
        for (int k = 0; k < clean.Observations; k++)
        {
            clean.Values[k][19] = 0.1;
            moved.Values[k] = Array.ConvertAll(clean.Values[k], value => 1e6 + (3 * value));
        }

        Model model = clean.WithGaps(0.2, seed: 1).FitWith(ThroughGaps);
        Assert.Equal(["v20"], model.ConstantVariables);
        Near(model.Loadings, moved.WithGaps(0.2, seed: 1).FitWith(ThroughGaps).Loadings, 1e-5);
    }

    [Fact]
    public void A_data_set_keeps_its_gaps_and_a_saved_model_remembers_them()
    {
        DataSet data = Table("wine").WithGaps(0.2, seed: 1).Through(ThroughGaps).ToDataSet();
        Model model = JsonFormat.Model.FromJson(JsonFormat.Model.ToJson(data.FitWith(new())));

        Assert.Contains(data.Values, row => row.Any(double.IsNaN));
        Assert.Equal(178, model.Observations);
        Assert.Contains("Missing Fit", model.Preparation.Select(step => step.ToString()));
        Assert.All(model.Variances, variance => Assert.Equal(1, variance, 1e-12));
        Refused("TooManyIncompleteRows", () => data.FitWith(new() { Stated = [Setting.Missing] }), "-Missing Fit");
    }

    [Theory]
    [InlineData("300x20")]
    [InlineData("80x100")]
    public void Folds_report_what_they_would_without_gaps(string name)
    {
        DataSet clean = Table(name);
        var path = new SparsityPath(3, Structure.Entries, PathKind.PerComponent, [2, 6, 20], 5, false, new(true, true));
        SparsityLevel[] expected = path.Run(clean, new());
        SparsityLevel[] actual = path.Run(clean.WithGaps(0.2, seed: 1).Through(ThroughGaps).ToDataSet(), new());

        Assert.InRange(actual[1].CrossValidatedVariance / expected[1].CrossValidatedVariance, 0.92, 1.08);
        Assert.True(actual[1].Recommended);

        // Parallel analysis sets the largest eigenvalue of the noise against the fourth of a shuffle, which it may
        // beat.
        Assert.InRange(actual[1].SuggestedComponents, 3, 4);
    }

    [Fact]
    public void The_bootstrap_finds_the_planted_variables_through_gaps()
    {
        DataSet data = Table("80x60").WithGaps(0.2, seed: 1).Through(ThroughGaps).ToDataSet();
        Model model = Trainer.Run(Cov(data), 3, ScoreVariance.Instance, Each(6), new(), new Bootstrap(10, data));

        double[] frequency = [.. model.SelectionFrequency.ToOracle().ColumnSums()];
        Assert.InRange(frequency[..18].Average(), 0.9, 1);
    }

    [Fact]
    public void Warnings_about_gaps_advise_the_fit_and_name_a_variable_that_is_mostly_missing()
    {
        DataSet gappy = Table("wine").WithGaps(0.02, seed: 1);
        Assert.Contains(WarningsOf(new()), warning => warning.Contains("-Missing Fit"));
        Assert.Empty(WarningsOf(ThroughGaps));

        foreach (double[] row in gappy.Values[20..])
        {
            row[0] = double.NaN;
        }

        Assert.Contains("'alcohol'", Assert.Single(WarningsOf(ThroughGaps)));

        IEnumerable<string> WarningsOf(ReadOptions options)
        {
            var table = gappy.Through(options);
            table.ToDataSet();
            return table.Warnings;
        }
    }
}
