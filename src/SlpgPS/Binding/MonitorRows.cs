using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Training;
using Slpg.Monitoring.Watching;

namespace SlpgPS.Binding;

/// <summary>
/// A monitor's findings as output rows. Incidents and rows are flat, so that JSON and CSV lose nothing.
/// </summary>
/// <param name="monitor">Whose they are.</param>
/// <param name="path">Its file, if it came from one.</param>
internal sealed class MonitorRows(CounterMonitor monitor, string? path)
{
    private const double DaysInWeek = 7;

    private static readonly string[] IncidentType = ["Slpg.Incident"];
    private static readonly string[] RowType = ["Slpg.WatchedRow"];
    private static readonly string[] BacktestType = ["Slpg.Backtest"];

    private Roster Roster => monitor.Watcher.Roster;

    public PSObject Of(Incident incident)
    {
        Counters counters = monitor.Watcher.Counters;
        Contributor[] named = incident.Contributors;
        return Objects.Row(
            IncidentType,
            [
                ("Id", incident.Id),
                ("Start", incident.Start.Clock),
                ("End", incident.IsOpen ? null : ByClockOf(incident.Start, incident.End)),
                ("IsOpen", incident.IsOpen),
                ("Status", incident.Status.ToString()),
                ("Severity", incident.Severity),
                ("Peak", ByClockOf(incident.Start, incident.Peak)),
                ("Rule", incident.Rule),
                ("Component", incident.Component < 0 ? null : monitor.Model.Components[incident.Component].Name),
                ("TopContributors", NameList.Of(Array.ConvertAll(named, each => Roster.Name(each.Counter)))),
                (
                    "Values",
                    NumberList.Of(Array.ConvertAll(named, each => counters.InOwnUnits(each.Counter, each.Value)))
                ),
                (
                    "Expected",
                    NumberList.Of(Array.ConvertAll(named, each => Notices.Expected(incident, each, counters)))
                ),
                ("Summary", Notices.Summary(incident, counters)),
                ("Event", incident.Event.ToString()),
                ("Offset", Offset(incident.Start)),
                ("Monitor", monitor.Name ?? Path.GetFileNameWithoutExtension(path)),
                ("Group", Group(incident.Group)),
                ("Due", incident.Due is { } due ? ByClockOf(incident.Start, due) : null),
                ("IsAccepted", incident.IsAccepted),
            ]
        );
    }

    public PSObject Of(Findings row) =>
        Objects.Row(
            RowType,
            [
                ("Time", row.Time.Clock),
                ("Score", row.Score),
                ("Limit", row.Limit),
                ("IsAlarm", row.IsAlarm),
                ("TopContributors", NameList.Of(Array.ConvertAll(row.Blamed, Roster.Name))),
                ("Offset", Offset(row.Time)),
                ("Group", Group(row.Group)),
            ]
        );

    public PSObject Of(Backtest backtest) =>
        Objects.Row(
            BacktestType,
            [
                ("IncidentsPerWeek", monitor.IncidentsPerWeek),
                ("Incidents", backtest.Incidents.Length),
                ("PerWeek", backtest.Incidents.Length * DaysInWeek / backtest.Watched.TotalDays),
                ("TimeOpen", backtest.OpenShare),
                ("From", backtest.From.Clock),
                ("To", monitor.LastTime),
                ("Raised", Array.ConvertAll(backtest.Incidents, Of)),
            ]
        );

    private PSObject? Group(int[] members) =>
        Roster.IsFleet ? NameList.Of(Array.ConvertAll(members, member => Roster.Members[member])) : null;

    /// <summary>Such as +02:00, or null if the log gave none.</summary>
    private static string? Offset(RowTime time) =>
        time.Offset is { } offset ? Invariant($"{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}") : null;

    /// <summary>An incident has one offset, though summer time may begin or end during it.</summary>
    private static DateTime ByClockOf(RowTime start, RowTime time) =>
        time.Clock + (start.Offset - time.Offset).GetValueOrDefault();
}
