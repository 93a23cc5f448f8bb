using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Watching;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>
/// Gives a monitor the rows that follow its last, and reports incidents as they open, change and close.
/// </summary>
/// <remarks>
/// Each report has the incident's Id, and an Event: Opened; Changed, when other counters come to lead; or Closed, an
/// hour after its counters have come back. It gives the Start, the End once closed, the Severity (the worst score over
/// the limit), and the TopContributors with their Values beside those Expected. Its Status is Open, Recovered,
/// NewNormal or NoData.
///
/// Rows that the monitor has had are passed over, so a growing or rotated log can be read again at every run. Files are
/// read in the order of their times, and piped rows are judged as they come. Warnings tell of a log with no new rows, a
/// gap, a clock that went back, counters that came or went, and a lasting change that has become the new normal.
/// -Property and -ExcludeProperty choose the counters to watch in this run.
///
/// The monitor learns from the rows, and is saved when the command ends. If the command fails, the next run gives its
/// reports again. It cannot know what a later command does with them, so page and mail from -OnIncident. Runs on one
/// monitor take turns. With -WhatIf the incidents are output, and the monitor stays as it was.
/// </remarks>
/// <example>Check a log, as a scheduler would each hour<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz | Export-SlpgMonitor web01.json
/// Watch-SlpgData examples/data/server-next.csv.gz -Monitor web01.json
/// </code></example>
/// <example>Deliver each report, and have it offered again if that fails<code>
/// New-SlpgMonitor examples/data/server-month.csv.gz | Export-SlpgMonitor web01.json
/// Watch-SlpgData examples/data/server-next.csv.gz -Monitor web01.json -OnIncident {
///     $_ | Export-Csv incidents.csv -Append
/// }
/// </code></example>
/// <example>See the rows in alarm, and leave the monitor as it was<code>
/// $monitor = New-SlpgMonitor examples/data/server-month.csv.gz
/// Watch-SlpgData examples/data/server-next.csv.gz -Monitor $monitor -PerRow -WhatIf | Where-Object IsAlarm
/// </code></example>
[Cmdlet(VerbsCommon.Watch, "SlpgData", SupportsShouldProcess = true)]
[OutputType("Slpg.Incident", "Slpg.WatchedRow")]
public sealed class WatchSlpgData : DataCmdlet
{
    private readonly List<string> heldWarnings = [];
    private MonitorHome? home;
    private WatchRun? run;
    private WatchedLog? log;
    private Outbox? outbox;
    private long savedChanges;
    private bool hasUnsavedNews;

    /// <summary>A monitor, or the path of a saved one. Either is updated.</summary>
    [Parameter(Mandatory = true)]
    public object? Monitor { get; set; }

    /// <summary>Gives each new row's Time, Score, Limit, IsAlarm and TopContributors, in place of incidents.</summary>
    [Parameter]
    public SwitchParameter PerRow { get; set; }

    /// <summary>
    /// Delivers each report, which it gets as $_. What it outputs takes the report's place. Any error in it stops the
    /// command, and the monitor keeps the report and offers it first at the next run. -WhatIf does not run it.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public ScriptBlock? OnIncident { get; set; }

    private bool WarningsStop =>
        LanguagePrimitives.Equals(
            ActionPreference.Stop,
            MyInvocation.BoundParameters.GetValueOrDefault("WarningAction") ?? GetVariableValue("WarningPreference")
        );

    private protected override void Start()
    {
        if (!MyInvocation.ExpectingInput && Path is null && LiteralPath is null && InputObject is null)
        {
            throw Errors.InvalidOption("There are no rows to watch. Give -Path a log, or pipe its rows.");
        }

        home = new MonitorHome(this, Monitor, "Learn from the new rows", Tell);
        run = new WatchRun(home.Monitor);
        log = new WatchedLog(run, ReadOptions(), (_, _, findings) => Report(findings));
        ScriptBlock? handler = home.IsUpdated ? OnIncident : null;
        outbox = PerRow && handler is null ? null : new Outbox(this, home, handler);
        Send([]);
        Open(log);
    }

    private protected override void Take()
    {
        base.Take();
        log!.Flush();

        // A live pipeline never ends, so it saves as it goes.
        if (MyInvocation.ExpectingInput && (hasUnsavedNews || home!.IsSaveDue))
        {
            outbox?.Confirm(isAtEnd: false);
            Save();
            StopIfWarned();
        }
    }

    private protected override void Finish()
    {
        Input!.Finish(lend: false);
        log!.Finish();
        foreach (string warning in log.NewWarnings().Concat(run!.Summary()))
        {
            Tell(warning);
        }

        StopIfWarned();
        outbox?.Confirm(isAtEnd: true);
        Save();
        Release();
    }

    private protected override void Release() => home?.Dispose();

    private void Save()
    {
        long changes = run!.Changes + (outbox?.Changes ?? 0);
        if (changes != savedChanges)
        {
            home!.Save();
        }

        savedChanges = changes;
        hasUnsavedNews = false;
    }

    /// <summary>
    /// A warning that stops the command must wait for a save, or every run would stop at the same row.
    /// </summary>
    private void Tell(string warning)
    {
        if (WarningsStop)
        {
            heldWarnings.Add(warning);
        }
        else
        {
            WriteWarning(warning);
        }
    }

    private void StopIfWarned()
    {
        if (heldWarnings.Count > 0)
        {
            Save();
            WriteWarning(string.Join(' ', heldWarnings));
        }
    }

    private void Report(Findings? findings)
    {
        if (findings is null)
        {
            return;
        }

        if (PerRow)
        {
            WriteObject(home!.Rows.Of(findings));
        }

        findings.Notices.ForEach(Tell);
        Send(findings.Incidents);
        hasUnsavedNews |= findings.Incidents.Count > 0 || findings.Notices.Count > 0;
    }

    /// <summary>What the handler has taken must not come again, and the rest must even if its rows are gone.</summary>
    private void Send(List<Incident> reports)
    {
        try
        {
            outbox?.Send(reports);
        }
        catch (RuntimeException failure) when (OnIncident is not null && failure is not PipelineStoppedException)
        {
            Save();
            throw new SlpgException(
                "DeliveryFailed",
                $"-OnIncident failed on incident {home!.Monitor.Undelivered[0].Id} ({failure.Message.TrimEnd('.')}). "
                    + "The monitor has kept the report, and the next run offers it again.",
                failure
            );
        }
    }
}
