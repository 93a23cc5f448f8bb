using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>
/// Follows one incident of alarms. It lasts until its counters have come back, or have stayed away for so long that the
/// rhythm is about to follow them.
/// </summary>
internal sealed class Episode(IncidentBook book, Deviations deviations, Blame blame, Tuning tuning)
{
    /// <summary>Alarms with no more than this between them are one incident.</summary>
    public static readonly TimeSpan Quiet = TimeSpan.FromHours(1);

    /// <summary>It outlasts a weekend, and ends a day before the rhythm follows.</summary>
    public static readonly TimeSpan Lasting = TimeSpan.FromDays(3);

    /// <summary>A fault takes so long to show in all its counters and members, which are then no news.</summary>
    private static readonly TimeSpan Onset = TimeSpan.FromMinutes(15);

    private readonly Roster roster = deviations.Roster;
    private long id;

    // Each is the time since the monitor's first row.
    private TimeSpan opened;
    private TimeSpan lastReport;
    private TimeSpan lastAlarm;
    private TimeSpan lastAway;

    /// <summary>Null until its first alarm.</summary>
    public Incident? Incident => book.Find(id);

    /// <summary>Whether its members are unlike their peers. Otherwise it is the fleet's, or the one server's.</summary>
    public bool IsApart { get; set; }

    public Involvement Involvement { get; } = new(deviations, tuning);

    public bool IsStarting(Tick tick) => Incident is null || tick.Elapsed - opened <= Onset;

    /// <summary>Closes it if the quiet hour had passed before this row, as it can in a gap.</summary>
    public Incident? CloseBefore(Tick tick) => CloseIfOver(tick.Elapsed - tick.Step, tick);

    /// <summary>Takes a row without an alarm of its own, and gives the incident if that closes it.</summary>
    public Incident? Pass(Tick tick)
    {
        if (Involvement.Follow())
        {
            lastAway = tick.Elapsed;
            book.Put(Incident! with { End = tick.Time });
        }

        return CloseIfOver(tick.Elapsed, tick);
    }

    /// <summary>
    /// Takes a row's alarms, the worst first, and gives the report of an opening or a change, if it is one.
    /// </summary>
    public Incident? Take(Tick tick, Alarm[] alarms, Model model)
    {
        Incident? open = Incident;
        int[] odd = blame.Odd(alarms.Select(alarm => alarm.Member));
        Incident Showing(IEnumerable<int> counters) =>
            (open ?? book.Next(tick.Time, alarms[0].Rule)) with
            {
                End = tick.Time,
                Peak = tick.Time,
                Severity = Math.Max(alarms[0].Severity, open?.Severity ?? 0),
                Rule = alarms[0].Rule.ToString(),
                Component = blame.Component(model, counters.First()),
                Contributors = [.. blame.Leading(counters).Select(blame.Describe).Select(Involvement.Against)],
                Group = [.. alarms.Select(alarm => alarm.Member).Union(open?.Group ?? []).Order()],
            };

        Involvement.Follow();
        HashSet<int> variables = [.. Involvement.Counters.Select(roster.VariableOf)];
        bool IsKnown(int counter) => variables.Contains(roster.VariableOf(counter));
        bool IsNews(int counter) => !IsKnown(counter) && (counter == odd[0] || blame.IsFarOut(counter));
        bool isOnset = open is null || tick.Elapsed - lastReport <= Onset;
        int[] news = isOnset ? [] : Array.FindAll(odd, IsNews);
        bool resumes = tick.Elapsed - tick.Step - lastAlarm > Quiet;
        bool isChange = open is not null && (news.Length > 0 || (resumes && !IsSameFault(open, Showing(odd))));
        Involvement.Add(isOnset || isChange ? odd : Array.FindAll(odd, IsKnown));
        lastAlarm = tick.Elapsed;
        lastAway = tick.Elapsed;

        Incident now = Showing(odd);
        if (open is null)
        {
            id = now.Id;
            opened = tick.Elapsed;
            lastReport = tick.Elapsed;
            return book.Put(now);
        }

        book.Put(
            Strayed(now) > Strayed(open) ? now : open with { End = now.End, Severity = now.Severity, Group = now.Group }
        );
        lastReport = isChange ? tick.Elapsed : lastReport;
        return isChange ? Showing(news.Union(odd)) with { Event = IncidentEvent.Changed } : null;
    }

    public Episode Transfer(StateStream state)
    {
        state.Value(ref id);
        IsApart = state.Copy(IsApart);
        state.Value(ref opened);
        state.Value(ref lastReport);
        state.Value(ref lastAlarm);
        state.Value(ref lastAway);
        Involvement.Transfer(state);
        StateStream.Require(Incident is not null);
        return this;
    }

    /// <summary>Goes on with an incident of which a state of version 1 knew only this.</summary>
    public Episode Resume(Incident open, TimeSpan openedAt, TimeSpan alarmedAt, TimeSpan now)
    {
        id = open.Id;
        opened = openedAt;
        lastReport = openedAt;
        lastAlarm = alarmedAt;
        lastAway = now;
        foreach (Contributor named in open.Contributors)
        {
            Involvement.Resume(named.Counter, named.Value > named.Expected ? 1 : -1);
        }

        return this;
    }

    /// <summary>The score lags behind the values, so the worst row is told by those.</summary>
    private static double Strayed(Incident incident) => incident.Contributors.Sum(named => named.Strayed);

    /// <summary>A fault's alarms may pause while the level follows it, and begin again with the rhythm.</summary>
    private bool IsSameFault(Incident open, Incident now)
    {
        int leader = now.Contributors[0].Counter;
        return open.Contributors.Take(1).Any(named => roster.Name(named.Counter) == roster.Name(leader))
            && Involvement.Away.Contains(leader)
            && Strayed(now) < 2 * Strayed(open);
    }

    private Incident? CloseIfOver(TimeSpan elapsed, Tick tick)
    {
        if (lastAway == tick.Elapsed && elapsed - lastAlarm > Quiet && elapsed - opened >= Lasting)
        {
            return book.Put(Incident!.Closed(IncidentStatus.NewNormal));
        }

        // A counter that is away as far as is known has been silent for the quiet hour.
        bool isUnknown = tick.Gap > Quiet || Involvement.Away.Length > 0;
        IncidentStatus status = isUnknown ? IncidentStatus.NoData : IncidentStatus.Recovered;
        return elapsed - lastAway > Quiet ? book.Put(Incident!.Closed(status)) : null;
    }
}

/// <summary>A member that is over the limit in the current row.</summary>
/// <param name="Member">Its place in the roster.</param>
/// <param name="Rule">The rule that weighed most.</param>
/// <param name="Severity">Its score over the limit.</param>
internal sealed record Alarm(int Member, Rule Rule, double Severity);
