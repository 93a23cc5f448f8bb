using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsCheck;
using Slpg.Pca.Scoring;
using Slpg.Reports.Traces;
using Slpg.Storage.Formats;

namespace Slpg.Tests;

public class StorageTests
{
    private static readonly string ModelJson = File.ReadAllText(Sample("model-v1.json"));

    [Theory, InlineData(80, 12), InlineData(20, 60)]
    public void A_model_and_a_covariance_come_back_bit_for_bit(int rows, int variables)
    {
        Covariance covariance = Cov(Rows(Planted(rows, variables, 3, 1)));
        Model model = Fit(covariance, 3, L1(0.05));

        string saved = JsonFormat.Model.ToJson(model);
        Model read = ReadModel(saved);
        Assert.Equal(saved, JsonFormat.Model.ToJson(read));
        Assert.Equal(model.Loadings, read.Loadings);
        Assert.Equal(model.Trace, read.Trace);
        Assert.Equal(Pca.Verdicts.Thresholds.At(model.Limits, 0.99), Pca.Verdicts.Thresholds.At(read.Limits, 0.99));

        Covariance again = JsonFormat.Covariance.FromJson(JsonFormat.Covariance.ToJson(covariance));
        Assert.IsType(covariance.GetType(), again);
        Assert.True(again.Standardized);
        Assert.Equal(rows, again.Observations);
        Assert.Equal(model.Loadings, Fit(again, 3, L1(0.05)).Loadings);
    }

    // The first release wrote the samples. They must open in every later one, so they are never regenerated.
    [Fact]
    public void A_version_1_model_opens_and_scores()
    {
        Model model = JsonFormat.Model.Read(Sample("model-v1.json"));
        Score score = new Scorer(model, 0.99).Score("", Load("wine.csv").Values[121]);

        Assert.Equal(0.52246, model.ExplainedVariance, 1e-5);
        Assert.Equal(12, model.NonZero);
        Assert.Equal(178, model.Observations);
        Assert.True(score.IsOutlier);
    }

    [Fact]
    public void Version_1_covariances_open()
    {
        double[][] wine = Cov(Load("wine.csv")).Values;
        double[][] wide =
        [
            [0.5, -1, 0],
            [-1, 2, 0],
            [0, 0, 0],
        ];

        Near(wine, CovarianceFile.Read(Sample("covariance-v1.json"), new()).Values, 1e-14);
        Near(wine, CovarianceFile.Read(Sample("covariance-v1.csv"), new()).Values, 1e-14);
        Near(wide, CovarianceFile.Read(Sample("wide-covariance-v1.json"), new()).Values, 1e-14);
    }

    [Fact]
    public void Version_1_files_lose_nothing_when_saved_again()
    {
        AssertHolds(JsonNode.Parse(ModelJson), JsonNode.Parse(JsonFormat.Model.ToJson(ReadModel(ModelJson))));
        foreach (string name in new[] { "covariance-v1.json", "wide-covariance-v1.json" })
        {
            string again = JsonFormat.Covariance.ToJson(JsonFormat.Covariance.Read(Sample(name)));
            AssertHolds(JsonNode.Parse(File.ReadAllText(Sample(name))), JsonNode.Parse(again));
        }
    }

    [Fact]
    public void A_file_that_is_cut_short_anywhere_says_so()
    {
        foreach (int length in new[] { 0, 1, 20, 50, ModelJson.Length / 2, ModelJson.Length - 3 })
        {
            Refused("DamagedFile", () => ReadModel(ModelJson[..length]), "cut short");
        }
    }

    [Theory]
    [InlineData("a,b\n1,2", "not JSON")]
    [InlineData("1,2\n3,4", "not JSON")]
    [InlineData("[1]", "another program")]
    [InlineData("""{"Inner": {"Format": "SlpgPS.Model"}}""", "another program")]
    [InlineData("""{"Format": "SlpgPS.Covariance", "FormatVersion": 1}""", "'SlpgPS.Covariance' file")]
    public void A_foreign_file_is_named(string text, string says) =>
        Refused("ForeignFile", () => ReadModel(text), says, "Export-SlpgModel");

    [Fact]
    public void A_newer_file_asks_for_an_update()
    {
        string newer = ModelJson.Replace("\"FormatVersion\": 1", "\"FormatVersion\": 99");
        Refused("NewerFile", () => ReadModel(newer), "version 99", "Update");
    }

    [Theory]
    [InlineData("\"FormatVersion\"", "\"Other\"", "FormatVersion is missing")]
    [InlineData("\"Scale\"", "\"Other\"", "Model.Scale is missing")]
    [InlineData("\"Center\"", "\"Other\"", "Model.Center is missing")]
    [InlineData("\"ResidualShift\"", "\"Other\"", "Model.Limits.ResidualShift is missing")]
    [InlineData("\"Center\": [", "\"Center\": [1,", "Center does not fit")]
    [InlineData("13.00061797752809", "\"NaN\"", "Center does not fit")]
    [InlineData("\"alcohol\",", "null,", "Model.Variables is empty")]
    [InlineData("\"Warnings\": []", "\"Warnings\": null", "Model.Warnings is empty")]
    [InlineData("\"Observations\": 178", "\"Observations\": []", "Model.Observations at line")]
    [InlineData("\"Observations\": 178", "\"Observations\": 17.8", "Model.Observations at line")]
    [InlineData("\"Penalty\": \"L1\"", "\"Penalty\": 7", "Model.Penalty has an impossible value")]
    public void An_edited_file_names_the_property(string before, string after, string says) =>
        Refused("DamagedFile", () => ReadModel(ModelJson.Replace(before, after)), says);

    [Fact]
    public void Comments_sorted_properties_and_unknown_ones_do_no_harm()
    {
        var sorted = new JsonObject { ["Added"] = new JsonArray(1, 2) };
        foreach ((string name, JsonNode value) in JsonNode.Parse(ModelJson).AsObject().OrderBy(pair => pair.Key))
        {
            sorted[name] = value?.DeepClone();
        }

        string edited = "// For web01\n" + sorted.ToJsonString()[..^1] + ", /* checked */ }";
        Assert.Equal(ReadModel(ModelJson).Loadings, ReadModel(edited).Loadings);
    }

    [
        Theory,
        InlineData("utf-8"),
        InlineData("utf-16"),
        InlineData("utf-16BE"),
        InlineData("utf-32"),
        InlineData("latin1")
    ]
    public void A_file_saved_again_in_another_encoding_opens(string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] content = [.. encoding.Preamble, .. encoding.GetBytes(ModelJson.Replace("\"hue\"", "\"hüe\""))];
        Assert.Contains("hüe", JsonFormat.Model.Read(new MemoryStream(content), "it").Variables);
    }

    [Theory, InlineData(": $1.0"), InlineData(": \"$1\"")]
    public void Whole_numbers_may_be_saved_again_with_a_point_or_as_text(string replacement) =>
        Assert.Equal(178, ReadModel(Regex.Replace(ModelJson, @": (\d+)(?=,)", replacement)).Observations);

    [Fact]
    public void The_figures_of_a_run_that_diverged_are_saved_and_read()
    {
        Model model = ReadModel(ModelJson);
        model.Objective = double.NegativeInfinity;
        model.Trace = [model.Trace[0] with { Stationarity = double.NaN, Feasibility = double.PositiveInfinity }];

        Model read = ReadModel(JsonFormat.Model.ToJson(model));
        Assert.Equal(double.NegativeInfinity, read.Objective);
        Assert.Equal(model.Trace, read.Trace);

        NamedTrace[] traces = [new("run", model.Trace)];
        JsonNode file = JsonNode.Parse(Saved.Text(stream => TraceFile.WriteJson(stream, traces)));
        Assert.Equal("NaN", (string)file["Trace"][0]["Stationarity"]);
        Assert.Contains(",NaN,Infinity,", Saved.Text(stream => TraceFile.WriteCsv(stream, traces)));
    }

    [Fact]
    public void A_model_that_could_not_be_read_back_is_not_written()
    {
        Model model = ReadModel(ModelJson);
        model.Scale[0] = 0;
        Refused("DamagedObject", () => JsonFormat.Model.ToJson(model), "Scale", "not saved");
    }

    [Fact]
    public void A_covariance_of_any_shape_and_scale_comes_back()
    {
        var cases = Gen.Select(Gen.Int[2, 12], Gen.Int[1, 12], Gen.Int[-100, 100], Gen.Bool, Gen.Int);
        ForAll(cases, 60, given =>
        {
            (int rows, int variables, int exponent, bool standardize, int seed) = given;
            Matrix values = Math.Pow(10, exponent) * Gaussian(rows, variables, seed);
            Covariance covariance = Cov(Rows(values), standardize);

            Covariance read = JsonFormat.Covariance.FromJson(JsonFormat.Covariance.ToJson(covariance));
            Assert.Equal(covariance.Values, read.Values);
            Assert.Equal(covariance.Mean, read.Mean);
        });
    }

    [Fact]
    public void Reading_and_writing_stop_when_cancelled()
    {
        Model model = ReadModel(ModelJson);
        using Session.Scope scope = new Session { Cancellation = new CancellationToken(canceled: true) }.Enter();

        Assert.Throws<OperationCanceledException>(() => ReadModel(ModelJson));
        Assert.Throws<OperationCanceledException>(() => JsonFormat.Model.ToJson(model));
    }

    private static Model ReadModel(string json) => JsonFormat.Model.FromJson(json);

    /// <summary>Asserts that the later file has all of the earlier one's values. It may have more.</summary>
    private static void AssertHolds(JsonNode earlier, JsonNode later)
    {
        switch (earlier)
        {
            case JsonObject properties:
                foreach ((string name, JsonNode value) in properties.Where(pair => pair.Key != "FormatVersion"))
                {
                    Assert.True(later.AsObject().ContainsKey(name), name);
                    AssertHolds(value, later[name]);
                }

                break;
            case JsonArray items:
                Assert.Equal(items.Count, later.AsArray().Count);
                Assert.All(items, (item, i) => AssertHolds(item, later[i]));
                break;
            default:
                Assert.Equal(earlier?.ToJsonString(), later?.ToJsonString());
                break;
        }
    }
}
