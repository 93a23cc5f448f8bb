using System.Collections;
using Slpg.Monitoring.Watching;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Changes the settings of a monitor that is at work, and keeps what it has learned.</summary>
/// <remarks>
/// It waits for any run of Watch-SlpgData on the same monitor. Settings that are not given stay as they are, and if one
/// is refused, none is changed. Counters may be named with wildcards. In a fleet a setting applies to every member.
///
/// It gives the monitor as it then is. With -WhatIf that is a copy.
/// </remarks>
/// <example>Halve the budget, and stop a noisy counter from paging<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz | Export-SlpgMonitor web01.json
/// Set-SlpgMonitor web01.json -IncidentsPerWeek 1.5 -Ignore m1
/// </code></example>
/// <example>Plan a night of maintenance<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz | Export-SlpgMonitor web01.json
/// Set-SlpgMonitor web01.json -Maintenance '2024-02-03 17:00', '2024-02-04 01:00'
/// </code></example>
[Cmdlet(VerbsCommon.Set, "SlpgMonitor", SupportsShouldProcess = true)]
[OutputType(typeof(CounterMonitor))]
public sealed class SetSlpgMonitor : SlpgCmdlet, IMonitorSettings
{
    /// <summary>A monitor, or the path of a saved one. Either is updated.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object? Monitor { get; set; }

    /// <summary>
    /// How many false incidents a week you can put up with, from 0.01 to 100. The limit changes at once.
    /// </summary>
    [Parameter, PlainNumber]
    public double IncidentsPerWeek { get; set; }

    /// <summary>
    /// The ids of incidents whose changes were meant. A lasting change is then no longer listed as unaccepted. An open
    /// incident closes, and its counters are expected where they now are.
    /// </summary>
    [Parameter, WholeNumbers]
    public long[]? Accept { get; set; }

    /// <summary>Further columns to watch. Each is learned for up to a day first.</summary>
    [Parameter, SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? AddCounter { get; set; }

    [Parameter]
    public string? Name { get; set; }

    [Parameter, SupportsWildcards]
    [ValidateNotNull]
    public string[]? Ignore { get; set; }

    [Parameter, SupportsWildcards]
    [ValidateNotNull]
    public string[]? OnlyUp { get; set; }

    [Parameter, SupportsWildcards]
    [ValidateNotNull]
    public string[]? OnlyDown { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? MinimumChange { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Ceiling { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[]? Maintenance { get; set; }

    private protected override void Take()
    {
        var adjustment = new Intervention
        {
            IncidentsPerWeek = Has(nameof(IncidentsPerWeek)) ? IncidentsPerWeek : null,
            AddCounter = AddCounter ?? [],
            Settings = MonitorArguments.Change(this),
            Accept = Accept ?? [],
            Warn = WriteWarning,
        };
        CounterMonitor changed;
        using (var home = new MonitorHome(this, Monitor, "Change the settings", WriteWarning))
        {
            adjustment.Apply(home.Monitor);
            home.Save();
            changed = home.IsUpdated ? Objects.Unwrap(Monitor) as CounterMonitor ?? home.Monitor : home.Monitor;
        }

        WriteObject(changed);
    }
}
