using System.Diagnostics;
using Slpg.Models;
using Slpg.Monitoring.Setup;

namespace Slpg.Monitoring.Logs;

/// <summary>Sorts a fleet's rows or a log's events, which may come in any order, into intervals.</summary>
internal sealed class IntervalRows(Gathering gathering)
{
    /// <summary>More kinds of event than this are names or addresses, nearly each of which would be news.</summary>
    public const int MostKinds = 1000;

    /// <summary>Rows so far beyond the others come from a wrong clock.</summary>
    public static readonly TimeSpan LongestLeap = TimeSpan.FromDays(365);

    /// <summary>A longer time without events is a gap in the log.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromDays(3);

    private readonly SortedDictionary<long, Cells> intervals = [];
    private Cells? latest;

    /// <summary>How many rows took the place of another of their member's in one interval.</summary>
    public long Replaced { get; private set; }

    /// <summary>The ticks of the first and the last row so far.</summary>
    public (long First, long Last) Span { get; private set; } = (long.MaxValue, 0);

    /// <summary>The start of a row's interval. A member may be a little early, but an event is when it is.</summary>
    public RowTime StartOf(RowTime time)
    {
        long period = gathering.Interval.Ticks;
        long early = gathering.Counts ? 0 : period / 4;
        return time with { Clock = time.Clock.AddTicks(early - ((time.Ticks + early) % period)) };
    }

    public void Add(RowTime time, string key, double[] values)
    {
        RowTime start = StartOf(time);
        if (latest?.Time.Ticks != start.Ticks && !intervals.TryGetValue(start.Ticks, out latest))
        {
            latest = new Cells(start);
            intervals[start.Ticks] = latest;
        }

        Span = (Math.Min(Span.First, time.Ticks), Math.Max(Span.Last, time.Ticks));
        if (gathering.Counts)
        {
            latest!.Count(Gathering.Total);
            latest.Count($"{gathering.Column} {key}");
        }
        else
        {
            Replaced += latest!.ByKey.TryGetValue(key, out double[]? before) && !before.SequenceEqual(values) ? 1 : 0;
            latest.ByKey[key] = values;
        }
    }

    /// <summary>
    /// Takes out the intervals in order. With a patience, only those that have waited so long, and not the last.
    /// </summary>
    public IEnumerable<Cells> Take(TimeSpan? patience = null)
    {
        latest = null;
        while (intervals.Count > (patience is null ? 0 : 1))
        {
            Cells first = intervals.Values.First();
            if (Stopwatch.GetElapsedTime(first.OpenedAt) < patience)
            {
                break;
            }

            intervals.Remove(first.Time.Ticks);
            yield return first;
        }
    }

    /// <summary>The intervals between two, in which nothing happened. A fleet has none, only a gap.</summary>
    public IEnumerable<RowTime> Silent(RowTime after, RowTime before)
    {
        bool isSilence = gathering.Counts && before.Ticks - after.Ticks <= LongestSilence.Ticks;
        long count = isSilence ? ((before.Ticks - after.Ticks) / gathering.Interval.Ticks) - 1 : 0;
        for (long back = count; back > 0; back--)
        {
            yield return before with
            {
                Clock = before.Clock - (back * gathering.Interval),
            };
        }
    }

    /// <summary>One interval: each member's values, or each kind of event's count.</summary>
    internal sealed class Cells(RowTime time)
    {
        public RowTime Time => time;

        public Dictionary<string, double[]> ByKey { get; } = new(Names.Comparer);

        public long OpenedAt { get; } = Stopwatch.GetTimestamp();

        public void Count(string key)
        {
            if (!ByKey.TryGetValue(key, out double[]? count))
            {
                count = [0];
                ByKey[key] = count;
            }

            count[0]++;
        }
    }
}
