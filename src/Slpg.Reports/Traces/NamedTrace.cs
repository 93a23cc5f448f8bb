namespace Slpg.Reports.Traces;

/// <summary>A trace with the name that it has in a file or a legend.</summary>
internal sealed record NamedTrace(string Name, TraceRow[] Rows);
