using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Watching;

namespace Slpg.Monitoring.Logs;

/// <summary>An incident, with what is needed to draw its counters' expected values around it.</summary>
/// <param name="Incident">As it last stood.</param>
/// <param name="Watcher">Has the rhythm.</param>
internal sealed record ReviewedIncident(Incident Incident, Watcher Watcher)
{
    /// <summary>
    /// The ends of the band around what was expected. A counter that is never negative is not expected to be.
    /// </summary>
    public (double Low, double High) Band(int contributor, DateTime time)
    {
        Contributor named = Incident.Contributors[contributor];
        double floor = Watcher.Deviations.Expectation.Lowest(named.Counter) < 0 ? double.NegativeInfinity : 0;
        double expected = Math.Max(Expected(contributor, time), floor);
        return (Math.Max(expected - named.Margin, floor), expected + named.Margin);
    }

    /// <summary>
    /// The level from before the incident, with the rhythm on top. At the peak it is what was reported.
    /// </summary>
    private double Expected(int contributor, DateTime time)
    {
        Contributor named = Incident.Contributors[contributor];
        TimeSpan toWall = Watcher.Clock.Wall.Now - Watcher.Clock.Last.Clock;
        double Usual(DateTime clock) => Watcher.Deviations.Expectation.Rhythm.UsualAt(clock + toWall, named.Counter);
        return named.Expected + Usual(time) - Usual(Incident.Peak.Clock);
    }
}
