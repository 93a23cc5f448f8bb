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
                ("End", isOpen ? null : incident.End.Clock),
                ("IsOpen", isOpen),
                ("Status", incident.Status.ToString()),
                ("Severity", incident.Severity),
                ("Peak", incident.Peak.Clock),
                ("Rule", incident.Rule.Name),
                ("Component", incident.Component < 0 ? null : model.Components[incident.Component].Name),
                ("TopContributors", NameList.Of(Array.ConvertAll(named, each => model.Variables[each.Counter]))),
                ("Values", InOwnUnits(each => each.Value)),
                ("Expected", InOwnUnits(each => each.Expected)),
                ("Summary", Notices.Summary(named, counters)),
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
            ]
        );
}
