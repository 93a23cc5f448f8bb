using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>
/// The last stage: joins alarms into incidents. One opens at an alarm, and lasts until its counters have come back, or
/// have stayed away for so long that the rhythm is about to follow them.
/// </summary>
internal sealed class IncidentTracker(Deviations deviations, Blame blame, Tuning tuning)
{
    /// <summary>Alarms with no more than this between them are one incident.</summary>
    public static readonly TimeSpan Quiet = TimeSpan.FromHours(1);

    /// <summary>It outlasts a weekend, and ends a day before the rhythm follows.</summary>
    public static readonly TimeSpan Lasting = TimeSpan.FromDays(3);

    /// <summary>A fault takes so long to show in all its counters, which are then no news.</summary>
    private static readonly TimeSpan Onset = TimeSpan.FromMinutes(15);

    private readonly List<Incident> recent = [];
    private readonly Involvement involvement = new(deviations, tuning);

    // Each is the time since the monitor's first row.
    private TimeSpan opened;
    private TimeSpan lastReport;
    private TimeSpan lastAlarm;
    private TimeSpan lastAway;

    /// <summary>The latest incidents, oldest first. Only the last can be open.</summary>
    public IReadOnlyList<Incident> Recent => recent;

    public Incident? Open => recent is [.., { Status: IncidentStatus.Open } last] ? last : null;

    /// <summary>What the last incident to close as the new normal had changed.</summary>
    public LastingChange[] Settled { get; private set; } = [];

    public bool Involves(int counter) => involvement.Has(counter);

    /// <summary>Closes the open incident if the quiet hour had passed before this row, as it can in a gap.</summary>
    public Incident? CloseBefore(Tick tick) => CloseIfOver(tick.Elapsed - tick.Step, tick);

    /// <summary>Takes a row that is under the limit, and gives the incident that it closes, if any.</summary>
    public Incident? Pass(Tick tick)
    {
        if (Open is { } open && involvement.Follow())
        {
            lastAway = tick.Elapsed;
            recent[^1] = open with { End = tick.Time };
        }

        return CloseIfOver(tick.Elapsed, tick);
    }

    /// <summary>
    /// Takes a row that is over the limit, and gives the report of an opening or a change, if it is one.
    /// </summary>
    /// <param name="tick">The row's.</param>
    /// <param name="severity">Its score over the limit.</param>
    /// <param name="rule">The rule that weighed most.</param>
    /// <param name="odd">Its odd counters, the oddest first. There is at least one.</param>
    /// <param name="model">Has the groups of counters.</param>
    public Incident? Alarm(Tick tick, double severity, Rule rule, int[] odd, Model model)
    {
        Incident? open = Open;
        Incident Showing(IEnumerable<int> counters) =>
            new()
            {
                Id = open?.Id ?? (recent.Count == 0 ? 1 : recent[^1].Id + 1),
                Status = IncidentStatus.Open,
                Start = open?.Start ?? tick.Time,
                End = tick.Time,
                Peak = tick.Time,
                Severity = Math.Max(severity, open?.Severity ?? 0),
                Rule = rule.ToString(),
                Component = blame.Component(model, counters.First()),
                Contributors =
                [
                    .. counters.Take(Blame.MostCounters).Select(blame.Describe).Select(involvement.Against),
                ],
            };

        involvement.Follow();
        bool isOnset = open is null || tick.Elapsed - lastReport <= Onset;
        bool IsNews(int counter) => !involvement.Has(counter) && (counter == odd[0] || blame.IsFarOut(counter));
        int[] news = isOnset ? [] : Array.FindAll(odd, IsNews);
        bool resumes = tick.Elapsed - tick.Step - lastAlarm > Quiet;
        bool isChange = open is not null && (news.Length > 0 || (resumes && !IsSameFault(open, Showing(odd))));
        involvement.Add(isOnset || isChange ? odd : Array.FindAll(odd, involvement.Has));
        lastAlarm = tick.Elapsed;
        lastAway = tick.Elapsed;

        Incident now = Showing(odd);
        if (open is null)
        {
            opened = tick.Elapsed;
            lastReport = tick.Elapsed;
            StoredIncident.Keep(recent, now);
            return now;
        }

        recent[^1] = Strayed(now) > Strayed(open) ? now : open with { End = tick.Time, Severity = now.Severity };
        lastReport = isChange ? tick.Elapsed : lastReport;
        return isChange ? Showing(news.Union(odd)) with { Event = IncidentEvent.Changed } : null;
    }

    public void Transfer(StateStream state, Model model)
    {
        state.Value(ref opened);
        state.Value(ref lastReport);
        state.Value(ref lastAlarm);
        state.Value(ref lastAway);
        StoredIncident.Transfer(state, recent, model);
        involvement.Transfer(state);
    }

    /// <summary>Reads the incidents of a state of version 1, and goes on with the open one.</summary>
    public void ReadVersionOne(StateStream state, Model model, TimeSpan now)
    {
        state.Value(ref opened);
        state.Value(ref lastAlarm);
        lastReport = opened;
        lastAway = now;
        StoredIncident.Transfer(state, recent, model, isVersionOne: true);
        foreach (Contributor named in Open?.Contributors ?? [])
        {
            involvement.Resume(named.Counter, named.Value > named.Expected ? 1 : -1);
        }
    }

    /// <summary>The score lags behind the values, so the worst row is told by those.</summary>
    private static double Strayed(Incident incident) => incident.Contributors.Sum(named => named.Strayed);

    /// <summary>A fault's alarms may pause while the level follows it, and begin again with the rhythm.</summary>
    private bool IsSameFault(Incident open, Incident now)
    {
        int leader = now.Contributors[0].Counter;
        return open.Contributors.Take(1).Any(named => named.Counter == leader)
            && involvement.Away.Contains(leader)
            && Strayed(now) < 2 * Strayed(open);
    }

    private Incident? CloseIfOver(TimeSpan elapsed, Tick tick)
    {
        bool isOver = elapsed - lastAway > Quiet;
        bool isLasting = lastAway == tick.Elapsed && elapsed - lastAlarm > Quiet && elapsed - opened >= Lasting;
        if (Open is not { } open || !(isOver || isLasting))
        {
            return null;
        }

        // A counter that is away as far as is known has been silent for the quiet hour.
        bool isUnknown = tick.Gap > Quiet || involvement.Away.Length > 0;
        IncidentStatus status =
            isLasting ? IncidentStatus.NewNormal
            : isUnknown ? IncidentStatus.NoData
            : IncidentStatus.Recovered;
        Settled = isLasting ? Array.ConvertAll(involvement.Away, involvement.Change) : [];
        involvement.Clear();
        recent[^1] = open with { Status = status, Event = IncidentEvent.Closed };
        return recent[^1];
    }
}
