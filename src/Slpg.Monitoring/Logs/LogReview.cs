using Slpg.Data;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Watching;

namespace Slpg.Monitoring.Logs;

/// <summary>
/// Gathers what a report shows of a log, with a copy of the monitor. Rows that the monitor has had are not judged
/// again, since it has learned from them: their scores and incidents are those that it remembers.
/// </summary>
internal sealed class LogReview
{
    /// <summary>How much of the log is kept on each side of an incident.</summary>
    public static readonly TimeSpan Context = TimeSpan.FromHours(3);

    private readonly WatchRun run;
    private Counters counters;
    private readonly (DateTime Time, double Score, double Limit)[] remembered;
    private readonly List<(DateTime Time, double Score, double Limit)> judged = [];
    private readonly SortedDictionary<long, ReviewedIncident> incidents = [];
    private readonly Queue<(DateTime Time, double[] Values)> lately = [];
    private RowTime? previous;
    private DateTime first = DateTime.MaxValue;
    private DateTime last = DateTime.MinValue;

    public LogReview(CounterMonitor monitor)
    {
        Monitor = monitor.Copy();
        run = new WatchRun(Monitor);
        counters = new Counters(Monitor.Watcher.Roster, monitor.Model.Preparation);
        remembered = [.. Monitor.Watcher.Scores.Points];
        Finish();
    }

    public CounterMonitor Monitor { get; }

    public long Rows { get; private set; }

    public List<string> Notices { get; } = [];

    /// <summary>The prepared rows that lie near an incident.</summary>
    public List<(DateTime Time, double[] Values)> NearIncidents { get; } = [];

    /// <summary>All that the monitor remembers or has raised, oldest first.</summary>
    public IEnumerable<ReviewedIncident> Incidents => incidents.Values;

    /// <summary>
    /// The scores in the log's period, or without a log, all that the monitor remembers. The limit is NaN in training.
    /// </summary>
    public IEnumerable<(DateTime Time, double Score, double Limit)> Timeline =>
        remembered.Where(point => Rows == 0 || (point.Time >= first && point.Time <= last)).Concat(judged);

    public WatchedLog Open(ReadOptions options) => new(run, options, Add, wantsOldRows: true);

    /// <summary>Brings the incidents that are still open up to the last row.</summary>
    public void Finish()
    {
        foreach (Incident incident in Monitor.RecentIncidents)
        {
            Note(incident);
        }
    }

    private void Note(Incident incident) => incidents[incident.Id] = new ReviewedIncident(incident, Monitor.Watcher);

    private void Add(RowTime time, double[] values, Findings? findings)
    {
        Rows++;
        first = time.Clock < first ? time.Clock : first;
        last = time.Clock > last ? time.Clock : last;
        if (findings is not null)
        {
            judged.Add((time.Clock, findings.Score ?? double.NaN, findings.Limit));
            Notices.AddRange(findings.Notices);
            findings.Incidents.ForEach(Note);
        }

        if (counters.Roster != Monitor.Watcher.Roster)
        {
            counters = new Counters(Monitor.Watcher.Roster, Monitor.Model.Preparation);
        }

        TimeSpan step = previous is null ? TimeSpan.Zero : RowClock.Between(previous.Value, time);
        previous = time;
        lately.Enqueue((time.Clock, [.. counters.Prepare(values, step)]));
        KeepIfNearIncident(time.Clock);
    }

    private void KeepIfNearIncident(DateTime now)
    {
        while ((now - lately.Peek().Time).Duration() > Context)
        {
            lately.Dequeue();
        }

        bool IsNear(Incident incident) => now >= incident.Start.Clock && now - incident.End.Clock <= Context;
        if (Monitor.RecentIncidents.Any(IsNear))
        {
            NearIncidents.AddRange(lately);
            lately.Clear();
        }
    }
}
