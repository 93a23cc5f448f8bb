using Slpg.Data;
using Slpg.Data.Sources;
using Slpg.Pca.Intake;

namespace Slpg.Tests;

/// <summary>
/// Made-up numbers in the shapes of real exports, with means that were computed apart from the reader.
/// </summary>
public class SourceSampleTests
{
    [Theory]
    [InlineData("aligned-fixed.txt", 20, "run free idle wait", 4.2, 1195.0, 88.0, 4.5)]
    [InlineData("aligned-sign.dat", 20, "V1 V2 V3 V4", 4.67084, 6.3921, 6.89172, 5.88649)]
    [InlineData("vmstat-style.txt", 20, "r b free buff us id", 1.4, 0.6, 10720.15, 867.6, 7.1, 92.65)]
    [InlineData("nested.jsonl", 15, "m.cpu m.mem", 5.084, 4.151333)]
    [InlineData("rows.jsonl", 15, "cpu mem io", 5.285333, 3.63, 52.666667)]
    [InlineData("v2-rle-boolean.parquet", 12, "cpu mem disk", 4.613333, 4.230833, 4.54)]
    [InlineData("far-date.parquet", 12, "cpu mem disk", 4.553333, 3.440833, 4.145833)]
    [InlineData("time.parquet", 3000, "a", 6.498333)]
    [InlineData("pandas-index.parquet", 500, "a b c", 6.482, 0.003916, 0.001028)]
    public void A_sample_gives_its_variables(string file, int rows, string names, params double[] means)
    {
        DataSet data = ReadSample(file).ToDataSet();
        Assert.Equal(names.Split(' '), data.Variables);
        AssertMeans(data, rows, means);
    }

    [Fact]
    public void A_zip_file_gives_its_one_table() =>
        AssertMeans(ReadSample("table.zip", new() { Label = "Time" }).ToDataSet(), 40, [4.62, 4.17175, 4.3435]);

    [Fact]
    public void Half_precision_is_read_or_can_be_left_out()
    {
        Assert.Contains("gain", ReadSample("half.parquet").ToDataSet().Variables);
        DataSet rest = ReadSample("half.parquet", new() { ExcludeProperty = ["gain"] }).ToDataSet();
        AssertMeans(rest, 12, [4.930833, 3.666667, 4.375833]);
    }

    [Fact]
    public void Merged_headings_name_every_column_under_them()
    {
        DataSet data = ReadSample("merged-years.xlsx").ToDataSet();
        Assert.Equal(["Sales 2029", "Sales 2030", "Costs 2029", "Costs 2030"], data.Variables);
        AssertMeans(data, 15, [54.6, 54.782, 41.114667, 31.676667]);
    }

    [Theory]
    [InlineData("time.parquet", "08:00:01")]
    [InlineData("pandas-index.parquet", "3")]
    [InlineData("nested.jsonl", "2031-03-04 10:01:00")]
    public void A_time_or_an_index_labels_the_rows(string file, string second)
    {
        TrainingTable table = ReadSample(file);
        Assert.Equal(second, table.ToDataSet().Labels[1]);
        Assert.Empty(table.Warnings);
    }

    [Theory]
    [InlineData("far-date.parquet", "'valid_to': its Parquet encoding or values cannot be decoded")]
    [InlineData("v2-rle-boolean.parquet", "'ok'")]
    [InlineData("error-rows.xlsx", "3 rows")]
    public void What_is_lost_is_reported(string file, string says)
    {
        TrainingTable table = ReadSample(file);
        table.ToDataSet();
        Assert.Contains(table.Warnings, warning => warning.Contains(says));
    }

    [Theory]
    [InlineData("hadoop-lz4-int.parquet", "UnreadableFile", "Hadoop's LZ4")]
    [InlineData("nmon-style.csv", "UnreadableFile", "an nmon log")]
    [InlineData("uncalculated.xlsx", "NotFinite", "formula that was never calculated")]
    public void What_cannot_be_read_is_named(string file, string id, string says) =>
        Refused(id, () => ReadSample(file).ToDataSet(), says);

    [Fact]
    public void The_advice_for_nmon_gives_a_section()
    {
        string[] lines = File.ReadAllLines(Sample("field/nmon-style.csv"));
        string[] section = Array.FindAll(lines, line => line.StartsWith("CPU_ALL,", StringComparison.Ordinal));

        DataSet data = Read(string.Join('\n', section));
        Assert.Equal(["User%", "Sys%", "Idle%"], data.Variables);
        Assert.Equal([23.5, 7.1, 60.4], data.Values[0]);
    }

    private static TrainingTable ReadSample(string file, ReadOptions options = null) =>
        Collect(table => DataFile.Read(Sample($"field/{file}"), table), options);

    private static void AssertMeans(DataSet data, int rows, double[] means)
    {
        Assert.Equal(rows, data.Observations);
        Assert.Equal(means.Length, data.Variables.Length);
        Assert.All(means, (mean, j) => Assert.Equal(mean, data.Values.Average(row => row[j]), 1e-5));
    }
}
