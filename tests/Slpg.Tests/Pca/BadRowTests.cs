using Slpg.Data;
using Slpg.Pca.Robust;
using static Slpg.Tests.Spoiled;

namespace Slpg.Tests;

public class BadRowTests
{
    private static readonly ReadOptions Robust = new() { Robust = true };

    public static IEnumerable<object[]> Damage =>
        from name in (string[])["wine", "wdbc", "300x20", "40x600"]
        from kind in (string[])["scaled", "noisy", "shifted", "clustered", "leverage"]
        select new object[] { name, kind };

    [Theory]
    [MemberData(nameof(Damage))]
    public void Up_to_a_fifth_of_bad_rows_are_all_found(string name, string kind)
    {
        DataSet clean = Table(name);
        foreach (int percent in (int[])[5, 15, 20])
        {
            (DataSet data, int[] bad) = clean.WithBadRows(kind, percent / 100.0, seed: percent);
            string[] reasons = BadRows.Find(data.Values).Reasons;

            Assert.All(bad, k => Assert.NotNull(reasons[k]));
            Assert.InRange(reasons.Count(reason => reason is not null) - bad.Length, 0, 0.05 * clean.Observations);
        }
    }

    [Theory]
    [InlineData("30x20")]
    [InlineData("300x2")]
    [InlineData("300x20")]
    [InlineData("40x600")]
    public void Hardly_any_normal_row_is_lost(string name)
    {
        string[] reasons =
        [
            .. Enumerable.Range(0, 20).SelectMany(seed => BadRows.Find(Table(name, seed).Values).Reasons),
        ];
        Assert.InRange(reasons.Count(reason => reason is not null), 0, 0.002 * reasons.Length);
    }

    [Theory]
    [InlineData(300, 20)]
    [InlineData(60, 300)]
    public void The_limits_keep_their_rate_on_clean_rows(int rows, int width)
    {
        double Rate(int seed)
        {
            Model model = Table($"{rows}x{width}", seed).WithBadRows("shifted", 0.15, seed).Data.FitWith(Robust);
            return model.PercentFlagged(Table($"600x{width}", 100 + seed));
        }

        Assert.InRange(Enumerable.Range(0, 6).Average(Rate), 0.5, 2);
    }

    [Theory]
    [InlineData(MissingPolicy.Fit)]
    [InlineData(MissingPolicy.Mean)]
    public void Bad_rows_among_gaps_are_listed_and_bend_neither_centre_nor_scale(MissingPolicy missing)
    {
        DataSet clean = Table("5000x20");
        (DataSet data, int[] bad) = clean.WithBadRows("scaled", 0.2, seed: 1);
        Model model = data.WithGaps(0.05, seed: 1).FitWith(Robust with { Missing = missing });

        string[] listed = [.. model.LeftOut.Select(item => item.Reason.Split('\'')[1])];
        Assert.Empty(bad.Select(k => data.Labels[k]).Except(listed));
        Assert.InRange(listed.Length - bad.Length, 0, 10);
        Assert.Equal(5000 - listed.Length, model.Observations);
        Assert.All(model.Center, center => Assert.InRange(center, -0.15, 0.15));
        Near([Cov(clean).Scale], [model.Scale], 0.04);
    }

    [Fact]
    public void Rare_events_constants_and_huge_values_do_not_confuse_the_search()
    {
        DataSet data = Table("300x20");
        for (int k = 0; k < data.Observations; k++)
        {
            data.Values[k][18] = 7;
            data.Values[k][19] = k % 25 == 0 ? 1000 : 0;
        }

        data.Values[3][0] = 1e300;
        Assert.Contains("'4'", Assert.Single(data.FitWith(Robust).LeftOut).Reason);
    }

    [Fact]
    public void Too_many_bad_rows_get_a_warning_and_too_few_rows_an_error()
    {
        var table = Table("wine").WithBadRows("scaled", 0.35, seed: 1).Data.Through(Robust);
        Assert.InRange(table.ToDataSet().Observations, 105, 116);
        Assert.Contains(table.Warnings, warning => warning.Contains("only a fifth"));
        Refused("TooFewRows", () => Table("9x20").FitWith(Robust), "-Robust");
    }

    [Theory]
    [InlineData("wdbc", 100, 100)]
    [InlineData("40x600", 7, 100)]
    [InlineData("20000x20", 5, 1000)]
    [InlineData("20000x20", 12346, 1000)]
    public void A_plain_fit_names_the_one_row_that_decides_it(string name, int index, double factor)
    {
        DataSet data = Table(name);
        Assert.Empty(DecidingWarnings(data.FitWith(new())));

        data.Values[index] = Array.ConvertAll(data.Values[index], value => factor * value);
        foreach (Model model in (Model[])[data.FitWith(new()), Fit(Cov(data, standardize: false), 2, Each(4))])
        {
            Assert.Contains($"1 row (number {index + 1} ", Assert.Single(DecidingWarnings(model)));
        }
    }

    [Fact]
    public void A_plain_fit_to_a_stream_warns_of_more_wild_rows_than_it_can_hold()
    {
        Model model = Table("20000x20").WithBadRows("scaled", 0.05, seed: 1).Data.FitWith(new());
        Assert.Contains("% of the rows", Assert.Single(DecidingWarnings(model)));
    }

    [Theory]
    [InlineData("wine")]
    [InlineData("wdbc")]
    public void Real_tails_raise_no_warning(string name)
    {
        DataSet data = Table(name);
        IEnumerable<Model> models =
            from standardize in (bool[])[true, false]
            from components in (int[])[1, 2, 5]
            from count in (int[])[1, 5]
            select Fit(Cov(data, standardize), components, Each(count), new() { Starts = 2 });
        Assert.Empty(models.SelectMany(DecidingWarnings));
    }

    private static IEnumerable<string> DecidingWarnings(Model model) =>
        model.Warnings.Where(warning => warning.Contains("-Robust"));
}
