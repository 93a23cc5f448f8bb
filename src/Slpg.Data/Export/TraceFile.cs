using CsvHelper;
using Slpg.Data.Storage;

namespace Slpg.Data.Export;

/// <summary>A trace with the name that it has in a file or a legend.</summary>
internal sealed record NamedTrace(string Name, TraceRow[] Rows);

/// <summary>Writes traces as a table. With several, each row starts with the name of its run.</summary>
internal static class TraceFile
{
    public static void WriteCsv(Stream stream, IReadOnlyList<NamedTrace> traces)
    {
        var columns = Records.Properties(typeof(TraceRow)).ToList();
        string[] Run(string name) => traces.Count > 1 ? [name] : [];
        using CsvWriter writer = CsvOutput.Create(stream);
        writer.WriteRecord((string[])[.. Run("Run"), .. columns.Select(column => column.Name)]);
        foreach ((string name, TraceRow row) in traces.SelectMany(trace => trace.Rows.Select(row => (trace.Name, row))))
        {
            Array.ForEach(Run(name), writer.WriteField);
            columns.ForEach(column => writer.WriteField(column.GetValue(row)));
            writer.EndRecord();
        }
    }

    public static void WriteJson(Stream stream, IReadOnlyList<NamedTrace> traces) =>
        JsonFormat.Trace.Write(
            stream,
            new
            {
                Trace = traces.SelectMany(trace =>
                    trace.Rows.Select(row => new
                    {
                        Run = trace.Name,
                        row.Iteration,
                        row.Objective,
                        row.Stationarity,
                        row.Feasibility,
                        row.TangentialFeasibility,
                        row.StepSize,
                        row.InnerIterations,
                        row.NonZero,
                        row.Seconds,
                    })
                ),
            }
        );
}
