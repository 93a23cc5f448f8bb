using Slpg.Storage.Formats;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Saves a monitor as versioned JSON.</summary>
/// <remarks>
/// The file holds all that the monitor has learned, and none of the rows. Its size does not grow as the monitor
/// watches. If Watch-SlpgData is using the file, this waits for it to finish.
/// </remarks>
/// <example>Save a new monitor without replacing one that is at work<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz | Export-SlpgMonitor first-monitor.json -NoClobber
/// </code></example>
[Cmdlet(VerbsData.Export, "SlpgMonitor", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSlpgMonitor : ExportCmdlet
{
    private readonly List<CounterMonitor> monitors = [];

    /// <summary>The monitor.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("Monitor")]
    public PSObject? InputObject { get; set; }

    private protected override void Take() => monitors.Add(Monitors.From(InputObject, SessionState));

    private protected override void Finish()
    {
        CounterMonitor monitor = Only(monitors, "monitor");
        Target.Write(stream => JsonFormat.Monitor.Write(stream, monitor), takesTurn: true);
        WarnUnlessNamedAsJson(advice: "");
    }
}
