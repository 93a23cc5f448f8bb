using System.Runtime.InteropServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Limits;

/// <summary>
/// The third stage: the limit at which the recent past would have kept to the budget. It is counted in incidents and
/// assumes no distribution, since scores are skewed and come in runs.
/// </summary>
internal sealed class AlarmLimit(double incidentsPerWeek)
{
    /// <summary>Alarms with no more than this between them are one incident.</summary>
    public const int QuietMinutes = 60;

    private const int MinutesPerWeek = 7 * 24 * 60;

    /// <summary>
    /// The history keeps the highest score of each such period, so that its size does not depend on the rate.
    /// </summary>
    private const int PeriodMinutes = 5;

    /// <summary>
    /// Three weeks hold about nine incidents at the default budget, and still follow a server's changes.
    /// </summary>
    private const int FewestWeeks = 3;

    /// <summary>A small budget gets a longer history, up to this, so that it holds a few incidents too.</summary>
    private const int MostWeeks = 12;
    private const double IncidentsWanted = 4;

    /// <summary>The share of the budget that is aimed at, since the next weeks are never quite like the last.</summary>
    private const double Margin = 0.85;

    /// <summary>
    /// The history has real incidents in it too, which should not use up the budget for false ones. So the limit may go
    /// down to where the tail of the small, frequent peaks points, but never to more than this many times the aim.
    /// </summary>
    private const double MostWithRealIncidents = 2;

    /// <summary>Nor do the two worst incidents of a short history set the limit, and deafen the monitor.</summary>
    private const int FirstTrustedRung = 3;

    /// <summary>
    /// The rates a week of the two peaks that the tail is drawn through. Nearly all such peaks are normal.
    /// </summary>
    private const double NearTailRate = 12;
    private const double FarTailRate = 30;

    /// <summary>The most of the history that may lie above the limit, for each incident a week of the budget.</summary>
    private const double AlarmShareOfIncident = 0.007;
    private const double MostAlarmShare = 0.25;

    /// <summary>
    /// For a history too short to show its tail: how much higher a peak is that comes e times more rarely.
    /// </summary>
    private const double AssumedTailSlope = 0.2;

    /// <summary>The limit is set again this often, and sooner while the history is short.</summary>
    private const int RenewalMinutes = 12 * 60;
    private const int RenewalsInShortHistory = 8;

    private readonly List<float> peaks = [];
    private readonly List<int> minutes = [];
    private readonly List<long> clocks = [];
    private readonly List<float> limits = [];
    private int renewAt;
    private float value = float.NaN;

    public float Value => value;

    /// <summary>The watched time that the limit rests on.</summary>
    public TimeSpan History => TimeSpan.FromMinutes(minutes[^1] - minutes[0] + PeriodMinutes);

    /// <summary>
    /// The history in which the budget allows one incident. With less, the limit is an extrapolation.
    /// </summary>
    public TimeSpan HistoryNeeded => TimeSpan.FromMinutes(MinutesPerWeek / incidentsPerWeek);

    /// <summary>The history, for drawing. The limit is NaN in the training period.</summary>
    public IEnumerable<(DateTime Time, double Score, double Limit)> Timeline =>
        clocks.Select((ticks, i) => (new DateTime(ticks), (double)peaks[i], (double)limits[i]));

    private int MinutesKept =>
        (int)(MinutesPerWeek * Math.Clamp(IncidentsWanted / incidentsPerWeek, FewestWeeks, MostWeeks));

    /// <summary>Adds a score to the history, without changing the limit.</summary>
    public void Record(Tick tick, float score)
    {
        int period = (int)(tick.Watched.Ticks / (PeriodMinutes * TimeSpan.TicksPerMinute)) * PeriodMinutes;
        if (minutes.Count > 0 && minutes[^1] == period)
        {
            peaks[^1] = Math.Max(peaks[^1], score);
            return;
        }

        minutes.Add(period);
        peaks.Add(score);
        clocks.Add(tick.Time.Clock.Ticks);
        limits.Add(value);
    }

    public void RenewIfDue()
    {
        if (minutes[^1] >= renewAt)
        {
            Renew();
        }
    }

    public void Renew()
    {
        int now = minutes[^1];
        int forgotten = minutes.FindIndex(minute => now - minute < MinutesKept);
        minutes.RemoveRange(0, forgotten);
        peaks.RemoveRange(0, forgotten);
        clocks.RemoveRange(0, forgotten);
        limits.RemoveRange(0, forgotten);
        renewAt = now + Math.Clamp((now - minutes[0]) / RenewalsInShortHistory, PeriodMinutes, RenewalMinutes);

        float[] sorted = [.. peaks];
        Array.Sort(sorted);
        double alarmShare = Math.Min(AlarmShareOfIncident * incidentsPerWeek, MostAlarmShare);
        float forShare = sorted[Math.Min((int)((1 - alarmShare) * sorted.Length), sorted.Length - 1)];
        var ladder = new IncidentLadder(
            CollectionsMarshal.AsSpan(peaks),
            CollectionsMarshal.AsSpan(minutes),
            QuietMinutes,
            lowest: sorted[sorted.Length / 2]
        );
        value = (float)Math.Max(ForBudget(ladder), forShare);
    }

    public void Transfer(StateStream state)
    {
        const int mostPeriods = (MostWeeks + 1) * MinutesPerWeek / PeriodMinutes;
        state.List(peaks, mostPeriods);
        state.List(minutes, mostPeriods);
        state.List(clocks, mostPeriods);
        state.List(limits, mostPeriods);
        state.Value(ref renewAt);
        state.Value(ref value);
        StateStream.Require(peaks.Count > 0 && peaks.Count == minutes.Count);
        StateStream.Require(peaks.Count == clocks.Count && peaks.Count == limits.Count);
    }

    /// <summary>The limit for a number of incidents. Below the given rung, it is extrapolated from there.</summary>
    private static double LimitFor(IncidentLadder ladder, double incidents, double rung) =>
        incidents >= rung
            ? ladder.LimitFor(incidents)
            : ladder.LimitFor(rung) + AssumedTailSlope * Math.Log(rung / incidents);

    private double ForBudget(IncidentLadder ladder)
    {
        double weeks = History.TotalMinutes / MinutesPerWeek;
        double allowed = Margin * incidentsPerWeek * weeks;
        double counted = LimitFor(ladder, allowed, rung: 1);
        double lowest = LimitFor(ladder, MostWithRealIncidents * allowed, FirstTrustedRung);
        double near = Math.Max(NearTailRate * weeks, FirstTrustedRung);
        double far = near * FarTailRate / NearTailRate;
        if (allowed >= near)
        {
            return counted;
        }

        // Peaks over a threshold have a nearly exponential tail (Pickands, 1975): a line in the logarithm of the rate.
        double measured = (ladder.LimitFor(near) - ladder.LimitFor(far)) / Math.Log(far / near);
        double slope = far <= ladder.Count ? measured : AssumedTailSlope;
        double fromTail = ladder.LimitFor(near) + slope * Math.Log(near / allowed);
        return Math.Min(counted, Math.Max(fromTail, lowest));
    }
}
