using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;

namespace Slpg.Tests;

public class JsonTableTests
{
    [Fact]
    public void Random_records_in_random_layouts_read_back() =>
        ForAll(
            Gen.Select(Gen.Frequency((9, Gen.Int[2, 20]), (1, Gen.Const(1500))), Gen.Int[1, 6], Gen.Int),
            100,
            sizes =>
            {
                (int rows, int columns, int seed) = sizes;
                var random = new Random(seed);
                string[] names =
                [
                    .. Enumerable.Range(0, columns).Select(j => Pick(random, "", "m.", "m.größe.") + $"v{j}"),
                ];
                double[][] values = Gaussian(rows, columns, seed).ToArray();
                JsonObject[] records = [.. values.Select(row => Record(names, row, random))];

                Encoding encoding = Pick(random, Encoding.UTF8, new UTF8Encoding(false), Encoding.Unicode);
                byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(Write(records, random))];
                DataSet data = ReadBytes(Pick(random, bytes, Gzipped(bytes)), new() { Property = names }).ToDataSet();
                Assert.Equal(values, data.Values);
            }
        );

    [Theory]
    [InlineData("[[1.234, 2], [3, 4]]", "V1")]
    [InlineData("[1.234, 2]\n[3, 4]\n", "V1")]
    [InlineData("""[["a", "b"], [1.234, 2], [3, 4]]""", "a")]
    [InlineData("""[{"a": "1.234", "b": 2, "tags": [1, {"x": 2}]}, null, {"b": 4, "a": 3,}, /* end */]""", "a")]
    [InlineData("""{"schema": {"fields": [{}, {}]}, "data": [{"a": 1.234, "b": 2}, {"a": 3, "b": 4}], "n": 2}""", "a")]
    [InlineData("{\"a\": 1.234, \"b\": 2, \"x\": [{}, {}]}\n{\"a\": 3, \"b\": 4}\n", "a")]
    [InlineData("// Checked\n/* twice */ [{\"a\": 1.234, \"b\": 2}, {\"a\": 3, \"b\": 4}]", "a")]
    [InlineData("[a],[b]\n1.234,2\n3,4\n", "[a]")]
    public void Rows_may_be_arrays_or_lie_inside_an_object(string text, string firstName)
    {
        DataSet data = Read(text);
        Assert.Equal([1.234, 2, 3, 4], data.Values.SelectMany(row => row));
        Assert.Equal(firstName, data.Variables[0]);
    }

    [Fact]
    public void A_null_an_absent_value_and_an_unfinished_line_are_reported()
    {
        string whole = string.Concat(Enumerable.Range(1, 5).Select(k => $$"""{"a": {{k}}, "b": {{k * k}}}""" + "\n"));
        DataSet data = Read(whole + "{\"a\": null, \"b\": null}\n{\"b\": 1}\n{\"a\": 7, \"b\": 4");

        Assert.Equal(5, data.Observations);
        Assert.Equal(["record 6", "record 7", "record 8"], data.LeftOut.Select(item => item.Name[..8]));
    }

    [Fact]
    public void A_number_that_first_appears_late_is_refused_unless_it_is_excluded()
    {
        string text =
            string.Concat(Enumerable.Range(0, 1200).Select(k => $"{{\"a\": {k % 7}}}\n"))
            + "{\"a\": 1, \"note\": \"x\", \"late\": 2}\n";

        Refused("ColumnsDiffer", () => Read(text), "'late'", "record 1201");
        Assert.Equal(1201, Read(text, new() { ExcludeProperty = ["late"] }).Observations);
    }

    [Fact]
    public void Pythons_bare_words_are_gaps_and_infinities_wherever_a_buffer_ends()
    {
        static string Line(int k) =>
            $$"""{"id": "\": NaN, {{k}}", "a": {{(k % 3 == 0 ? "NaN" : k)}}, "b": -Infinity}""";
        string text = string.Join('\n', Enumerable.Range(1, 60_000).Select(Line));

        DataSet data = Read(text, new() { Property = ["a"] });
        Assert.Equal(40_000, data.Observations);
        Assert.Equal("\": NaN, 59999", data.Labels[^1]);
        Refused("NotFinite", () => Read(text), "'b'", "record 1");
    }

    [Theory]
    [InlineData("Connecting...\n[1, 2]\n[3, 5]\n")]
    [InlineData("Connecting...\n{\"a\": 1, \"b\": 2}\n{\"a\": 3, \"b\": 5}\n")]
    public void Lines_above_the_json_can_be_skipped(string text) =>
        Assert.Equal([1, 2, 3, 5], Read(text, new() { Skip = 1 }).Values.SelectMany(row => row));

    [Fact]
    public void A_long_integer_labels_its_row_with_all_its_digits()
    {
        const string Text = """[{"ns": 1930212000000000001, "a": 1}, {"ns": 1930212000000000002, "a": 3}]""";
        Assert.Equal("1930212000000000002", Read(Text, new() { Label = "ns" }).Labels[1]);
    }

    [Theory]
    [InlineData("[{\"a\": 1},\n{\"a\": 2},\n{\"a\"", "cut short or malformed, at line 3")]
    [InlineData("{\"a\": 1}\n{\"a\": x}\n{\"a\": 2}\n", "record 2")]
    [InlineData("""[{"a": 1}, 5]""", "record 2")]
    [InlineData("""[{"a": 1, "a": 2}]""", "two values for 'a'")]
    [InlineData("""{"a": {"0": 1, "1": 2}, "b": {"0": 3, "1": 5}}""", "orient='records'")]
    [InlineData("""{"a": [1, 2], "b": [3, 5]}""", "not a list of rows")]
    [InlineData("""{"Format": "SlpgPS.Model", "FormatVersion": 1}""", "Import-SlpgModel")]
    public void Json_that_is_no_table_is_refused(string text, string says) =>
        Refused("UnreadableFile", () => Read(text), says);

    /// <summary>A record with its values in a random order, nested as the dots in their names say.</summary>
    private static JsonObject Record(string[] names, double[] row, Random random)
    {
        var record = new JsonObject { ["host"] = "web \"1\"" };
        foreach (int j in Enumerable.Range(0, names.Length).OrderBy(_ => random.Next()))
        {
            string[] path = names[j].Split('.');
            JsonNode parent = path[..^1].Aggregate((JsonNode)record, (outer, name) => outer[name] ??= new JsonObject());
            parent[path[^1]] = row[j];
        }

        return record;
    }

    private static string Write(JsonObject[] records, Random random)
    {
        var options = new JsonSerializerOptions { WriteIndented = Pick(random, true, false) };
        return random.Next(3) switch
        {
            0 => new JsonArray(records).ToJsonString(options),
            1 => new JsonObject { ["count"] = records.Length, ["value"] = new JsonArray(records) }.ToJsonString(
                options
            ),
            _ => string.Join(Pick(random, "\n", "\r\n\r\n"), records.Select(record => record.ToJsonString(options))),
        };
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
