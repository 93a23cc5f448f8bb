using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Limits;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>
/// The last stage: joins alarms into incidents. One opens at an alarm, and closes after an hour without any, once its
/// counters have come back or have stayed away long enough to be the new normal.
/// </summary>
internal sealed class IncidentTracker(Model model, ExpectedValues expectedValues, Blame blame)
{
    /// <summary>Months of them at the default budget, for reports.</summary>
    private const int MostKept = 100;

    /// <summary>Stands in for the margin of a constant counter, which is zero.</summary>
    private const double LeastMargin = 1e-9;

    private static readonly TimeSpan Quiet = TimeSpan.FromMinutes(AlarmLimit.QuietMinutes);

    /// <summary>
    /// About how long the levels take to follow a change. Before that, calling it normal would be untrue.
    /// </summary>
    private static readonly TimeSpan Lasting = TimeSpan.FromHours(8);

    private readonly List<Incident> recent = [];
    private TimeSpan elapsedAtStart;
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
            Incident now = PeakingAt(tick, severity, blamed, row, open.Id, open.Start);
            Incident shown = Strayed(now) > Strayed(open) ? now : open;
            recent[^1] = shown with { End = tick.Time, Severity = Math.Max(severity, open.Severity) };
            return null;
        }

        long id = recent.Count == 0 ? 1 : recent[^1].Id + 1;
        if (recent.Count == MostKept)
        {
            recent.RemoveAt(0);
        }

        elapsedAtStart = tick.Elapsed;
        expectedValues.Hold();
        recent.Add(PeakingAt(tick, severity, blamed, row, id, tick.Time));
        return recent[^1];
    }

    public void Clear() => recent.Clear();

    public void Transfer(StateStream state)
    {
        state.Value(ref elapsedAtStart);
        state.Value(ref elapsedAtLastAlarm);
        state.Objects(recent, MostKept, incident => StoredIncident.Transfer(state, incident, model));
    }

    /// <summary>
    /// How far the named counters are from what was expected, in margins. The score lags behind the values, so it
    /// can be at its highest when they are back to normal, and would show the wrong row.
    /// </summary>
    private static double Strayed(Incident incident) =>
        incident.Contributors.Sum(named =>
            Math.Abs(named.Value - named.Expected) / Math.Max(named.Margin, LeastMargin)
        );

    private Incident PeakingAt(Tick tick, double severity, int[] blamed, double[] row, long id, RowTime start) =>
        new()
        {
            Id = id,
            Status = IncidentStatus.Open,
            Start = start,
            End = tick.Time,
            Peak = tick.Time,
            Severity = severity,
            Rule = AlarmRules.All[blame.Rule()],
            Component = blame.Component(blamed),
            Contributors = Array.ConvertAll(blamed, counter => new Contributor(
                counter,
                row[counter],
                expectedValues.Expected(counter),
                expectedValues.Margin(counter)
            )),
        };

    private Incident? CloseIfQuietAt(TimeSpan elapsed, Tick tick)
    {
        if (Open is not { } open || elapsed - elapsedAtLastAlarm <= Quiet)
        {
            return null;
        }

        IncidentStatus status = StatusOfQuiet(open, tick);
        bool isStillAway = status is IncidentStatus.Open or IncidentStatus.NewNormal;
        recent[^1] = open with { Status = status, End = isStillAway ? tick.Time : open.End };
        return status == IncidentStatus.Open ? null : recent[^1];
    }

    private IncidentStatus StatusOfQuiet(Incident incident, Tick tick)
    {
        if (tick.Gap > Quiet || !expectedValues.HasValues)
        {
            return IncidentStatus.NoData;
        }

        if (!Array.Exists(incident.Contributors, named => expectedValues.HasStayedAway(named.Counter)))
        {
            return IncidentStatus.Recovered;
        }

        return tick.Elapsed - elapsedAtStart < Lasting ? IncidentStatus.Open : IncidentStatus.NewNormal;
    }
}
