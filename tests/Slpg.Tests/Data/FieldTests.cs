using System.Text.Json;
using Slpg.Data;
using Slpg.Data.Sources;
using Slpg.Monitoring.Expecting;
using Slpg.Pca.Intake;

namespace Slpg.Tests;

/// <summary>
/// Made-up numbers in the shapes of real exports. The folder's README describes the expected results.
/// </summary>
public class FieldTests
{
    private static readonly Dictionary<string, Expectation> Expected = new[] { "field", "exports" }
        .SelectMany(ExpectationsIn)
        .ToDictionary();

    public static TheoryData<string> Files => [.. Expected.Keys];

    [Theory]
    [MemberData(nameof(Files))]
    public void Each_export_gives_its_table_or_says_what_is_wrong(string file)
    {
        Expectation expected = Expected[file];
        DataSet data = null;
        string said;
        try
        {
            TrainingTable table = Collect(table => DataFile.Read(Sample(file), table), OptionsOf(expected.Options));
            data = table.ToDataSet();
            said = string.Join('\n', table.Warnings);
        }
        catch (SlpgException refusal) when ((expected.Says ?? expected.OrSays) is not null)
        {
            said = refusal.Message;
        }

        Assert.False(expected.NeverSays is not null && said.Contains(expected.NeverSays), said);
        bool isOtherwise =
            data is null || data.Observations != expected.Rows || data.Variables.Length != expected.Means.Length;
        if (expected.Says is not null || (isOtherwise && expected.OrSays is not null))
        {
            Assert.Contains(expected.Says ?? expected.OrSays, said, StringComparison.Ordinal);
            return;
        }

        AssertIs(expected, data);
    }

    /// <summary>A message that is allowed in place of a result must lead to that result.</summary>
    [Theory]
    [InlineData(
        "counts-tallies-below.tsv",
        "",
        "-ExcludeRow __no_feature,__ambiguous,__too_low_aQual,__not_aligned,__alignment_not_unique"
    )]
    [InlineData("gene-length-as-sample.txt", "-Transpose", "-ExcludeRow Length")]
    [InlineData("station-line.txt", "", "-ExcludeRow 1")]
    [InlineData("record-counter.dat", "", "-ExcludeProperty RECORD")]
    [InlineData("lettered-values.tsv", "", "-StripNote")]
    [InlineData("scale-ends.csv", "", "-StripNote")]
    public void Following_the_advice_gives_the_table(string file, string given, string advice)
    {
        string Said(string arguments, out DataSet data)
        {
            data = null;
            try
            {
                TrainingTable table = Collect(
                    table => DataFile.Read(Sample($"exports/{file}"), table),
                    OptionsOf(arguments)
                );
                data = table.ToDataSet();
                return string.Join('\n', table.Warnings);
            }
            catch (SlpgException refusal)
            {
                return refusal.Message;
            }
        }

        Assert.Contains(advice, Said(given, out _).Replace("'", ""), StringComparison.Ordinal);
        Assert.DoesNotContain(
            advice.Split(' ')[0],
            Said($"{given} {advice}", out DataSet mended),
            StringComparison.Ordinal
        );
        AssertIs(Expected[$"exports/{file}"], mended);
    }

    [Fact]
    public void The_advice_for_short_lived_counters_keeps_every_row()
    {
        DataSet data = ReadFile("pdh-short-lived.csv", new() { Missing = MissingPolicy.DropColumn }).ToDataSet();

        Assert.Equal(20, data.Observations);
        Assert.Equal(4, data.Variables.Length);
    }

    [Fact]
    public void The_advice_for_a_missing_value_code_removes_it()
    {
        DataSet data = ReadFile("sentinel.csv", new() { MissingValue = ["-200"] }).ToDataSet();

        Assert.All(Cells(data), value => Assert.InRange(value, 0, 100));
    }

    [Fact]
    public void The_advice_for_a_second_table_reads_it()
    {
        Refused("SecondTable", () => ReadFile("sadf-two-tables.csv", new()), "-Skip 9");

        DataSet data = ReadFile("sadf-two-tables.csv", new() { Skip = 9 }).ToDataSet();

        Assert.Equal(["interval", "runq-sz", "plist-sz", "ldavg-1", "blocked"], data.Variables);
        Assert.Equal(8, data.Observations);
    }

    [Fact]
    public void The_advice_for_multiple_choice_answers_leaves_nothing_to_warn_of()
    {
        TrainingTable table = ReadFile("survey-multiselect.csv", new() { ExcludeProperty = ["Q3"] });

        Assert.Equal(["Q1", "Q2"], table.ToDataSet().Variables);
        Assert.Empty(table.Warnings);
    }

    private static TrainingTable ReadFile(string file, ReadOptions options) =>
        Collect(table => DataFile.Read(Sample($"field/{file}"), table), options);

    private static IEnumerable<double> Means(DataSet data) =>
        Enumerable.Range(0, data.Variables.Length).Select(j => data.Values.Average(row => row[j]));

    private static void AssertIs(Expectation expected, DataSet data)
    {
        Assert.Equal(expected.Rows, data.Observations);
        Assert.Equal(expected.Names ?? data.Variables, data.Variables);
        Assert.Equal(expected.Means.Order(), Means(data).Order(), (a, b) => Math.Abs(a - b) < 1e-5);
    }

    private static IEnumerable<KeyValuePair<string, Expectation>> ExpectationsIn(string folder)
    {
        string json = File.ReadAllText(Sample($"{folder}/expected.json"));
        var byFile = JsonSerializer.Deserialize<Dictionary<string, Expectation>>(json, JsonSerializerOptions.Web);
        return byFile.Select(entry => KeyValuePair.Create($"{folder}/{entry.Key}", entry.Value));
    }

    private static ReadOptions OptionsOf(string arguments) =>
        $" {arguments}".Split(" -").Skip(1).Aggregate(new ReadOptions(), With);

    private static ReadOptions With(ReadOptions options, string argument) =>
        argument.Split(' ') switch
        {
            ["Label", string label] => options with { Label = label },
            ["Property", string names] => options with { Property = names.Split(',') },
            ["ExcludeProperty", string name] => options with { ExcludeProperty = [name] },
            ["ExcludeRow", string labels] => options with { ExcludeRow = labels.Split(',') },
            ["Transpose"] => options with { Transpose = true },
            ["StripNote"] => options with { StripNote = true },
            _ => throw new ArgumentException($"The test cannot apply -{argument}."),
        };

    private sealed record Expectation(
        int Rows,
        double[] Means,
        string[] Names,
        string Options,
        string Says,
        string OrSays,
        string NeverSays
    );
}
