using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Limits;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Watching;

/// <summary>
/// Takes each row through the stages: clock, expectation, score, limit and incidents. What it makes of a row depends on
/// earlier rows alone, and all that it knows of those is in its saved state.
/// </summary>
internal sealed class Watcher
{
    /// <summary>Less than the daily rhythm alone takes in the saved state.</summary>
    public const int FewestBytesPerCounter = 1000;

    /// <summary>A shorter gap could not hide an incident's quiet hour, and is not worth a notice.</summary>
    private static readonly TimeSpan GapWorthTelling = TimeSpan.FromMinutes(AlarmLimit.QuietMinutes);

    private readonly Blame blame;
    private readonly LastingChanges changes;
    private readonly Absences absences;
    private readonly double[] logDistances = new double[AlarmRules.All.Length];

    /// <param name="model">Of the deviations.</param>
    /// <param name="incidentsPerWeek">The budget.</param>
    /// <param name="interval">The usual time between rows.</param>
    /// <param name="warmUp">How long a new counter is only learned from.</param>
    public Watcher(Model model, double incidentsPerWeek, TimeSpan interval, TimeSpan warmUp)
    {
        Counters = new Counters(model);
        Clock = new RowClock(interval);
        Deviations = new Deviations(model.Variables.Length, warmUp);
        Scorer = new RowScorer(model);
        Limit = new AlarmLimit(incidentsPerWeek);
        ExpectedValues = new ExpectedValues(Deviations);
        blame = new Blame(model, Deviations, Scorer);
        Incidents = new IncidentTracker(model, ExpectedValues, blame);
        changes = new LastingChanges(Deviations.Expectation, ExpectedValues);
        absences = new Absences(Deviations.Expectation);
    }

    public Counters Counters { get; }

    public RowClock Clock { get; }

    public Deviations Deviations { get; }

    public RowScorer Scorer { get; }

    public AlarmLimit Limit { get; }

    public ExpectedValues ExpectedValues { get; }

    public IncidentTracker Incidents { get; }

    /// <summary>Judges a new row and learns from it.</summary>
    /// <param name="tick">From <see cref="Clock"/>.</param>
    /// <param name="row">In the order of the model's variables, with NaN for a gap.</param>
    public Findings Watch(Tick tick, double[] row)
    {
        var findings = new Findings(tick.Time, Limit.Value);
        if (tick.Gap > GapWorthTelling)
        {
            findings.Notices.Add(Notices.Gap(tick.Time, tick.Gap));
        }

        double[] prepared = Measure(tick, row, logDistances);
        Close(Incidents.CloseBefore(tick), tick, findings);
        Judge(tick, findings);
        if (!findings.IsAlarm)
        {
            Close(Incidents.Pass(tick), tick, findings);
        }
        else if (Incidents.Alarm(tick, findings.Score!.Value / findings.Limit, findings.Blamed, prepared) is { } opened)
        {
            findings.Incidents.Add(opened);
        }

        TellOfNewNormal(tick, changes.Observe(tick), findings);
        int[] gone = absences.Observe(tick);
        if (gone.Length > 0)
        {
            findings.Notices.Add(Notices.Vanished(tick.Time, gone.Select(counter => Counters.Names[counter])));
        }

        return findings;
    }

    /// <summary>Learns from a training row, without judging it, and gives each rule's distance.</summary>
    public void Learn(Tick tick, double[] row, Span<double> distances)
    {
        Measure(tick, row, distances);
        changes.Observe(tick);
        absences.Observe(tick);
    }

    /// <summary>Forgets the incidents of training, of which nobody was told.</summary>
    public void EndTraining()
    {
        Incidents.Clear();
        ExpectedValues.Release();
    }

    public void Transfer(StateStream state)
    {
        Counters.Transfer(state);
        Clock.Transfer(state);
        Deviations.Transfer(state);
        Scorer.Transfer(state);
        Limit.Transfer(state);
        ExpectedValues.Transfer(state);
        Incidents.Transfer(state);
        changes.Transfer(state);
        absences.Transfer(state);
    }

    private double[] Measure(Tick tick, double[] row, Span<double> distances)
    {
        double[] prepared = Counters.Prepare(row, tick.SinceLast);
        Deviations.Observe(tick, prepared);
        Scorer.Measure(tick, Deviations, distances);
        return prepared;
    }

    private void Judge(Tick tick, Findings findings)
    {
        if (!Deviations.Expectation.HasJudgedCounter)
        {
            return;
        }

        float score = Scorer.Combine(logDistances);
        findings.Score = score;
        findings.Blamed = findings.IsAlarm ? blame.Counters() : [];
        Limit.Record(tick, score);
        Limit.RenewIfDue();
    }

    private void Close(Incident? closed, Tick tick, Findings findings)
    {
        if (closed is null)
        {
            return;
        }

        findings.Incidents.Add(closed);
        if (closed.Status == IncidentStatus.NewNormal)
        {
            int[] moved = [.. closed.Contributors.Select(named => named.Counter).Where(ExpectedValues.HasStayedAway)];
            LastingChange Change(int j) => new(j, ExpectedValues.Expected(j), ExpectedValues.Recent(j));
            TellOfNewNormal(tick, Array.ConvertAll(moved, Change), findings);
        }

        ExpectedValues.Release();
    }

    private void TellOfNewNormal(Tick tick, LastingChange[] found, Findings findings)
    {
        foreach (LastingChange change in found)
        {
            changes.Mute(change.Counter);
        }

        if (found.Length > 0)
        {
            findings.Notices.Add(Notices.NewNormal(tick.Time, found, Counters));
        }
    }
}
