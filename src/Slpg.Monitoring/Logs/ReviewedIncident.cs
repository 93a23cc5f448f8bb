using Slpg.Monitoring.Incidents;

namespace Slpg.Monitoring.Logs;

/// <summary>An incident, with what is needed to draw its counters' expected values around it.</summary>
/// <param name="Incident">As it last stood.</param>
/// <param name="Rhythms">For each of its contributors, the daily rhythm at evenly spaced times.</param>
internal sealed record ReviewedIncident(Incident Incident, double[][] Rhythms)
{
    /// <summary>
    /// The level from before the incident, with the rhythm on top. At the peak it is what was reported.
    /// </summary>
    public double Expected(int contributor, DateTime time) =>
        Incident.Contributors[contributor].Expected
        + RhythmAt(Rhythms[contributor], time)
        - RhythmAt(Rhythms[contributor], Incident.Peak.Clock);

    private static double RhythmAt(double[] rhythm, DateTime time)
    {
        // Each value stands for the middle of its part of the day.
        double place = time.TimeOfDay.TotalDays * rhythm.Length - 0.5 + rhythm.Length;
        double before = rhythm[(int)place % rhythm.Length];
        double after = rhythm[((int)place + 1) % rhythm.Length];
        return before + place % 1 * (after - before);
    }
}
