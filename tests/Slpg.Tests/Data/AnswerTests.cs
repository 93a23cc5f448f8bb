using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Fitting;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;
using Slpg.Pca.Statistics;
using Slpg.Pca.Training;
using Slpg.Preparation;

namespace Slpg.Tests;

public class AnswerTests
{
    private static readonly ReadOptions Scales = new()
    {
        AnswerScale = [AnswerScale.InOrder(["None", "Some", "Don't stop"]), new([("No", 0), ("Yes", 1)])],
    };

    private static readonly ReadOptions Regions = Scales with { Category = ["region"] };

    [Fact]
    public void Each_column_gets_the_scale_that_it_uses()
    {
        DataSet data = Read("a,b,note\nnone,Yes,No idea\nDon\u2019t  stop,NO,fine\nSome,No,No\n", Scales);

        Assert.Equal(["a", "b"], data.Variables);
        Assert.Equal([1, 1, 3, 0, 2, 0], Cells(data));
    }

    [Theory, InlineData("Mabye", 2), InlineData("1", 2), InlineData("Mabye", 1200)]
    public void An_answer_off_the_scale_is_an_error(string answer, int rowsBefore) =>
        Refused(
            "NotOnScale",
            () => Read("x,b\n" + Lines(rowsBefore, k => $"{k},Yes") + $"7,{answer}\n", Scales),
            $"'{answer}'",
            $"line {rowsBefore + 2}",
            "'b'",
            "MissingValue"
        );

    [Fact]
    public void A_code_for_gaps_spares_the_numbers_that_answers_become()
    {
        ReadOptions options = Regions with { MissingValue = ["0", "Unsure"] };
        DataSet data = Read("x,b,region\n5,No,N\n6,Yes,S\n0,No,N\n7,Unsure,S\n8,No,S\n", options);

        Assert.Equal([5, 0, 1, 0, 6, 1, 0, 1, 8, 0, 0, 1], Cells(data));
    }

    [Fact]
    public void A_column_whose_answers_start_late_still_gets_its_scale()
    {
        string text = "x,b\n" + Lines(1100, k => $"{k % 7},") + "1,No\n2,Yes\n";
        Assert.Equal(1, Read(text, Scales with { Missing = MissingPolicy.Mean }).Values[^1][1]);
    }

    [Fact]
    public void A_scale_may_have_numbers_between_its_ends()
    {
        ReadOptions options = new() { AnswerScale = [AnswerScale.InOrder(["Low", "5", "High"])] };
        Assert.Equal([5, 2, 5, 1, 5, 3], Cells(Read("x,y\n5,5\n5,Low\n5,High\n", options)));
    }

    [Fact]
    public void Rows_of_answers_are_told_from_rows_of_headings()
    {
        ReadOptions ends = new() { AnswerScale = [AnswerScale.InOrder(["Low", "2", "High"])] };
        Assert.Equal([1, 3, 2, 2, 3, 1, 2, 2], Cells(Read("a,b\nLow,High\n2,2\nHigh,Low\n2,2\n", ends)));

        DataSet questions = Read("No,Q1,Q2\nNumber,Do you?,Would you?\nr1,Yes,No\nr2,No,No\n", Scales);
        Assert.Equal(["Q1", "Q2"], questions.Variables);
        Assert.Equal([1, 0, 0, 0], Cells(questions));
    }

    [Fact]
    public void A_logarithm_of_everything_spares_the_indicators_of_a_data_set()
    {
        ReadOptions logged = new() { Wildcard = _ => _ => true, Changes = kind => kind == Setting.Log ? ["*"] : [] };
        DataSet data = Collect(table => MemorySources.Read(Read(Survey(8), Regions), table), logged).ToDataSet();
        Assert.Equal([1, 0, 0], data.Values[0][2..]);
    }

    [Fact]
    public void Text_that_is_left_out_and_scales_that_are_not_used_get_advice()
    {
        TrainingTable table = Training("id,x,b\nA,1,Ja\nB,2,Nein\n", Scales);
        table.ToDataSet();

        Assert.Contains(table.Warnings, warning => warning.Contains("No column uses the scale 'No', 'Yes'"));
        Assert.Contains(table.Warnings, warning => warning.Contains("'b': text") && warning.Contains("AnswerScale"));
    }

    [Fact]
    public void A_category_may_first_come_in_the_last_row_of_the_last_file()
    {
        TrainingTable table = Training("x,region\n" + Lines(1100, k => $"{k % 7},South"), Regions);
        DataSet data = ReadInto(table, "region,x\nsouth,1\nNone,2\n").ToDataSet();

        Assert.Equal(["x", "region=None", "region=South"], data.Variables);
        Assert.Equal(
            [
                [0, 0, 1],
                [2, 1, 0],
            ],
            [data.Values[0], data.Values[^1]]
        );
    }

    [Fact]
    public void A_star_takes_the_text_that_repeats()
    {
        string text =
            "id,x,b,c,day\n" + Lines(8, k => $"r{k},{k * k},Yes,{(k < 3 ? "u" : "v")},2020-01-0{1 + (k / 4)}");
        Assert.Equal(["x", "b", "c=u", "c=v"], Read(text, Scales with { Category = ["*"] }).Variables);
    }

    // Of K categories with shares p, the indicators have the covariance I − √p √pᵀ, whose trace is K − 1.
    [Theory, InlineData(4, true), InlineData(4, false), InlineData(40, true), InlineData(1200, false)]
    public void Indicators_are_scaled_as_in_factor_analysis_of_mixed_data(int rows, bool standardize)
    {
        double[] roots = [Math.Sqrt(0.5), Math.Sqrt(0.25), Math.Sqrt(0.25)];
        TrainingTable table = ReadInto(new TrainingTable(Regions, keepRows: false), Survey(rows));
        Covariance covariance = table.ToCovariance(new Scaling(true, standardize));

        Matrix expected = Matrix.Create(3, 3, (i, j) => (i == j ? 1 : 0) - (roots[i] * roots[j]));
        foreach (Covariance each in new[] { covariance, Covariances.Merge([covariance], new Scaling(Center: true)) })
        {
            Near(expected.ToOracle(), each.Values.ToOracle().SubMatrix(2, 3, 2, 3), 1e-12);
        }
    }

    [Fact]
    public void A_fold_scales_by_its_own_shares()
    {
        DataSet data = Read(Survey(16), Regions);
        HeldOut fold = RowSubsets.Of(ProblemOf(Cov(data), 1), data).Split(k => k % 4 == 0);
        Assert.Equal(2 / 3.0, fold.Training.Covariance.Values[2][2], 12);
    }

    [Fact]
    public void Categories_that_exclude_each_other_are_no_component()
    {
        DataSet data = Read("region\n" + Lines(60, k => $"{"abc"[k % 3]}"), Regions);
        Assert.Equal(0, ParallelAnalysis.Run(data, ProblemOf(Cov(data), 1), new()).Components);
    }

    [Fact]
    public void New_rows_need_no_option_and_an_unseen_category_is_in_none()
    {
        Model model = Fit(Cov(Read(Survey(40), Regions)), 2, L1(0.01));
        var scorer = new Scorer(model, 0.99);
        const string NewRows = "region,b,x\nc,yes,3\nMars,No,1\n";
        double?[] expected = [scorer.Score("", [3, 1, 0, 0, 1]).Residual, scorer.Score("", [1, 0, 0, 0, 0]).Residual];

        List<Score> scores = [];
        ScoringTable fromFile = ReadInto(new ScoringTable(model, new(), scorer, scores.Add), NewRows);
        var fromDataSet = new ScoringTable(model, new(), scorer, scores.Add);
        MemorySources.Read(Read(NewRows, Regions), fromDataSet);

        Assert.Equal([.. expected, .. expected], scores.Select(score => score.Residual));
        Assert.Contains("in 1 row (first 'Mars'", Assert.Single(fromFile.Warnings));
        Assert.Contains("in 1 row (first 'Mars'", Assert.Single(fromDataSet.Warnings));
        Refused(
            "ColumnNotFound",
            () => ReadInto(new ScoringTable(model, new(), scorer, scores.Add), "x,b\n1,No\n"),
            "'region',"
        );
    }

    [Fact]
    public void Parts_that_were_read_with_different_scales_cannot_be_merged()
    {
        ReadOptions reversed = Regions with { AnswerScale = [AnswerScale.InOrder(["Yes", "No"])] };
        Covariance[] parts = [Cov(Read(Survey(8), Regions)), Cov(Read(Survey(8), reversed))];
        Refused("PreparationDiffers", () => Covariances.Merge(parts, new Scaling(Center: true)), "'b'");
    }

    private static string Survey(int rows) =>
        "x,b,region\n" + Lines(rows, k => $"{k * k % 7},{(k % 3 == 0 ? "Yes" : "No")},{"aabc"[k % 4]}");
}
