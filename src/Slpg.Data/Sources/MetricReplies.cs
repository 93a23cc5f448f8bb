using System.Text.Json;
using System.Text.Json.Nodes;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Reads what Prometheus's query API and Azure Monitor's metrics API return, whole or a series at a time. Each series
/// is named in full, as in load{instance=north}, so that its name does not depend on which others came with it.
/// </summary>
internal sealed class MetricReplies(IGridSink sink, string source)
{
    /// <summary>A parsed reply costs about this many doubles for each byte of its text.</summary>
    private const double DoublesPerByte = 3;

    private const string MetricName = "__name__";

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private static readonly string[] Aggregations = ["average", "total", "minimum", "maximum", "count"];

    private readonly RawRow row = new(new Origin(source, "sample") { IsKnownShape = true });
    private IRowReceiver? receiver;

    public static bool Matches(Input input) =>
        JsonTable.Matches(input)
        && (Mentions(input, "resultType", "result") || Mentions(input, "timeseries", "metadatavalues"));

    public static void Read(Input input, IGridSink sink)
    {
        MemoryBudget.Require(DoublesPerByte * input.FileLength, $"Reading {input.Source}", "Ask for a shorter range.");
        var replies = new MetricReplies(sink, input.Source);
        try
        {
            Stream utf8 = TextEncoding.AsUtf8(input.Content, input.Encoding);
            replies.Add(JsonNode.Parse(utf8, documentOptions: Lenient));
        }
        catch (JsonException cause)
        {
            throw DataFile.Unreadable(input.Source, "JSON document", cause);
        }

        replies.Finish();
    }

    /// <summary>Takes every series that a node holds, at any depth.</summary>
    public void Add(JsonNode? node)
    {
        Session.ThrowIfCancelled();
        try
        {
            Search(node);
        }
        catch (Exception cause) when (cause is InvalidOperationException or ArgumentException)
        {
            throw DataFile.Unreadable(source, "reply from Prometheus or Azure Monitor", cause);
        }
    }

    public void Finish()
    {
        if (receiver is null)
        {
            throw new SlpgException("NoData", $"There are no samples in {source}. Check the query and its range.");
        }

        receiver.Finish();
    }

    private static bool Mentions(Input input, params string[] properties) =>
        properties.All(name => input.HeadText.Contains($"\"{name}\"", StringComparison.Ordinal));

    private static JsonArray Items(JsonNode? list) => list?.AsArray() ?? [];

    private static string Name(string metric, IEnumerable<string> tags)
    {
        string all = string.Join(',', tags.Order(StringComparer.Ordinal));
        return all.Length > 0 || metric.Length == 0 ? $"{metric}{{{all}}}" : metric;
    }

    private void Search(JsonNode? node)
    {
        switch (node)
        {
            case JsonObject series when series["metric"] is JsonObject tags:
                AddPrometheus(series, tags);
                break;
            case JsonObject metric when metric["timeseries"] is JsonArray:
                AddAzure(metric);
                break;
            case JsonObject wrapper:
                WarnOfPartialResult(wrapper);
                wrapper.Select(property => property.Value).ToList().ForEach(Search);
                break;
            case JsonArray list:
                list.ToList().ForEach(Search);
                break;
        }
    }

    private void WarnOfPartialResult(JsonObject reply)
    {
        foreach (JsonNode? warning in Items(reply["warnings"]))
        {
            sink.Warn($"The service warned in {source}: {warning}");
        }
    }

    private void AddPrometheus(JsonObject series, JsonObject tags)
    {
        IEnumerable<string> others = tags.Where(tag => tag.Key != MetricName).Select(tag => $"{tag.Key}={tag.Value}");
        string name = Name($"{tags[MetricName]}", others);
        IEnumerable<JsonNode?> samples = series["value"] is { } only ? new[] { only } : Items(series["values"]);
        if (series["histograms"] is not null || series["histogram"] is not null)
        {
            sink.LeaveOutColumn(name, "a histogram");
        }

        foreach (JsonArray sample in samples.Select(Items))
        {
            AddSample(sample[0], name, sample[1]);
        }
    }

    private void AddAzure(JsonObject metric)
    {
        string metricName = $"{metric["name"]?["value"]}";
        if (Items(metric["timeseries"]).Count == 0)
        {
            sink.LeaveOutColumn(metricName, $"{metric["errorMessage"] ?? "no samples"}");
        }

        foreach (JsonNode? series in Items(metric["timeseries"]))
        {
            JsonArray dimensions = Items(series?["metadatavalues"]);
            string name = Name(metricName, dimensions.Select(tag => $"{tag?["name"]?["value"]}={tag?["value"]}"));
            JsonArray samples = Items(series?["data"]);
            foreach (string aggregation in Aggregations.Where(kind => samples.Any(sample => sample?[kind] is not null)))
            {
                foreach (JsonNode? sample in samples)
                {
                    AddSample(sample?["timeStamp"], $"{name} {aggregation}", sample?[aggregation]);
                }
            }
        }
    }

    private void AddSample(JsonNode? time, string series, JsonNode? value)
    {
        receiver ??= sink.Receiver(row.Origin, ["time", "series", "value"]);
        row.Reset(row.Number + 1, 3);
        row.SetText(0, $"{time}");
        row.Set(1, CellKind.Text, series);
        row.SetText(2, $"{value}");

        // JSON has no thousands marks.
        row.Kinds[2] = row[2] == CellKind.MaybePoint ? CellKind.Point : row[2];
        receiver.Add(row);
    }
}
