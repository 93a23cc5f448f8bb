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
    private static readonly Dictionary<string, Expectation> Expected = JsonSerializer.Deserialize<
        Dictionary<string, Expectation>
    >(File.ReadAllText(Sample("field/expected.json")), JsonSerializerOptions.Web);

    public static TheoryData<string> Files => [.. Expected.Keys];

    [Theory]
    [MemberData(nameof(Files))]
    public void Each_export_gives_its_table_or_says_what_is_wrong(string file)
    {
        Expectation expected = Expected[file];
        DataSet data;
        TrainingTable table;
        try
        {
            table = ReadFile(file, OptionsOf(expected.Options));
            data = table.ToDataSet();
        }
        catch (SlpgException refusal) when (expected.Says is { } words)
        {
            Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
            return;
        }

        if (expected.Says is not null)
        {
            Assert.Contains(table.Warnings, warning => warning.Contains(expected.Says));
            return;
        }

        Assert.Equal(expected.Rows, data.Observations);
        Assert.Equal(expected.Names ?? data.Variables, data.Variables);
        Assert.Equal(expected.Means.Order(), Means(data).Order(), (a, b) => Math.Abs(a - b) < 1e-5);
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

    private static ReadOptions OptionsOf(string arguments) =>
        arguments?.Split(' ') switch
        {
            null => new(),
            ["-Label", string label] => new() { Label = label },
            ["-ExcludeProperty", string name] => new() { ExcludeProperty = [name] },
            _ => throw new ArgumentException($"The test cannot apply {arguments}."),
        };

    private sealed record Expectation(int Rows, double[] Means, string[] Names, string Options, string Says);
}
