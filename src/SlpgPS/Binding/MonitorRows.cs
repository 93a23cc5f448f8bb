using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Watching;

namespace SlpgPS.Binding;

/// <summary>A monitor's findings as output rows. They are flat, so that JSON and CSV lose nothing.</summary>
internal static class MonitorRows
{
    private static readonly string[] IncidentType = ["Slpg.Incident"];
    private static readonly string[] RowType = ["Slpg.WatchedRow"];

    public static PSObject Of(Incident incident, CounterMonitor monitor)
    {
        Model model = monitor.Model;
        Counters counters = monitor.Watcher.Counters;
        bool isOpen = incident.Status == IncidentStatus.Open;
        Contributor[] named = incident.Contributors;
        PSObject InOwnUnits(Func<Contributor, double> number) =>
            NumberList.Of(Array.ConvertAll(named, each => counters.InOwnUnits(each.Counter, number(each))));

        return Objects.Row(
            IncidentType,
            [
                ("Id", incident.Id),
                ("Start", incident.Start.Clock),
                ("End", isOpen ? null : ByClockOf(incident.Start, incident.End)),
                ("IsOpen", isOpen),
                ("Status", incident.Status.ToString()),
                ("Severity", incident.Severity),
                ("Peak", ByClockOf(incident.Start, incident.Peak)),
                ("Rule", incident.Rule),
                ("Component", incident.Component < 0 ? null : model.Components[incident.Component].Name),
                ("TopContributors", NameList.Of(Array.ConvertAll(named, each => model.Variables[each.Counter]))),
                ("Values", InOwnUnits(each => each.Value)),
                ("Expected", InOwnUnits(each => each.Expected)),
                ("Summary", Notices.Summary(named, counters)),
                ("Event", incident.Event.ToString()),
                ("Offset", Offset(incident.Start)),
            ]
        );
    }

    public static PSObject Of(Findings row, Model model) =>
        Objects.Row(
            RowType,
            [
                ("Time", row.Time.Clock),
                ("Score", row.Score),
                ("Limit", row.Limit),
                ("IsAlarm", row.IsAlarm),
                ("TopContributors", NameList.Of(Array.ConvertAll(row.Blamed, counter => model.Variables[counter]))),
                ("Offset", Offset(row.Time)),
            ]
        );

    /// <summary>Such as +02:00, or null if the log gave none.</summary>
    private static string? Offset(RowTime time) =>
        time.Offset is { } offset ? Invariant($"{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}") : null;

    /// <summary>An incident has one offset, though summer time may begin or end during it.</summary>
    private static DateTime ByClockOf(RowTime start, RowTime time) =>
        time.Clock + (start.Offset - time.Offset).GetValueOrDefault();
}
