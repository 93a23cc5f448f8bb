using Parquet;
using Parquet.Schema;
using Slpg.Data.Sources;

namespace Slpg.Tests;

public class BinaryTableTests
{
    private static readonly double[][] Expected =
    [
        [1.5, 10, 3],
        [2.5, 14, 1],
        [4, 9, 2],
        [3.25, 20, 7],
    ];

    [Theory, InlineData("load.xlsx", "2026-03-01 00:00:00"), InlineData("load.xls", "web1")]
    public void A_workbook_gives_its_first_sheet_of_numbers(string file, string label)
    {
        DataSet data = Load(file);
        Assert.Equal(["cpu", "memory", "disk", label], data.Variables.Append(data.Labels[0]));
        Assert.Equal(Expected, data.Values);
    }

    [Fact]
    public void Other_sheets_are_named_and_can_be_chosen()
    {
        byte[] workbook = File.ReadAllBytes(Sample("load.xlsx"));
        Assert.Contains(ReadBytes(workbook).Warnings, warning => warning.Contains("not 'Other'"));
        Assert.Equal(["a", "b"], ReadBytes(workbook, new() { Worksheet = "other" }).ToDataSet().Variables);
        Assert.Equal(["Notes", "Load", "Other"], Workbook.SheetNames(Sample("load.xlsx")));
        Refused("SheetNotFound", () => ReadBytes(workbook, new() { Worksheet = "x" }), "'Notes', 'Load', 'Other'");
        Refused("UnreadableFile", () => ReadBytes(workbook[..^200]), "Excel");
    }

    [Fact]
    public async Task Parquet_is_read_across_row_groups_with_its_types()
    {
        DataField[] fields =
        [
            new DataField<string>("host"),
            new DataField<double?>("cpu"),
            new DataField<int>("memory"),
            new DataField<decimal>("disk"),
            new DataField<bool>("up"),
            new DataField<DateTime>("at"),
        ];
        var file = new MemoryStream();
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file))
        {
            foreach (double[][] rows in new[] { Expected[..2], [.. Expected[2..], [double.NaN, 0, 0]] })
            {
                using ParquetRowGroupWriter group = writer.CreateRowGroup();
                await group.WriteAsync(fields[0], rows.Select(row => $"web{row[1]}").ToArray());
                await group.WriteAsync<double>(
                    fields[1],
                    rows.Select(row => double.IsNaN(row[0]) ? null : (double?)row[0]).ToArray()
                );
                await group.WriteAsync<int>(fields[2], rows.Select(row => (int)row[1]).ToArray());
                await group.WriteAsync<decimal>(fields[3], rows.Select(row => (decimal)row[2]).ToArray());
                await group.WriteAsync<bool>(fields[4], rows.Select(_ => true).ToArray());
                await group.WriteAsync<DateTime>(fields[5], rows.Select(_ => new DateTime(2026, 1, 1)).ToArray());
            }
        }

        DataSet data = ReadBytes(file.ToArray()).ToDataSet();
        Assert.Equal(Expected, data.Values);
        Assert.Equal(("web10", 3), (data.Labels[0], data.LeftOut.Length));
        Refused("UnreadableFile", () => ReadBytes(file.ToArray()[..^9]), "Parquet");
    }
}
