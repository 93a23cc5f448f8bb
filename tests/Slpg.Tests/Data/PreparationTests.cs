using System.Globalization;
using System.Text;
using CsCheck;
using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;
using Slpg.Pca.Statistics;
using Slpg.Preparation;

namespace Slpg.Tests;

public class PreparationTests
{
    private const string Counter = """
        time,bytes,load
        2026-03-01 00:00:00,100,1
        2026-03-01 00:00:10,150,3
        2026-03-01 00:00:30,250,2
        2026-03-01 00:00:40,30,5
        2026-03-01 00:00:50,,4
        2026-03-01 00:01:00,190,9
        """;

    [Fact]
    public void A_rate_is_the_change_per_second_across_resets_and_gaps()
    {
        DataSet data = Read(Counter, With(rate: "bytes"));
        Assert.Equal([5, 5, 3, 8], data.Values.Select(row => row[0]));
        Assert.Equal([3, 2, 5, 9], data.Values.Select(row => row[1]));
        Assert.Equal(
            ["no earlier row to take a rate from", "no value for 'bytes'"],
            data.LeftOut.Select(item => item.Reason)
        );
    }

    [Fact]
    public void A_logarithm_has_a_value_everywhere_and_comes_after_the_rate()
    {
        DataSet logged = Read("a,b\n0,1\n9,2\n-9,3\n", With(log: "a"));
        Assert.Equal([0, Math.Log(10), -Math.Log(10)], logged.Values.Select(row => row[0]));

        DataSet both = Read(Counter, With(log: "bytes", rate: "bytes"));
        Assert.Equal(Math.Log(6), both.Values[0][0]);
        Assert.Equal(5, new RowSteps(new Recipe(both.Preparation), both.Variables).Restore(0, Math.Log(6)), 1e-14);
    }

    [Fact]
    public void Rates_give_back_the_speeds_that_a_counter_was_summed_from()
    {
        var steps = Gen.Select(Gen.Int[1, 500], Gen.Int[0, 1000]).Array[3, 40];
        ForAll(steps, 30, CheckSpeeds);
    }

    [Theory]
    [InlineData("1772323200", "1772323210", 10)]
    [InlineData("1772323200000", "1772323200500", 0.5)]
    [InlineData("46082.5", "46082.75", 21_600)]
    [InlineData("23:59:50", "00:00:10", 20)]
    [InlineData("2026-03-29T01:59:00+01:00", "2026-03-29T03:01:00+02:00", 120)]
    [InlineData("03/04/2026 09:00", "03/04/2026 09:01", 60)]
    public void The_time_comes_from_the_label(string first, string second, double seconds)
    {
        ReadOptions options = With(rate: "n") with { Label = "t" };
        Assert.Equal(1 / seconds, Read($"t,n\n{first},5\n{second},6\n", options).Values[0][0], 1e-12);
    }

    [Fact]
    public void A_doubtful_date_waits_for_a_later_row_and_matters_only_to_a_rate()
    {
        const string Doubtful = "t,n\n10/03/2026,0\n11/03/2026,86400\n12/03/2026,172800\n";
        Assert.Equal(3, Read(Doubtful).Observations);
        Refused("AmbiguousDate", () => Read(Doubtful, With(rate: "n")), "11/03/2026", "-Culture en-GB");

        DataSet advised = Read(Doubtful, With(rate: "n") with { Culture = CultureInfo.GetCultureInfo("en-GB") });
        DataSet settled = Read(Doubtful + "13/03/2026,259200\n", With(rate: "n"));
        Assert.All([.. advised.Values, .. settled.Values], row => Assert.Equal(1, row[0]));
        Assert.Contains(Recipe.Step("DateOrder", value: "DayFirst"), settled.Preparation);
    }

    [Fact]
    public void A_rate_without_times_in_order_is_refused()
    {
        Refused("NotATime", () => Read("n,m\n1,2\n3,4\n", With(rate: "n")), "-Label");
        Refused("NotATime", () => Read("host,n\nweb,2\ndb,4\n", With(rate: "n")), "'web'", "-Label");
        Refused("NotInTimeOrder", () => Read("t,n\n09:02,3\n09:01,2\n09:00,1\n", With(rate: "n")), "line 3", "Sort");
        Refused("ColumnNotFound", () => Read(Counter, With(log: "byte")), "-Log 'byte'", "'bytes'");
    }

    [Fact]
    public void A_model_prepares_a_file_and_leaves_a_prepared_data_set_alone()
    {
        ReadOptions options = With(log: "load", rate: "bytes");
        DataSet prepared = Read(Counter, options);
        Model model = Fit(Cov(prepared), 1, L1(0));
        var scorer = new Scorer(model, 0.99);
        double?[] expected = [.. prepared.Values.Select(row => scorer.Score("", row).TSquared)];

        Assert.Equal(expected, Distances(ScoreText(model, Counter)));
        Assert.Equal(expected, Distances(ScoreText(model, Counter, options)));
        Assert.Equal(expected, Distances(ScoreAll(model, table => MemorySources.Read(prepared, table))));
        DataSet halfDone = Read(Counter, With(rate: "bytes"));
        Assert.Equal(expected, Distances(ScoreAll(model, table => MemorySources.Read(halfDone, table))));
    }

    [Fact]
    public void Rows_that_were_prepared_in_another_way_are_refused()
    {
        DataSet plain = Read(Counter);
        DataSet logged = Read(Counter, With(log: "load"));
        Model model = Fit(Cov(plain), 1, L1(0));
        Refused("PreparationDiffers", () => ScoreText(model, Counter, With(log: "load")), "'load'", "-Log");
        Refused("PreparationDiffers", () => ScoreAll(model, table => MemorySources.Read(logged, table)), "'load'");
        Refused("PreparationDiffers", () => Covariances.Merge([Cov(plain), Cov(logged)], new Scaling(true)), "Log");
    }

    [Fact]
    public void A_step_from_a_later_version_is_refused()
    {
        Model model = Fit(Cov(Read(Counter)), 1, L1(0));
        model.Preparation = [Recipe.Step("Wavelet", "load")];
        Refused("NewerFile", () => ScoreText(model, Counter), "Wavelet");
    }

    [Fact]
    public void Codes_label_and_culture_are_remembered()
    {
        const string Training = "id;a;b\n7;1.000;2\n8;3.000;-200\n9;2.000;7\n10;5.000;3\n";
        var options = new ReadOptions
        {
            Label = "id",
            MissingValue = ["-200"],
            Culture = CultureInfo.GetCultureInfo("de-DE"),
        };
        Model model = Fit(Cov(Read(Training, options)), 1, L1(0));

        List<Score> scores = ScoreText(model, Training);
        Assert.Equal(["7", "8", "9", "10"], scores.Select(score => score.Label));
        Assert.Equal(["b"], scores[1].Missing);
        Assert.Equal(Distances(ScoreText(model, Training, options)), Distances(scores));

        // They are hints: a file that has no such label, and plainly uses the point, is read as it is.
        Assert.Equal(scores[0].TSquared, Assert.Single(ScoreText(model, "a,b\n1000.0,2\n")).TSquared);
    }

    [Fact]
    public void A_file_is_opened_as_the_training_file_was_or_else_as_it_is()
    {
        const string Turned = "made up\ngene:s1:s2:s3\na:1:3:2\nb:2:5:9\n";
        const string Plain = "a,b\n1,2\n3,5\n2,9\n";
        var options = new ReadOptions
        {
            Transpose = true,
            Delimiter = ':',
            Skip = 1,
        };
        Model model = Fit(Cov(Read(Turned, options)), 1, L1(0));

        double?[] expected = Distances(ScoreText(model, Turned, options));
        Assert.Equal(3, expected.Length);
        Assert.Equal(expected, Distances(ScoreText(model, Turned)));
        Assert.Equal(expected, Distances(ScoreText(model, Plain)));
    }

    [Fact]
    public void New_rows_are_put_in_the_units_of_the_training_rows()
    {
        const string Training = "memory,load\n512 MiB,1\n2048 MiB,4\n1024 MiB,2\n";
        const string Later = "memory,load\n0.5 GiB,1\n2 GiB,4\n1 GiB,2\n";
        Model model = Fit(Cov(Read(Training)), 1, L1(0));
        double?[] expected = Distances(ScoreText(model, Training));

        Assert.Equal([Recipe.Step("Unit", "memory", "MiB")], model.Preparation);
        Assert.Equal(expected, Distances(ScoreText(model, Later)));
        Assert.Equal(expected, Distances(ScoreAll(model, table => MemorySources.Read(Read(Later), table))));
        Refused("MixedUnits", () => ScoreText(model, "memory,load\n5 ms,1\n"), "MiB");
        Refused("PreparationDiffers", () => Covariances.Merge([Cov(Read(Training)), Cov(Read(Later))], new()), "GiB");

        Model logged = Fit(Cov(Read(Training, With(log: "memory"))), 1, L1(0));
        DataSet loggedLater = Read(Later, With(log: "memory"));
        Assert.Equal(Distances(ScoreText(logged, Training)), Distances(ScoreText(logged, Later)));
        Refused("PreparationDiffers", () => ScoreAll(logged, table => MemorySources.Read(loggedLater, table)), "GiB");
    }

    [Fact]
    public void New_rows_that_have_lost_their_unit_get_a_warning()
    {
        Model model = Fit(Cov(Read("busy,load\n10%,1\n30%,4\n20%,2\n")), 1, L1(0));
        Table scored = null;
        ScoreAll(model, table => MemorySources.Read(Read("busy,load\n0.1,1\n"), scored = table));
        Assert.Contains("'busy' has no unit", Assert.Single(scored.Warnings));
    }

    [Fact]
    public void The_pivot_is_remembered()
    {
        const string Long = "run,probe,note,level\n1,7,0,2\n1,8,0,5\n2,7,0,3\n2,8,0,9\n3,7,0,1\n3,8,0,4\n";
        var options = new ReadOptions { Pivot = ["probe", "level"], Label = "run" };
        Model model = Fit(Cov(Read(Long, options)), 1, L1(0));

        double?[] expected = Distances(ScoreText(model, Long, options));
        Assert.Equal(3, expected.Length);
        Assert.Equal(expected, Distances(ScoreText(model, Long)));
    }

    [Fact]
    public void Streamed_rows_carry_the_recipe_too()
    {
        string text = "a,b\n" + string.Concat(Enumerable.Range(0, 3000).Select(k => $"{k % 7},{k % 11}\n"));
        TrainingTable table = ReadBytes(Encoding.UTF8.GetBytes(text), With(log: "b"), keepRows: false);
        Covariance streamed = table.ToCovariance(new Scaling(true, true));
        Assert.Equal([Recipe.Step("Log", "b")], streamed.Preparation);
        Assert.Empty(Covariances.Select(streamed, [0]).Preparation);
        Near(Cov(Read(text, With(log: "b"))).Values, streamed.Values, 1e-12);
    }

    private static ReadOptions With(string log = null, string rate = null)
    {
        string[] Columns(Setting kind) =>
            kind == Setting.Log && log is not null ? [log]
            : kind == Setting.Rate && rate is not null ? [rate]
            : [];
        return new ReadOptions { Changes = Columns };
    }

    private static void CheckSpeeds((int Seconds, int Speed)[] steps)
    {
        var time = new DateTime(2026, 1, 1);
        long total = 0;
        var text = new StringBuilder($"t,n\n{time:s},0\n");
        foreach ((int seconds, int speed) in steps)
        {
            time = time.AddSeconds(seconds);
            total += seconds * speed;
            text.Append(CultureInfo.InvariantCulture, $"{time:s},{total}\n");
        }

        DataSet data = Read(text.ToString(), With(rate: "n"));
        Assert.Equal(steps.Select(step => (double)step.Speed), data.Values.Select(row => row[0]));
    }

    private static double?[] Distances(List<Score> scores) =>
        [.. scores.Select(score => score.TSquared).Where(distance => distance is not null)];

    private static List<Score> ScoreText(Model model, string text, ReadOptions options = null) =>
        WithFile(Encoding.UTF8.GetBytes(text), path => ScoreAll(model, table => table.ReadFile(path), options));

    private static List<Score> ScoreAll(Model model, Action<Table> read, ReadOptions options = null)
    {
        var scores = new List<Score>();
        read(new ScoringTable(model, options ?? new(), new Scorer(model, 0.99), scores.Add));
        return scores;
    }
}
