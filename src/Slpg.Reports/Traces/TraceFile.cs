using System.Text.Json.Serialization.Metadata;
using CsvHelper;
using Slpg.Storage.Formats;
using Slpg.Storage.Schema;

namespace Slpg.Reports.Traces;

/// <summary>Writes traces as a table, whose columns are the properties of <see cref="TraceRowV1"/>.</summary>
internal static class TraceFile
{
    /// <summary>The name of the run is a column only if there are several.</summary>
    public static void WriteCsv(Stream stream, IReadOnlyList<NamedTrace> traces)
    {
        IEnumerable<JsonPropertyInfo> properties = StoredJson.Files.TraceRowV1.Properties;
        JsonPropertyInfo[] columns =
        [
            .. properties.Where(property => traces.Count > 1 || property.Name != nameof(TraceRowV1.Run)),
        ];

        using CsvWriter writer = CsvOutput.Create(stream);
        writer.WriteRecord(Array.ConvertAll(columns, column => column.Name));
        foreach (TraceRowV1 row in Rows(traces))
        {
            foreach (JsonPropertyInfo column in columns)
            {
                writer.WriteField(column.Get!(row));
            }

            writer.EndRecord();
        }
    }

    public static void WriteJson(Stream stream, IReadOnlyList<NamedTrace> traces) =>
        JsonFormat.Trace.Write(stream, [.. Rows(traces)]);

    private static IEnumerable<TraceRowV1> Rows(IReadOnlyList<NamedTrace> traces)
    {
        foreach (NamedTrace trace in traces)
        {
            foreach (TraceRow row in trace.Rows)
            {
                Session.ThrowIfCancelled();
                TraceRowV1 stored = Store.TraceRow(row);
                stored.Run = trace.Name;
                yield return stored;
            }
        }
    }
}
