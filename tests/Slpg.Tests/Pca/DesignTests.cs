using CsCheck;
using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Fitting;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Supervising;
using Slpg.Pca.Training;
using Slpg.Storage.Formats;
using static Slpg.Tests.Studies;

namespace Slpg.Tests;

/// <summary>Weights, and adjusting for batches and covariates.</summary>
public class DesignTests
{
    /// <summary>Wide, held, and long enough to stream.</summary>
    public static TheoryData<int, int> Shapes =>
        new()
        {
            { 24, 60 },
            { 90, 14 },
            { 2500, 14 },
        };

    [Theory, MemberData(nameof(Shapes))]
    public void The_covariance_is_that_of_weighted_least_squares(int rows, int variables) =>
        ForAll(Gen.Select(Gen.Int[0, 999], Gen.Int[1, 3]), 6, each =>
        {
            DataSet data = Make(rows, variables, each.Item1);
            (bool weighs, bool adjusts) = ((each.Item2 & 1) > 0, (each.Item2 & 2) > 0);

            Covariance found = data.Summarize(
                weighs && adjusts ? Both
                : weighs ? Weighted
                : Adjusted
            );

            Near(Expected(data, weighs, adjusts), found.Values.ToOracle(), 1e-11);
        });

    [Theory, MemberData(nameof(Shapes))]
    public void Loadings_are_those_of_repeated_rows_whatever_the_scale_of_the_weights(int rows, int variables)
    {
        Covariance ofRepeated = Make(rows, variables, 1).Repeated().Summarize(Adjusted, standardize: true);
        Model repeated = Fit(ofRepeated, 3, Each(4));

        foreach (double scale in new[] { 1, 1e-170, 3e170 })
        {
            Model weighted = Fit(Make(rows, variables, 1, scale).Summarize(Both, standardize: true), 3, Each(4));

            Near(repeated.Loadings, weighted.Loadings, 1e-6);
            Assert.Equal(rows * 2.5 * 2.5 / 7.5, weighted.EffectiveObservations.Value, 0.01 * rows);
        }
    }

    [Theory, MemberData(nameof(Shapes))]
    public void Saved_parts_merge_exactly_though_each_lacks_a_batch(int rows, int variables)
    {
        DataSet data = Make(rows, variables, 2);
        Covariance Part(int from, int to)
        {
            Covariance part = data.Select([.. Enumerable.Range(from, to - from)]).Summarize(Both, standardize: true);
            return JsonFormat.Covariance.FromJson(JsonFormat.Covariance.ToJson(part));
        }

        Covariance merged = Covariances.Merge([Part(0, rows / 2), Part(rows / 2, rows)], new Scaling(true));

        Near(Expected(data, true, true), merged.Values.ToOracle(), 1e-10);
        Assert.Equal(data.Summarize(Both).EffectiveObservations.Value, merged.EffectiveObservations.Value, 1e-9);
    }

    [Fact]
    public void Parts_with_and_without_a_design_do_not_merge()
    {
        DataSet data = Make(40, 12, 3);
        object Merge(ReadOptions one, ReadOptions other) =>
            Covariances.Merge([data.Summarize(one), data.Summarize(other)], new Scaling(true));

        Refused("PreparationDiffers", () => Merge(Weighted, new()), "no weights");
        Refused("PreparationDiffers", () => Merge(Both, Weighted), "'site batches'");
    }

    [Theory]
    [InlineData(24, 60)]
    [InlineData(90, 14)]
    public void A_fold_learns_from_its_own_rows_alone(int rows, int variables)
    {
        DataSet raw = Make(rows, variables, 4);
        DataSet data = raw.Take(Both).ToDataSet();
        int[] chosen = [.. Enumerable.Range(0, rows).Where(k => k % 4 > 0)];

        Covariance fold = RowSubsets.Of(ProblemOf(Cov(data, standardize: false), 2), data).Problem(chosen).Covariance;

        int[] order = Array.ConvertAll(data.Variables, name => Array.IndexOf(fold.Variables, name));
        Near(Expected(raw.Select(chosen), true, true), Covariances.Select(fold, order).Values.ToOracle(), 1e-10);
    }

    [Theory]
    [InlineData(45, 100)]
    [InlineData(45, 14)]
    [InlineData(600, 14)]
    public void New_rows_raise_about_the_stated_share_of_alarms(int rows, int variables)
    {
        double Alarms(int seed)
        {
            Model model = Fit(Make(rows, variables, seed).Summarize(Both, standardize: true), 3, Each(4));
            return Scores(model, Make(300, variables, 100 + seed), 0.95).Count(score => score.IsOutlier == true)
                / 300.0;
        }

        Assert.InRange(Enumerable.Range(0, 12).Average(Alarms), 0.025, 0.075);
    }

    [Fact]
    public void An_unseen_batch_counts_as_the_average_one_and_is_named()
    {
        DataSet data = Make(90, 14, 5);
        Model model = Fit(data.Summarize(new() { Roles = [(Setting.AdjustFor, ["site"])] }), 2, Each(4));
        DataSet next = data.Select([0]);
        next.Text =
        [
            ["elsewhere"],
        ];
        var scores = new List<Score>();
        var table = new ScoringTable(model, new(), new Scorer(model, 0.99), scores.Add);

        MemorySources.Read(next, table);
        table.Finish();

        double plain = model.Loadings[0].Select((loading, j) => loading * (next.Values[0][j] - model.Center[j])).Sum();
        Assert.Equal(plain, scores[0].Components[0], 10);
        Assert.Contains(table.Warnings, warning => warning.Contains("the new batch 'elsewhere'"));
    }

    [Theory, MemberData(nameof(Shapes))]
    public void A_variable_that_the_batches_explain_is_constant_and_raises_no_alarm(int rows, int variables)
    {
        DataSet data = Make(rows, variables, 6);
        for (int k = 0; k < rows; k++)
        {
            data.Values[k][0] = 0.1 * (data.Text[0][k][1] - '1');
        }

        Model model = Fit(data.Summarize(Adjusted, standardize: true), 2, Each(4));

        Assert.Equal(["v1"], model.ConstantVariables);
        Assert.DoesNotContain(Scores(model, data, 0.99), score => score.TopContributors.Contains("v1"));
    }

    [Theory]
    [InlineData(MissingPolicy.Mean, 0.3)]
    [InlineData(MissingPolicy.Fit, 0.12)]
    public void Gaps_are_filled_within_their_batches(MissingPolicy policy, double tolerance)
    {
        DataSet data = Make(400, 14, 7);
        var whole = Expected(data, true, true);
        for (int k = 0; k < 400; k++)
        {
            data.Values[k][k % 14] = data.Values[k][k * 5 % 13] = double.NaN;
        }

        Near(whole, data.Summarize(Both with { Missing = policy }).Values.ToOracle(), tolerance);
    }

    [Fact]
    public void A_small_batch_is_no_set_of_bad_rows()
    {
        DataSet data = Make(300, 14, 8).Select([.. Enumerable.Range(0, 115)]);

        Assert.InRange(data.Summarize(Adjusted with { Robust = true }).Observations, 112, 115);
        Assert.InRange(data.Summarize(new() { Robust = true }).Observations, 90, 100);
    }

    [Fact]
    public void Batches_of_noise_get_no_recommendation()
    {
        DataSet data = Make(45, 100, 9);
        Matrix noise = Gaussian(45, 100, 10) - Planted(45, 100, 4, 9);
        data.Values =
        [
            .. data.Values.Select((row, k) => row.Select((x, j) => j < 100 ? x + noise[k, j] : x).ToArray()),
        ];
        var path = new SparsityPath(2, Structure.Entries, PathKind.PerComponent, [3, 10], 5, false, new(true, true));

        SparsityLevel[] levels = path.Run(data.Take(Both).ToDataSet(), new());

        Assert.DoesNotContain(levels, level => level.Recommended);
        Assert.Equal(0, levels[0].SuggestedComponents);
    }

    [Fact]
    public void A_supervised_fit_gives_the_weighted_slopes_within_batches()
    {
        DataSet data = Make(600, 14, 11);
        Matrix planted = Planted(600, 14, 4, 11);
        for (int k = 0; k < 600; k++)
        {
            // The slope is 1 in rows of weight 1, and so on, which the weights average to 3.
            data.Values[k][0] = data.Values[k][^2] * planted[k, 13];
        }

        DataSet read = data.Take(new() { Roles = [(Setting.Response, ["v1"]), .. Both.Roles] }).ToDataSet();
        var fit = new SupervisedFit(new Scaling(true, true)) { Request = new Sparsity.Total(Structure.Rows, 1) };
        Model model = fit.Run(new Study(read, []), new());

        var expected = Expected(data, true, true);
        Assert.Equal(expected[0, 13] / expected[13, 13], model.Coefficients[0][^1], 0.03);
        Assert.Equal(Math.Sqrt(0.1), model.CrossValidatedError.Value, 0.04);
    }

    [Fact]
    public void Odd_weights_and_roles_are_refused_with_their_place()
    {
        Refused("InvalidWeight", () => Read("a,b,w\n1,2,1\n2,1,-1\n4,4,1", Weighted), "'w' is -1", "line 3");
        Refused("NotANumber", () => Read("a,b,w\n1,2,x\n2,1,y\n4,4,z", Weighted), "'w'", "line 2");
        Refused("TooFewRows", () => Cov(Read("a,b,w\n1,2,1e30\n2,1,1\n4,4,1", Weighted)), "all the weight");
        ReadOptions twice = new() { Roles = [(Setting.Weight, ["w"]), (Setting.AdjustFor, ["w"])] };
        Refused("ConflictingParameters", () => Read("a,b,w\n1,2,1\n2,1,2", twice), "-Weight and -AdjustFor");
        Assert.Equal("a weight of 0 in 'w'", Read("a,b,w\n1,2,0\n2,1,2\n4,4,1", Weighted).LeftOut.Single().Reason);
    }

    [Fact]
    public void An_outlier_says_how_far_out_its_variable_is()
    {
        DataSet data = Make(2000, 14, 12);
        Model model = Fit(data.Summarize(Adjusted, standardize: true), 3, Each(4));
        DataSet wild = data.Select([5]).Copy();
        wild.Values[0][2] -= 80;

        Score score = Scores(model, wild, 0.99).Single();

        Assert.Equal("v3", score.TopContributors[0]);
        Assert.Equal(-80, score.Contributions[0].Deviation, 4.0);
        Assert.InRange(score.Contributions[0].Share, 0.98, 1);
    }

    private static List<Score> Scores(Model model, DataSet data, double confidence)
    {
        var scores = new List<Score>();
        MemorySources.Read(data, new ScoringTable(model, new(), new Scorer(model, confidence), scores.Add));
        return scores;
    }
}
