using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Watching;
using Slpg.Reports.Charts;

namespace Slpg.Reports.Pages;

/// <summary>What a monitor's report shows of one incident.</summary>
internal sealed class IncidentCard(ReviewedIncident reviewed, LogReview review)
{
    /// <summary>The others are listed without a chart.</summary>
    private const int MostCharts = 3;

    public Incident Incident => reviewed.Incident;

    public string Start => Notices.Time(Incident.Start);

    public string Peak => Notices.Time(Incident.Peak);

    public string Length =>
        Notices.Span(Incident.End.Clock - Incident.Start.Clock + review.Monitor.Watcher.Clock.Interval);

    public string Status =>
        Incident.Status switch
        {
            IncidentStatus.Open => "still open",
            IncidentStatus.Recovered => "recovered",
            IncidentStatus.NewNormal when Incident.IsAccepted => "accepted as the new normal",
            IncidentStatus.NewNormal => "a lasting change, not accepted",
            _ => "ended without data",
        };

    public Component? Component => Incident.Component < 0 ? null : review.Monitor.Model.Components[Incident.Component];

    public bool IsPressing => Incident.IsOpen || Incident.IsUnaccepted;

    /// <summary>False for a silence, a ceiling or a drift, which no score raised.</summary>
    public bool HasAlarms => !(Incident.IsOf(Rule.Silence) || Incident.IsOf(Rule.Ceiling) || Incident.IsOf(Rule.Drift));

    public string Summary => Notices.Summary(Incident, Counters);

    public string[] Group =>
        Counters.Roster.IsFleet ? [.. Incident.Group.Select(member => Counters.Roster.Members[member])] : [];

    public Line[] Lines
    {
        get
        {
            (DateTime Time, double[] Values)[] rows = [.. review.NearIncidents.Where(row => IsShown(row.Time))];
            return Incident.Due is not null
                ? []
                : [.. Incident.Contributors.Select((named, place) => LineOf(named, place, rows))];
        }
    }

    private Counters Counters => review.Monitor.Watcher.Counters;

    private bool IsShown(DateTime time) =>
        Incident.Start.Clock - time <= LogReview.Context && time - Incident.End.Clock <= LogReview.Context;

    private Line LineOf(Contributor named, int place, (DateTime Time, double[] Values)[] rows)
    {
        string Own(double prepared) => Notices.Number(Counters.InOwnUnits(named.Counter, prepared));

        (double low, double high) = reviewed.Band(place, Incident.Peak.Clock);
        bool isDrawn = place < MostCharts && rows.Length > 1;
        return new Line(
            Counters.Roster.Label(named.Counter),
            Own(named.Value),
            Own(named.Expected),
            $"{Own(low)} to {Own(high)}",
            isDrawn ? new BandChart(reviewed, place, rows, Counters) : null
        );
    }

    internal sealed record Line(string Name, string Value, string Expected, string Band, BandChart? Chart);
}
