using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Limits;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>The last stage: joins alarms into incidents. One opens at an alarm, and closes after an hour without.</summary>
internal sealed class IncidentTracker(Model model, Baseline baseline, Blame blame)
{
    /// <summary>Months of them at the default budget, for reports.</summary>
    private const int MostKept = 100;

    private static readonly TimeSpan Quiet = TimeSpan.FromMinutes(AlarmLimit.QuietMinutes);

    private readonly List<Incident> recent = [];
    private TimeSpan elapsedAtLastAlarm;

    /// <summary>The latest incidents, oldest first. Only the last can be open.</summary>
    public IReadOnlyList<Incident> Recent => recent;

    public Incident? Open => recent is [.., { Status: IncidentStatus.Open } last] ? last : null;

    /// <summary>Closes the open incident if the quiet hour had passed before this row, as it can in a gap.</summary>
    public Incident? CloseBefore(Tick tick) => CloseIfQuietAt(tick.Elapsed - tick.Step, tick);

    /// <summary>Takes a row that is under the limit, and gives the incident that it closes, if any.</summary>
    public Incident? Pass(Tick tick) => CloseIfQuietAt(tick.Elapsed, tick);

    /// <summary>Takes a row that is over the limit, and gives the incident that it opens, if any.</summary>
    public Incident? Alarm(Tick tick, double severity, int[] blamed, double[] row)
    {
        elapsedAtLastAlarm = tick.Elapsed;
        if (Open is { } open)
        {
            recent[^1] =
                severity > open.Severity
                    ? PeakingAt(tick, severity, blamed, row, open.Id, open.Start)
                    : open with
                    {
                        LastAlarm = tick.Time,
                    };
            return null;
        }

        long id = recent.Count == 0 ? 1 : recent[^1].Id + 1;
        if (recent.Count == MostKept)
        {
            recent.RemoveAt(0);
        }

        baseline.Hold();
        recent.Add(PeakingAt(tick, severity, blamed, row, id, tick.Time));
        return recent[^1];
    }

    public void Clear() => recent.Clear();

    public void Transfer(StateStream state)
    {
        state.Value(ref elapsedAtLastAlarm);
        state.Objects(recent, MostKept, incident => StoredIncident.Transfer(state, incident, model));
    }

    private Incident PeakingAt(Tick tick, double severity, int[] blamed, double[] row, long id, RowTime start) =>
        new()
        {
            Id = id,
            Status = IncidentStatus.Open,
            Start = start,
            LastAlarm = tick.Time,
            Peak = tick.Time,
            Severity = severity,
            Rule = AlarmRules.All[blame.Rule()],
            Component = blame.Component(blamed),
            Contributors = Array.ConvertAll(blamed, counter => new Contributor(
                counter,
                row[counter],
                baseline.Expected(counter),
                baseline.Margin(counter)
            )),
        };

    private Incident? CloseIfQuietAt(TimeSpan elapsed, Tick tick)
    {
        if (Open is not { } open || elapsed - elapsedAtLastAlarm <= Quiet)
        {
            return null;
        }

        recent[^1] = open with { Status = Outcome(open, tick) };
        return recent[^1];
    }

    private IncidentStatus Outcome(Incident incident, Tick tick)
    {
        if (tick.Gap > Quiet || !baseline.HasValues)
        {
            return IncidentStatus.NoData;
        }

        bool hasLasted = Array.Exists(incident.Contributors, named => baseline.HasStayedAway(named.Counter));
        return hasLasted ? IncidentStatus.NewNormal : IncidentStatus.Recovered;
    }
}
