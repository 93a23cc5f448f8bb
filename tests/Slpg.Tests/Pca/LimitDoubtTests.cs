using Slpg.Data.Tables;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;
using Slpg.Pca.Statistics;
using Slpg.Pca.Verdicts;

namespace Slpg.Tests;

/// <summary>What a model finds out about its own assumptions, and the limits that make none.</summary>
public class LimitDoubtTests
{
    [Theory]
    [InlineData(5000, 12)]
    [InlineData(300, 12)]
    [InlineData(60, 100)]
    public void Independent_normal_rows_raise_no_doubt(int rows, int variables)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            Assert.Null(LimitDoubts.Find(FitTo(Planted(rows, variables, 3, seed)), rowsHaveTimes: true));
        }
    }

    [Theory]
    [InlineData(20_000, 10, 0.04)]
    [InlineData(120, 150, 0.1)]
    public void The_serial_correlation_is_that_of_the_process(int rows, int variables, double tolerance)
    {
        Model model = FitTo(Autoregressive(rows, variables, 0.8));
        Assert.Equal(0.8, model.Limits.SerialCorrelation.Value, tolerance);
        Assert.Contains("correlated in time", LimitDoubts.Find(model, rowsHaveTimes: true));
        Assert.Contains("sorted table", LimitDoubts.Find(model, rowsHaveTimes: false));
    }

    [Fact]
    public void A_mild_correlation_matters_only_in_a_log()
    {
        Model model = FitTo(Autoregressive(2000, 10, 0.35));
        Assert.Null(LimitDoubts.Find(model, rowsHaveTimes: false));
        Assert.Contains("New-SlpgMonitor", LimitDoubts.Find(model, rowsHaveTimes: true));
    }

    [Fact]
    public void The_training_outliers_are_those_that_scoring_finds()
    {
        Matrix skewed = Skewed(1500, 1);
        Model model = FitTo(skewed);
        Assert.Equal(1500, model.Limits.CheckedRows);
        Assert.Equal(Flagged(new Scorer(model, 0.99), skewed), model.Limits.CheckedOutliers);
        Assert.Contains("-LimitsFrom", LimitDoubts.Find(model, rowsHaveTimes: false));
    }

    [Theory]
    [InlineData(2000, 40, null)]
    [InlineData(2000, 44, "2.2%")]
    [InlineData(100, 5, null)]
    [InlineData(100, 6, "6.0%")]
    public void Outliers_raise_a_doubt_if_they_are_both_many_and_unlikely(int rows, int outliers, string share)
    {
        // Of 100 rows, five or more are flagged with probability 0.0034, and six or more with 0.0005.
        var model = new Model
        {
            Limits = new ControlLimits { CheckedRows = rows, CheckedOutliers = outliers },
        };
        string doubt = LimitDoubts.Find(model, rowsHaveTimes: false);
        Assert.Equal(share, doubt?.Split(' ').First(word => word.EndsWith('%')));
    }

    [Theory]
    [InlineData(50, false)]
    [InlineData(100, true)]
    public void A_correlation_of_few_rows_may_be_chance(int rows, bool isDoubted)
    {
        var model = new Model
        {
            Observations = rows,
            Limits = new ControlLimits { SerialCorrelation = 0.5 },
        };
        Assert.Equal(isDoubted, LimitDoubts.Find(model, rowsHaveTimes: true) is not null);
    }

    [Theory]
    [InlineData(24, 100, true)]
    [InlineData(25, 100, false)]
    [InlineData(24, 10, false)]
    public void Wide_data_with_very_few_rows_raises_a_doubt(int rows, int variables, bool isDoubted)
    {
        string doubt = LimitDoubts.Find(FitTo(Planted(rows, variables, 3, 1)), rowsHaveTimes: false);
        Assert.Equal(isDoubted, doubt?.Contains($"only {rows} rows") == true);
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(2, false)]
    public void Alarms_from_many_rare_variables_get_a_warning(int rare, bool isWarned)
    {
        Matrix noise = Gaussian(300, 5, 1);
        Model model = FitTo(Matrix.Create(300, 5 + rare, (i, j) => j < 5 ? noise[i, j] : 0));
        Matrix later = Matrix.Create(40, 5 + rare, (i, j) => i < 20 && j == 5 + (i % rare) ? 0.01 : 0);

        var table = new ScoringTable(model, new(), new Scorer(model, 0.99), _ => { }) { OutliersOnly = true };
        MemorySources.Read(Rows(later), table);
        table.Finish();
        Assert.Equal(isWarned, table.Warnings.Any(warning => warning.Contains("50.0% of the rows are outliers only")));
    }

    [Theory]
    [InlineData(200, 12, 1e100)]
    [InlineData(200, 12, 1e-100)]
    [InlineData(30, 60, 1e100)]
    [InlineData(30, 60, 1e-100)]
    public void Limits_follow_the_unit_of_the_data(int rows, int variables, double unit)
    {
        double[] ResidualLimits(double factor)
        {
            DataSet data = Rows(factor * Planted(rows, variables, 3, 1));
            var scorer = new Scorer(Fit(Cov(data, standardize: false), 2, Each(3)), 0.99);
            Score gappy = scorer.ScoreAroundGaps("", [double.NaN, .. data.Values[0][1..]]);
            double square = factor * factor;
            return [scorer.Limits.Value.Residual / square, gappy.OwnLimits.Value.Residual / square];
        }

        Near([ResidualLimits(1)], [ResidualLimits(unit)], 1e-4);
    }

    [Fact]
    public void Held_out_limits_keep_the_rate_on_skewed_rows()
    {
        Model model = FitTo(Skewed(500, 1));
        Matrix fresh = Skewed(4000, 2);
        double heldOutRate = Enumerable.Range(10, 20).Average(seed => Flagged(HeldOut(model, 999, seed), fresh)) / 4000;
        Assert.InRange(Flagged(new Scorer(model, 0.99), fresh) / 4000.0, 0.03, 1);
        Assert.InRange(heldOutRate, 0.006, 0.012);
    }

    [Fact]
    public void Held_out_limits_need_enough_rows_for_the_confidence()
    {
        Model model = FitTo(Skewed(100, 1));
        Refused("TooFewRows", () => HeldOut(model, 198, 2), "198", "at least 199");
        Assert.Equal(0, Flagged(HeldOut(model, 199, 2), Skewed(199, 2)));
    }

    [Fact]
    public void A_constant_that_moves_in_held_out_rows_is_no_longer_one()
    {
        Matrix noise = Gaussian(300, 5, 1);
        Model model = FitTo(Matrix.Create(300, 5, (i, j) => j < 3 ? noise[i, j] : 0));
        var limits = new HeldOutLimits(model, 0.9);
        foreach (double[] row in Gaussian(100, 4, 2).ToArray())
        {
            limits.Add(limits.Measurer.Score("", [.. row, 0]));
        }

        Assert.False(limits.ToScorer().Score("", [0, 0, 0, 0.01, 0]).IsOutlier);
        Assert.True(limits.ToScorer().Score("", [0, 0, 0, 0, 0.01]).IsOutlier);
    }

    [Fact]
    public void A_sample_is_bounded_and_holds_neighbours_from_all_over_the_stream()
    {
        double[][] sample = RowSample
            .Of([.. Enumerable.Range(0, 100_000).Select(k => new double[] { k })], Models.Design.Plain)
            .ToArray();
        Assert.InRange(sample.Length, 1024, 2048);
        Assert.All(sample.Chunk(2), pair => Assert.Equal(pair[0][0] + 1, pair[1][0]));
        Assert.Equal(50_000, sample.Average(row => row[0]), 200.0);
    }

    private static Model FitTo(Matrix rows) => Fit(Cov(Rows(rows)), 2, Each(3), new() { Starts = 2 });

    private static Matrix Skewed(int rows, int seed) => (0.5 * Planted(rows, 12, 3, seed)).Map(Math.Exp);

    private static int Flagged(Scorer scorer, Matrix rows) =>
        rows.ToArray().Count(row => scorer.Score("", row).IsOutlier == true);

    private static Scorer HeldOut(Model model, int rows, int seed)
    {
        var limits = new HeldOutLimits(model, 0.99);
        foreach (double[] row in Skewed(rows, seed).ToArray())
        {
            limits.Add(limits.Measurer.Score("", row));
        }

        return limits.ToScorer();
    }

    private static Matrix Autoregressive(int rows, int variables, double correlation)
    {
        Matrix series = Gaussian(rows, variables, 1);
        for (int i = 1; i < rows; i++)
        {
            for (int j = 0; j < variables; j++)
            {
                series[i, j] += correlation * series[i - 1, j];
            }
        }

        return series;
    }
}
