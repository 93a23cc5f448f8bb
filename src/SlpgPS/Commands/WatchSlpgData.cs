using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Watching;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Gives a monitor the rows that follow its last, and reports incidents as they open and close.</summary>
/// <remarks>
/// An incident is reported twice: when it opens, and when it has been quiet for an hour. It gives its Start, its End
/// once closed, its Severity (the worst score over the limit), and the TopContributors with their Values beside those
/// Expected. Its Status is Open, Recovered, NewNormal or NoData.
///
/// Rows that the monitor has had are passed over, so a growing or rotated log can be read again at every run. Piped
/// rows are judged as they come. Warnings tell of a log with no new rows, a gap, a clock that went back, counters that
/// came or went, and a lasting change that has become the new normal.
///
/// The monitor learns from the rows, and a saved one is replaced after the output has been written. Runs on one file
/// take turns. With -WhatIf the incidents are reported and the monitor stays as it was.
/// </remarks>
/// <example>Check a log, as a scheduler would each hour<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz | Export-SlpgMonitor web01.json
/// Watch-SlpgData examples/data/server-next.csv.gz -Monitor web01.json
/// </code></example>
/// <example>See the rows in alarm, and leave the monitor as it was<code>
/// $monitor = New-SlpgMonitor examples/data/server-month.csv.gz
/// Watch-SlpgData examples/data/server-next.csv.gz -Monitor $monitor -PerRow -WhatIf | Where-Object IsAlarm
/// </code></example>
[Cmdlet(VerbsCommon.Watch, "SlpgData", SupportsShouldProcess = true)]
[OutputType("Slpg.Incident", "Slpg.WatchedRow")]
public sealed class WatchSlpgData : DataCmdlet
{
    private MonitorHome? home;
    private WatchRun? run;
    private WatchedLog? log;
    private bool hasUnsavedNews;

    /// <summary>A monitor, or the path of a saved one. Either is updated.</summary>
    [Parameter(Mandatory = true)]
    public object? Monitor { get; set; }

    /// <summary>Gives each new row's Time, Score, Limit, IsAlarm and TopContributors, in place of incidents.</summary>
    [Parameter]
    public SwitchParameter PerRow { get; set; }

    private protected override void Start()
    {
        if (!MyInvocation.ExpectingInput && Path is null && LiteralPath is null && InputObject is null)
        {
            throw Errors.InvalidOption("There are no rows to watch. Give -Path a log, or pipe its rows.");
        }

        home = new MonitorHome(this, Monitor);
        run = new WatchRun(home.Monitor);
        log = new WatchedLog(run, ReadOptions(), (_, _, findings) => Report(findings));
        Read(() => Open(log));
    }

    private protected override void Take()
    {
        Read(base.Take);

        // A live pipeline never ends, so it saves as it goes.
        if (hasUnsavedNews || home!.IsSaveDue)
        {
            Save();
        }
    }

    private protected override void Finish()
    {
        Read(() =>
        {
            Input!.Finish(lend: false);
            log!.Finish();
        });
        Save();
        Release();

        // These come after the save, since a warning can be made to stop the script.
        Warn(log!.Warnings);
        Warn(run!.Summary());
    }

    private protected override void Release() => home?.Dispose();

    /// <summary>What came before bad input has been reported, and must not be again when the input is mended.</summary>
    private void Read(Action read)
    {
        try
        {
            read();
        }
        catch (SlpgException)
        {
            Save();
            throw;
        }
    }

    private void Save()
    {
        home!.Save();
        hasUnsavedNews = false;
    }

    private void Report(Findings? findings)
    {
        if (findings is null)
        {
            return;
        }

        if (PerRow)
        {
            WriteObject(MonitorRows.Of(findings, home!.Monitor.Model));
        }
        else
        {
            foreach (Incident incident in findings.Incidents)
            {
                WriteObject(MonitorRows.Of(incident, home!.Monitor));
            }
        }

        Warn(findings.Notices);
        hasUnsavedNews |= findings.Incidents.Count > 0 || findings.Notices.Count > 0;
    }
}
