using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Limits;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Watching;

/// <summary>
/// Takes each row through the stages: clock, expectation, deviations, limits and incidents. What it makes of a row
/// depends on earlier rows alone, and all that it knows of those is in its sections.
/// </summary>
internal sealed class Watcher
{
    private readonly Blame blame;
    private readonly LastingChanges changes;
    private readonly Silences silences;
    private readonly Ceilings ceilings;
    private readonly Pause pause = new();
    private MonitorSettings settings = new();

    public Watcher(Counters counters, double incidentsPerWeek, RowClock clock, Pace pace, Tuning tuning)
    {
        Counters = counters;
        Clock = clock;
        Pace = pace;
        Tuning = tuning;
        Deviations = new Deviations(counters, pace, tuning);
        Limits = new AlarmLimits(Deviations.Rules, incidentsPerWeek, tuning);
        blame = new Blame(Deviations, tuning);
        Incidents = new IncidentTracker(Book, Deviations, blame, tuning);
        changes = new LastingChanges(Deviations, tuning);
        Absences = new Absences(Deviations.Expectation);
        silences = new Silences(Book, Roster, Absences);
        ceilings = new Ceilings(Book, counters, Deviations.Expectation);
    }

    public Counters Counters { get; }

    public Roster Roster => Counters.Roster;

    public RowClock Clock { get; }

    public Pace Pace { get; }

    public Tuning Tuning { get; }

    public Deviations Deviations { get; }

    public AlarmLimits Limits { get; }

    public ScoreHistory Scores { get; } = new();

    public IncidentBook Book { get; } = new();

    public IncidentTracker Incidents { get; }

    public Absences Absences { get; }

    public MonitorSettings Settings
    {
        get => settings;
        set
        {
            settings = value;
            Deviations.Relevance = new Relevance(value, Counters, Deviations.Expectation);
        }
    }

    /// <summary>The sections that can warm up.</summary>
    public Section[] Sections(Model model) =>
        [
            new("Settings", 1, state => Settings = Settings.Transfer(state)),
            new("Pause", 1, pause.Transfer),
            new("Rates", 1, Counters.Transfer),
            new("Rhythm", 1, Deviations.Expectation.Transfer),
            new("Standstill", 1, Deviations.Expectation.Standstill.Transfer),
            new("Deviations", 1, Deviations.Transfer),
            new("Limits", 1, Limits.Transfer),
            new("Scores", 1, Scores.Transfer),
            new("Incidents", 1, state => Incidents.Transfer(state, model)),
            new("Changes", 1, changes.Transfer),
            new("Absences", 1, Absences.Transfer),
            new("Highs", 1, ceilings.Transfer),
        ];

    /// <summary>Judges a new row and learns from it.</summary>
    /// <param name="given">From <see cref="Clock"/>.</param>
    /// <param name="row">In the order of the roster, with NaN for a gap.</param>
    /// <param name="model">Has the groups of counters.</param>
    /// <param name="leftOut">The variables whose gaps were asked for.</param>
    public Findings Watch(Tick given, double[] row, Model model, int[] leftOut)
    {
        if (pause.Around(given, Settings.Maintenance) is not { } tick)
        {
            return new Findings(given.Time, Limits.Value);
        }

        (Findings findings, Alarm[] alarms) = Judge(tick, row);

        // A shorter gap could not hide an incident's quiet hour.
        if (Pause.Unexplained(given, Settings.Maintenance) > Episode.Quiet)
        {
            findings.Notices.Add(Notices.Gap(tick.Time, given.Gap));
        }

        findings.Group = [.. alarms.Select(alarm => alarm.Member).Order()];
        findings.Blamed = alarms.Length > 0 ? blame.Leading(blame.Odd(findings.Group)) : [];
        foreach ((Incident report, LastingChange[] settled) in Incidents.Observe(tick, alarms, model))
        {
            findings.Incidents.Add(report);
            TellOfNewNormal(report, settled, findings);
        }

        if (changes.Observe(tick, Incidents.Involved) is [_, ..] drifted)
        {
            TellOfNewNormal(Book.Put(AsIncident(tick, drifted)), drifted, findings);
        }

        findings.Incidents.AddRange(ceilings.Observe(tick, Settings.Ceiling));
        TellOfAbsences(tick, leftOut, findings);
        return findings;
    }

    /// <summary>Learns from a training row, whose incidents nobody is told of.</summary>
    public void Learn(Tick given, double[] row)
    {
        if (pause.Around(given, Settings.Maintenance) is { } tick)
        {
            Judge(tick, row);
            changes.Observe(tick, () => []);
            Absences.Observe(tick);
        }
    }

    public void EndTraining()
    {
        Limits.EndTraining();
        Scores.ForgetLimits();
    }

    /// <summary>Closes an open incident as meant. Its counters belong where they are in the next row.</summary>
    public Incident Settle(Incident open)
    {
        foreach (int counter in Incidents.Drop(open.Id))
        {
            Deviations.Expectation.Restart(counter);
            changes.Mute(counter);
        }

        return open.Closed(IncidentStatus.NewNormal);
    }

    private (Findings Findings, Alarm[] Alarms) Judge(Tick tick, double[] row)
    {
        double[] prepared = Counters.Prepare(row, tick.SinceLast);
        Deviations.Observe(tick, prepared);
        ceilings.Learn(tick, prepared);
        Limits.MoveTo(tick);
        var findings = new Findings(tick.Time, Limits.Value);
        if (!Deviations.Expectation.HasJudgedCounter)
        {
            return (findings, []);
        }

        List<Alarm> alarms = [];
        for (int member = 0; member < Deviations.Members.Length; member++)
        {
            (Rule rule, double ratio) = Limits.Strongest(Deviations.Members[member]);
            findings.Score = Math.Max(findings.Score ?? 0, ratio * findings.Limit);
            if (ratio * findings.Limit > findings.Limit)
            {
                alarms.Add(new Alarm(member, rule, ratio));
            }
        }

        alarms.Sort((first, second) => second.Severity.CompareTo(first.Severity));
        Limits.Record(tick, Deviations.Members);
        Scores.Record(tick, findings.Score!.Value, findings.Limit);
        return (findings, [.. alarms]);
    }

    private Incident AsIncident(Tick tick, LastingChange[] drifted)
    {
        Contributor Describe(LastingChange change) =>
            new(change.Counter, change.To, change.From, Deviations.Shift.Margin(change.Counter));
        return Book.Next(tick.Time, Rule.Drift).Closed(IncidentStatus.NewNormal) with
        {
            Start = tick.Time with { Clock = tick.Time.Clock.AddHours(-LastingChanges.HoursAway) },
            Contributors =
            [
                .. drifted.Select(Describe).OrderByDescending(named => named.Strayed).Take(Blame.MostCounters),
            ],
            Group = [.. drifted.Select(change => Roster.MemberOf(change.Counter)).Distinct().Order()],
        };
    }

    private void TellOfNewNormal(Incident incident, LastingChange[] settled, Findings findings)
    {
        if (settled.Length > 0)
        {
            Array.ForEach(settled, change => changes.Mute(change.Counter));
            findings.Notices.Add(Notices.NewNormal(incident, settled, Counters));
        }
    }

    private void TellOfAbsences(Tick tick, int[] leftOut, Findings findings)
    {
        int[] gone = Absences.Observe(tick);
        findings.Incidents.AddRange(silences.Observe(tick, gone));
        bool IsNews(int j) =>
            !leftOut.Contains(Roster.VariableOf(j))
            && !Deviations.Relevance.IsIgnored(j)
            && !silences.IsSilent(Roster.MemberOf(j));
        if (Array.FindAll(gone, IsNews) is [_, ..] vanished)
        {
            findings.Notices.Add(Notices.Vanished(tick.Time, vanished.Select(Roster.Label)));
        }
    }
}
