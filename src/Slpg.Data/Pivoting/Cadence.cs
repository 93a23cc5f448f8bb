namespace Slpg.Data.Pivoting;

/// <summary>How often each series is sampled, judged by the median of its first intervals.</summary>
internal sealed class Cadence(int seriesCount)
{
    /// <summary>Until some series has come twice, samples within a second are taken to be simultaneous.</summary>
    public const long AssumedStep = TimeSpan.TicksPerSecond;

    /// <summary>Enough for a median that a few gaps and repeats do not move.</summary>
    private const int IntervalsKept = 15;

    /// <summary>With fewer intervals, a series that has gaps cannot be told from a slow one.</summary>
    private const int FewestIntervalsOfSlowSeries = 3;

    /// <summary>Halfway between coming at every step and at every other.</summary>
    private const double SlowRatio = 1.5;

    private readonly long?[] latest = new long?[seriesCount];

    // Each list is kept in order.
    private readonly List<long>?[] intervals = new List<long>?[seriesCount];
    private long? step;

    /// <summary>The interval of the fastest series, in ticks.</summary>
    public long Step => step ??= intervals.OfType<List<long>>().Select(Median).DefaultIfEmpty(AssumedStep).Min();

    /// <summary>Takes a series' samples in order of time, either way.</summary>
    public void Observe(int series, long ticks)
    {
        long interval = Math.Abs(ticks - (latest[series] ?? ticks));
        latest[series] = ticks;
        if (interval == 0 || intervals[series]?.Count >= IntervalsKept)
        {
            return;
        }

        List<long> known = intervals[series] ??= [];
        known.Add(interval);
        known.Sort();
        step = null;
    }

    /// <summary>The interval of a series that never comes at every step, or null for any other.</summary>
    public long? IntervalIfSlow(int series, long rowStep)
    {
        List<long>? known = intervals[series];
        bool isSlow = known?.Count >= FewestIntervalsOfSlowSeries && known[0] >= SlowRatio * rowStep;
        return isSlow ? Median(known!) : null;
    }

    private static long Median(List<long> sorted) => sorted[(sorted.Count - 1) / 2];
}
