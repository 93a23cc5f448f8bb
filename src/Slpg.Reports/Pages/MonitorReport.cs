using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Watching;
using Slpg.Reports.Charts;

namespace Slpg.Reports.Pages;

/// <summary>One self-contained HTML page about a monitor and a log: what Templates/Monitor.liquid shows.</summary>
internal sealed class MonitorReport
{
    /// <summary>The most severe get a section each, which takes about 50 kB.</summary>
    private const int MostInDetail = 25;

    private const int MostListed = 200;
    private const int MostNotices = 20;

    private readonly LogReview review;
    private readonly IncidentCard[] cards;
    private readonly (DateTime Time, double Score, double Limit)[] points;

    private MonitorReport(LogReview review)
    {
        this.review = review;
        cards = [.. review.Incidents.Select(incident => new IncidentCard(incident, review))];
        points = [.. review.Timeline];
        Detailed = Worst(MostInDetail);
    }

    public CounterMonitor Monitor => review.Monitor;

    public long Rows => review.Rows;

    public string From => Notices.Time(new RowTime(points.Min(point => point.Time)));

    public string To => Notices.Time(new RowTime(points.Max(point => point.Time)));

    public int IncidentCount => cards.Length;

    public IncidentCard[] Listed => Worst(MostListed);

    public IncidentCard[] Detailed { get; }

    public long[] DetailedIds => [.. Detailed.Select(card => card.Incident.Id)];

    public TimelineChart? Timeline =>
        points.Length < 2 ? null : new TimelineChart(points, [.. cards.Select(card => card.Incident)]);

    public string[] Warnings => [.. Monitor.Warnings, .. review.Notices.Take(MostNotices)];

    public int UnlistedWarnings => Math.Max(0, review.Notices.Count - MostNotices);

    public static string Render(LogReview review, string title) =>
        Page.Render("Monitor.liquid", title, new MonitorReport(review));

    public static TimelineChart? TimelineOf(LogReview review) => new MonitorReport(review).Timeline;

    private IncidentCard[] Worst(int count) =>
        [.. cards.OrderByDescending(card => card.Incident.Severity).Take(count).OrderBy(card => card.Incident.Id)];
}
