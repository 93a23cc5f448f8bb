using Parquet;
using Parquet.Schema;

namespace Slpg.Tests;

public class ParquetTests
{
    private static readonly DataField Cpu = new DataField<double>("cpu");
    private static readonly DataField Id = new DataField<long>("id");

    [Fact]
    public async Task Parquet_is_read_across_row_groups_with_its_types()
    {
        var host = new DataField<string>("host");
        var cpu = new DataField<double?>("cpu");
        var memory = new DataField<int>("memory");
        var disk = new DataField<decimal>("disk");
        var up = new DataField<bool>("up");
        var at = new DataField<DateTime>("at");
        byte[] file = await Write([host, cpu, memory, disk, up, at], groups: 2, async (group, k) =>
        {
            await group.WriteAsync(host, new[] { $"web{k}", "db" });
            await group.WriteAsync<double>(cpu, new double?[] { 1.5 + k, k == 0 ? 4 : null });
            await group.WriteAsync<int>(memory, new[] { 10 + k, 9 });
            await group.WriteAsync<decimal>(disk, new[] { 3.25m, 2 });
            await group.WriteAsync<bool>(up, new[] { true, false });
            await group.WriteAsync<DateTime>(at, new[] { new DateTime(2026, 1, 1), new DateTime(2026, 1, 2) });
        });

        DataSet data = ReadBytes(file).ToDataSet();
        Assert.Equal([1.5, 10, 3.25, 4, 9, 2, 2.5, 11, 3.25], data.Values.SelectMany(row => row));
        Assert.Equal(["web0", "db", "web1"], data.Labels);
        Assert.Equal(3, data.LeftOut.Length);
        Refused("UnreadableFile", () => ReadBytes(file[..^9]), "Parquet");
    }

    [Fact]
    public async Task The_index_that_pandas_lists_is_the_label_unless_it_is_asked_for()
    {
        byte[] file = await Write([Cpu, Id], groups: 1, WriteCpuAndId, pandas: """{"index_columns": ["id"]}""");

        DataSet data = ReadBytes(file).ToDataSet();
        Assert.Equal(["cpu"], data.Variables);
        Assert.Equal(["71", "93"], data.Labels);
        Assert.Equal(["cpu", "id"], ReadBytes(file, new() { Property = ["cpu", "id"] }).ToDataSet().Variables);
    }

    [Theory]
    [InlineData("""{"index_columns": [{"kind": "range", "start": 0, "stop": 2}]}""")]
    [InlineData("[]")]
    [InlineData("{")]
    public async Task Metadata_that_lists_no_column_changes_nothing(string pandas) =>
        Assert.Equal(2, ReadBytes(await Write([Cpu, Id], 1, WriteCpuAndId, pandas)).ToDataSet().Variables.Length);

    [Fact]
    public async Task Lz4_without_hadoops_framing_is_read()
    {
        byte[] file = await Write([Cpu, Id], groups: 1, WriteCpuAndId, compression: CompressionMethod.LZ4);
        Assert.Equal([2.5, 93], ReadBytes(file).ToDataSet().Values[1]);
    }

    // Arrow's C++ library wrote this file of made-up numbers.
    [Fact]
    public void Half_precision_keeps_its_values_and_its_gaps()
    {
        DataSet data = Load("half-with-gap.parquet");
        Assert.Equal([1.5, 1.5, 4, -3], data.Values.SelectMany(row => row));
    }

    [Fact]
    public async Task Damage_to_any_byte_gives_a_table_or_an_error_of_our_own()
    {
        byte[] file = await Write([Cpu, Id], groups: 1, WriteCpuAndId);
        for (int position = 0; position < file.Length; position++)
        {
            byte[] damaged = [.. file];
            damaged[position] ^= 0x15;

            Exception error = Record.Exception(() => ReadBytes(damaged).ToDataSet());
            Assert.True(error is null or SlpgException, $"Byte {position}: {error}");
        }
    }

    private static async Task WriteCpuAndId(ParquetRowGroupWriter group, int index)
    {
        await group.WriteAsync<double>(Cpu, new[] { 1.5 + index, 2.5 });
        await group.WriteAsync<long>(Id, new long[] { 71, 93 });
    }

    private static async Task<byte[]> Write(
        DataField[] fields,
        int groups,
        Func<ParquetRowGroupWriter, int, Task> writeGroup,
        string pandas = null,
        CompressionMethod compression = CompressionMethod.Snappy
    )
    {
        var file = new MemoryStream();
        var options = new ParquetOptions { CompressionMethod = compression };
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, options))
        {
            if (pandas is not null)
            {
                writer.CustomMetadata = new Dictionary<string, string> { ["pandas"] = pandas };
            }

            for (int index = 0; index < groups; index++)
            {
                using ParquetRowGroupWriter group = writer.CreateRowGroup();
                await writeGroup(group, index);
            }
        }

        return file.ToArray();
    }
}
