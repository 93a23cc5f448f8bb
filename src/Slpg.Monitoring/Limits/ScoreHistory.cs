using System.Runtime.InteropServices;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Limits;

/// <summary>The last weeks' scores and limits, for drawing. Its size does not depend on the rate of the rows.</summary>
internal sealed class ScoreHistory
{
    /// <summary>The highest score of each such period is kept.</summary>
    private const int PeriodMinutes = 5;

    private const int PeriodsPerDay = 24 * 60 / PeriodMinutes;
    private const int PeriodsKept = 28 * PeriodsPerDay;

    /// <summary>A state of version 1 may have up to 13 weeks.</summary>
    private const int MostPeriods = 91 * PeriodsPerDay;

    public static readonly TimeSpan Period = TimeSpan.FromMinutes(PeriodMinutes);

    private readonly List<float> scores = [];
    private readonly List<int> minutes = [];
    private readonly List<long> clocks = [];
    private readonly List<float> limits = [];

    /// <summary>The limit is NaN in the training period.</summary>
    public IEnumerable<(DateTime Time, double Score, double Limit)> Points =>
        clocks.Select((ticks, i) => (new DateTime(ticks), (double)scores[i], (double)limits[i]));

    public void Record(Tick tick, double score, double limit)
    {
        int period = (int)(tick.Watched.Ticks / (PeriodMinutes * TimeSpan.TicksPerMinute)) * PeriodMinutes;
        if (minutes.Count > 0 && minutes[^1] == period)
        {
            scores[^1] = Math.Max(scores[^1], (float)score);
            return;
        }

        // Forgetting a day at a time spares moving the lists for every row.
        if (minutes.Count >= PeriodsKept + PeriodsPerDay)
        {
            scores.RemoveRange(0, PeriodsPerDay);
            minutes.RemoveRange(0, PeriodsPerDay);
            clocks.RemoveRange(0, PeriodsPerDay);
            limits.RemoveRange(0, PeriodsPerDay);
        }

        scores.Add((float)score);
        minutes.Add(period);
        clocks.Add(tick.Time.Clock.Ticks);
        limits.Add((float)limit);
    }

    public void ForgetLimits() => CollectionsMarshal.AsSpan(limits).Fill(float.NaN);

    public void Transfer(StateStream state)
    {
        state.List(scores, MostPeriods);
        state.List(minutes, MostPeriods);
        state.List(clocks, MostPeriods);
        state.List(limits, MostPeriods);
        StateStream.Require(
            scores.Count == minutes.Count && scores.Count == clocks.Count && scores.Count == limits.Count
        );
    }
}
