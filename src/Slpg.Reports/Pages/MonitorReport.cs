using Slpg.Monitoring.Limits;
using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Watching;
using Slpg.Reports.Charts;

namespace Slpg.Reports.Pages;

/// <summary>One self-contained HTML page about a monitor and a log: what Templates/Monitor.liquid shows.</summary>
internal sealed class MonitorReport
{
    /// <summary>The first get a section each, which takes about 50 kB.</summary>
    private const int MostInDetail = 25;

    private const int MostListed = 200;
    private const int MostNotices = 20;

    private readonly LogReview review;
    private readonly IncidentCard[] cards;
    private readonly IncidentCard[] inPeriod;
    private readonly (DateTime Time, double Score, double Limit)[] points;

    private MonitorReport(LogReview review)
    {
        this.review = review;
        points = [.. review.Timeline];
        DateTime from = points.Select(point => point.Time).DefaultIfEmpty(DateTime.MaxValue).Min();
        DateTime to = points.Select(point => point.Time).DefaultIfEmpty(DateTime.MinValue).Max() + ScoreHistory.Period;
        IncidentCard[] all = [.. review.Incidents.Select(incident => new IncidentCard(incident, review))];
        inPeriod = Array.FindAll(all, card => card.Incident.Start.Clock < to && card.Incident.End.Clock >= from);
        IncidentCount = inPeriod.Count(card => card.Incident.Start.Clock >= from);
        cards = [.. all.Where(card => card.IsPressing).Union(inPeriod)];
        Detailed = Foremost(MostInDetail);
    }

    public CounterMonitor Monitor => review.Monitor;

    public long Rows => review.Rows;

    public string From => Notices.Time(new RowTime(points.Min(point => point.Time)));

    public string To => Notices.Time(new RowTime(points.Max(point => point.Time)));

    /// <summary>Those that opened in the period.</summary>
    public int IncidentCount { get; }

    /// <summary>Those that touch the period, and those from any time that still need someone.</summary>
    public int CardCount => cards.Length;

    public int OpenCount => cards.Count(card => card.Incident.IsOpen);

    public int UnacceptedCount => cards.Count(card => card.Incident.IsUnaccepted);

    public IncidentCard[] Listed => Foremost(MostListed);

    public IncidentCard[] Detailed { get; }

    public long[] DetailedIds => [.. Detailed.Select(card => card.Incident.Id)];

    public TimelineChart? Timeline =>
        points.Length < 2 ? null : new TimelineChart(points, [.. inPeriod.Select(card => card.Incident)]);

    public string[] Warnings => [.. Monitor.Warnings, .. review.Notices.Take(MostNotices)];

    public int UnlistedWarnings => Math.Max(0, review.Notices.Count - MostNotices);

    public static string Render(LogReview review, string title) =>
        Page.Render("Monitor.liquid", title, new MonitorReport(review));

    public static TimelineChart? TimelineOf(LogReview review) => new MonitorReport(review).Timeline;

    /// <summary>The open ones, then the unaccepted, and then the rest, each with the newest first.</summary>
    private IncidentCard[] Foremost(int count) =>
        [.. cards.OrderByDescending(card => (card.Incident.IsOpen, card.IsPressing, card.Incident.Id)).Take(count)];
}
