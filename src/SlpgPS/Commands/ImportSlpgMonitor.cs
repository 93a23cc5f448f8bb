using Slpg.Storage.Formats;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Reads a saved monitor.</summary>
/// <remarks>
/// It goes on exactly where the saved one stopped. Watching with the object does not change the file; give
/// Watch-SlpgData the path for that. A file that is damaged, from another program or from a newer version is an error
/// that says so.
/// </remarks>
/// <example>See how a saved monitor stands<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz | Export-SlpgMonitor web01.json
/// Import-SlpgMonitor web01.json
/// </code></example>
[Cmdlet(VerbsData.Import, "SlpgMonitor", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CounterMonitor))]
public sealed class ImportSlpgMonitor : ImportCmdlet
{
    private protected override object Read(string file) => MonitorFile.Read(file);
}
