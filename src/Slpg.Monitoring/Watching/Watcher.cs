using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Limits;
using Slpg.Monitoring.Scoring;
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

    public Watcher(Counters counters, double incidentsPerWeek, RowClock clock, Pace pace, Tuning tuning)
    {
        Counters = counters;
        Clock = clock;
        Pace = pace;
        Deviations = new Deviations(counters.Names.Length, pace, tuning);
        Limits = new AlarmLimits(incidentsPerWeek, tuning);
        blame = new Blame(Deviations, tuning);
        Incidents = new IncidentTracker(Deviations, blame, tuning);
        changes = new LastingChanges(Deviations, tuning);
        Absences = new Absences(Deviations.Expectation);
    }

    public Counters Counters { get; }

    public RowClock Clock { get; }

    public Pace Pace { get; }

    public Deviations Deviations { get; }

    public AlarmLimits Limits { get; }

    public ScoreHistory Scores { get; } = new();

    public IncidentTracker Incidents { get; }

    public Absences Absences { get; }

    /// <summary>The sections that can warm up.</summary>
    public Section[] Sections(Model model) =>
        [
            new("Rates", 1, Counters.Transfer),
            new("Rhythm", 1, Deviations.Expectation.Transfer),
            new("Standstill", 1, Deviations.Expectation.Standstill.Transfer),
            new("Deviations", 1, Deviations.Transfer),
            new("Limits", 1, Limits.Transfer),
            new("Scores", 1, Scores.Transfer),
            new("Incidents", 1, state => Incidents.Transfer(state, model)),
            new("Changes", 1, changes.Transfer),
            new("Absences", 1, Absences.Transfer),
        ];

    /// <summary>Judges a new row and learns from it.</summary>
    /// <param name="tick">From <see cref="Clock"/>.</param>
    /// <param name="row">In the order of the model's variables, with NaN for a gap.</param>
    /// <param name="model">Has the groups of counters.</param>
    /// <param name="ignored">The counters whose gaps were asked for.</param>
    public Findings Watch(Tick tick, double[] row, Model model, int[] ignored)
    {
        (Findings findings, Rule rule) = Judge(tick, row);

        // A shorter gap could not hide an incident's quiet hour.
        if (tick.Gap > IncidentTracker.Quiet)
        {
            findings.Notices.Add(Notices.Gap(tick.Time, tick.Gap));
        }

        Report(Incidents.CloseBefore(tick), findings);
        if (findings.IsAlarm)
        {
            int[] odd = blame.Odd();
            findings.Blamed = [.. odd.Take(Blame.MostCounters)];
            Report(Incidents.Alarm(tick, findings.Score!.Value / findings.Limit, rule, odd, model), findings);
        }
        else
        {
            Report(Incidents.Pass(tick), findings);
        }

        TellOfNewNormal(changes.Observe(tick, Incidents.Involves), findings);
        if (Absences.Observe(tick) is [_, ..] gone && gone.Except(ignored).Any())
        {
            findings.Notices.Add(Notices.Vanished(tick.Time, gone.Except(ignored).Select(j => Counters.Names[j])));
        }

        return findings;
    }

    /// <summary>Learns from a training row, whose incidents nobody is told of.</summary>
    public void Learn(Tick tick, double[] row)
    {
        Judge(tick, row);
        changes.Observe(tick, _ => false);
        Absences.Observe(tick);
    }

    public void EndTraining()
    {
        Limits.EndTraining();
        Scores.ForgetLimits();
    }

    private (Findings Findings, Rule Rule) Judge(Tick tick, double[] row)
    {
        Deviations.Observe(tick, Counters.Prepare(row, tick.SinceLast));
        Limits.MoveTo(tick);
        var findings = new Findings(tick.Time, Limits.Value);
        if (!Deviations.Expectation.HasJudgedCounter)
        {
            return (findings, default);
        }

        // The budget is a ceiling: the score stays under the limit unless some counter is far out in this very row.
        (Rule rule, double ratio) = Limits.Strongest(Deviations.Evidence);
        ratio = Deviations.Reach > 1 ? ratio : Math.Min(ratio, Deviations.Reach);
        double stuck = Deviations.Expectation.Standstill.Excess;
        if (stuck > 0 && 1 + Math.Log10(stuck) > ratio)
        {
            rule = Rule.Standstill;
            ratio = 1 + Math.Log10(stuck);
        }

        findings.Score = ratio * findings.Limit;
        Limits.Record(tick, Deviations.Evidence);
        Scores.Record(tick, findings.Score.Value, findings.Limit);
        return (findings, rule);
    }

    private void Report(Incident? incident, Findings findings)
    {
        if (incident is null)
        {
            return;
        }

        findings.Incidents.Add(incident);
        if (incident.Status == IncidentStatus.NewNormal)
        {
            Array.ForEach(Incidents.Settled, change => changes.Mute(change.Counter));
            TellOfNewNormal(Incidents.Settled, findings);
        }
    }

    private void TellOfNewNormal(LastingChange[] found, Findings findings)
    {
        if (found.Length > 0)
        {
            findings.Notices.Add(Notices.NewNormal(findings.Time, found, Counters));
        }
    }
}
