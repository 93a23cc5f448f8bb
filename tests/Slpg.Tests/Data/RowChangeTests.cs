using Slpg.Data;
using Slpg.Models;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;
using Slpg.Pca.Statistics;

namespace Slpg.Tests;

/// <summary>Normalising, differences, log returns and gaps that are zeros.</summary>
public class RowChangeTests
{
    private static readonly ReadOptions All = new() { Wildcard = pattern => _ => pattern == "*" };

    private static ReadOptions With(params Setting[] kinds) =>
        All with
        {
            Changes = kind => kinds.Contains(kind) ? ["*"] : [],
        };

    [Theory]
    [InlineData("Total", 0.2, 0.4, 0.4)]
    [InlineData("Length", 1 / 3.0, 2 / 3.0, 2 / 3.0)]
    [InlineData("Snv", -1.1547005383792515, 0.5773502691896257, 0.5773502691896257)]
    public void Rows_get_one_size_and_roles_are_no_part_of_it(string method, double a, double b, double c)
    {
        ReadOptions options = All with { Normalize = method, Roles = Studies.Weighted.Roles };

        DataSet data = Read("a,b,w,c\n1,2,7,2\n10,20,1,20\n0,0,1,0", options);

        Near(
            [
                [a, b, c],
                [a, b, c],
            ],
            data.Values,
            1e-14
        );
        Assert.Equal([7, 1], data.Design.Weights);
        Assert.Contains("normalise", data.LeftOut.Single().Reason);
    }

    [Fact]
    public void Counts_are_normalised_before_their_logarithm_and_spectra_after()
    {
        double[] First(string method) => Read("a,b\n1,3\n5,2", With(Setting.Log) with { Normalize = method }).Values[0];

        Near(
            [
                [Math.Log(2501), Math.Log(7501)],
            ],
            [First("Total")],
            1e-14
        );
        Near(
            [
                [1 / Math.Sqrt(5), 2 / Math.Sqrt(5)],
            ],
            [First("Length")],
            1e-14
        );
    }

    [Fact]
    public void Differences_and_log_returns_start_at_the_second_row()
    {
        const string Prices = "a,b\n0.5,8\n1,4\n4,4";

        Near(
            [
                [0.5, -4],
                [3, 0],
            ],
            Read(Prices, With(Setting.Difference)).Values,
            0
        );
        Near(
            [
                [Math.Log(2), -Math.Log(2)],
                [Math.Log(4), 0],
            ],
            Read(Prices, With(Setting.LogReturn)).Values,
            1e-15
        );
        Refused("ConflictingParameters", () => Read(Prices, With(Setting.Log, Setting.LogReturn)), "'a'");
    }

    [Fact]
    public void A_price_of_zero_costs_its_row_and_the_next_and_is_named()
    {
        DataSet data = Read("a,b\n1,1\n2,1\n0,2\n3,2\n6,2\n6,4\n3,1", With(Setting.LogReturn));

        Assert.Equal(4, data.Observations);
        Assert.Contains(data.LeftOut, item => item.Reason == "the price 0 for 'a', which has no logarithm");
    }

    [Fact]
    public void A_model_of_some_normalised_variables_still_normalises_over_all()
    {
        const string Text = "a,b,c\n1,2,7\n3,1,1\n2,2,2\n5,1,4\n1,1,8\n4,4,1\n2,6,2";
        DataSet data = Read(Text, All with { Normalize = "Total" });
        Model model = Fit(Covariances.Select(Cov(data, standardize: false), [0, 1]), 1, Each(1));

        Score first = Scores(model, Text)[0];

        int used = model.IsUsed(0) ? 0 : 1;
        Assert.Equal(data.Values[0][used] - model.Center[used], first.Components[0], 12);
        Refused("ColumnNotFound", () => Scores(model, "a,b\n1,2"), "'c'");
        Assert.Null(Scores(model, used == 0 ? "a,b,c\n1,,2" : "a,b,c\n,1,2")[0].Components);
    }

    [Fact]
    public void Absent_means_none_in_a_long_table_and_the_model_remembers_it()
    {
        string text = "basket,item,count\n" + Lines(30, k => $"b{k / 2},item{k * k % 7},{1 + (k % 3)}");
        ReadOptions pivot = new() { Pivot = ["item", "count"], Label = "basket" };

        Refused("TooManyIncompleteRows", () => Read(text, pivot), "-Missing Zero");
        DataSet data = Read(text, pivot with { Missing = MissingPolicy.Zero });
        Model model = Fit(Cov(data, standardize: false), 1, Each(3));
        Score score = Scores(model, "basket,item,count\nx,item0,1\nx,item1,2").Single();

        Assert.Equal([1, 2, 0, 0], data.Values[0]);
        Assert.Equal(
            data.Values[0].Select((x, j) => (x - model.Center[j]) * model.Loadings[0][j]).Sum(),
            score.Components[0],
            12
        );
        Assert.Empty(score.Missing);
    }

    [Fact]
    public void Zeros_are_not_offered_for_a_table_that_has_some()
    {
        SlpgException error = Refused("TooManyIncompleteRows", () => Read("a,b,c\n1,2,3\n0,,1\n,-1,2\n1,2,"));

        Assert.DoesNotContain("Zero", error.Message);
    }

    private static List<Score> Scores(Model model, string text)
    {
        var scores = new List<Score>();
        ReadInto(new ScoringTable(model, new(), Scorer.WithoutLimits(model), scores.Add), text);
        return scores;
    }
}
