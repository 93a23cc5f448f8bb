using Slpg.Monitoring.Incidents;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Lists the incidents that a monitor remembers: open, unaccepted and past.</summary>
/// <remarks>
/// Each is as it last stood, with the properties that Watch-SlpgData gives, oldest first. A monitor keeps its last 100,
/// and besides them all that are open, and every lasting change until Set-SlpgMonitor accepts it.
/// </remarks>
/// <example>List a monitor's incidents, and then those that need someone<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz | Export-SlpgMonitor web01.json
/// $null = Watch-SlpgData examples/data/server-next.csv.gz -Monitor web01.json
/// Get-SlpgIncident web01.json
/// Get-SlpgIncident web01.json -Open -Unaccepted
/// </code></example>
[Cmdlet(VerbsCommon.Get, "SlpgIncident")]
[OutputType("Slpg.Incident")]
public sealed class GetSlpgIncident : SlpgCmdlet
{
    /// <summary>A monitor, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object? Monitor { get; set; }

    /// <summary>Lists only those that are open. With -Unaccepted, it lists both.</summary>
    [Parameter]
    public SwitchParameter Open { get; set; }

    /// <summary>Lists only the lasting changes that nobody has accepted.</summary>
    [Parameter]
    public SwitchParameter Unaccepted { get; set; }

    private protected override void Take()
    {
        CounterMonitor monitor = Monitors.From(Monitor, SessionState);
        var rows = new MonitorRows(monitor, Monitors.PathOf(Monitor, SessionState));
        foreach (Incident incident in monitor.RecentIncidents.Where(IsWanted))
        {
            WriteObject(rows.Of(incident));
        }
    }

    private bool IsWanted(Incident incident) =>
        (Open && incident.IsOpen) || (Unaccepted && incident.IsUnaccepted) || !(Open || Unaccepted);
}
