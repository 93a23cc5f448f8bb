using MathNet.Numerics.Statistics;
using Slpg.Models;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Training;

namespace Slpg.Monitoring.Logs;

/// <summary>
/// Holds a fleet's rows or a log's counts until all have come, and then trains on a row for each interval.
/// </summary>
internal sealed class GatheredTraining(Gathering asked)
{
    /// <summary>What a held row costs besides its values, in values.</summary>
    private const int RowOverhead = 16;

    private const int RowsBetweenChecks = 1 << 16;

    // A fleet's rows wait here until they have shown their interval.
    private readonly List<(RowTime Time, string Key, double[] Values)> unsorted = [];
    private readonly Dictionary<string, string> keys = new(Names.Comparer);
    private Gathering gathering = asked;
    private IntervalRows rows = new(asked);

    /// <summary>The last interval of a log of events, which may not be over.</summary>
    public (RowTime Time, double[] Values)? Unfinished { get; private set; }

    public long LastEvent => rows.Span.Last;

    public void Add(RowTime time, string key, double[] values)
    {
        keys.TryAdd(key, key);
        if (gathering.Counts)
        {
            RequireFewKinds();
            rows.Add(time, key, values);
            return;
        }

        unsorted.Add((time, keys[key], [.. values]));
        if (unsorted.Count % RowsBetweenChecks == 0)
        {
            MemoryBudget.Require(
                (double)unsorted.Count * (values.Length + RowOverhead),
                "The fleet's rows",
                "Train on fewer days."
            );
        }
    }

    public void Feed(MonitorTrainer trainer, string[] variables)
    {
        if (!gathering.Counts)
        {
            SortMembers();
        }

        List<IntervalRows.Cells> all = [.. rows.Take()];
        int leap = Enumerable
            .Range(1, Math.Max(0, all.Count - 1))
            .Skip(all.Count / 2)
            .FirstOrDefault(k => all[k].Time.Ticks - all[k - 1].Time.Ticks > IntervalRows.LongestLeap.Ticks, all.Count);
        all.RemoveRange(leap, all.Count - leap);

        IEnumerable<string> names = all.SelectMany(cells => cells.ByKey.Keys).Distinct().Order(Names.Comparer);
        Roster roster = Roster.Of(variables, gathering).Admitting(names);
        for (int k = 0; k < all.Count; k++)
        {
            foreach (RowTime silent in rows.Silent(all[Math.Max(0, k - 1)].Time, all[k].Time))
            {
                trainer.Add(silent, new double[roster.Count], roster);
            }

            double[] values = roster.Arrange(all[k].ByKey);
            all[k].ByKey.Clear();
            if (gathering.Counts && k == all.Count - 1)
            {
                Unfinished = (all[k].Time, values);
            }
            else
            {
                trainer.Add(all[k].Time, values, roster);
            }
        }
    }

    private void RequireFewKinds()
    {
        if (keys.Count > IntervalRows.MostKinds)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant($"'{gathering.Column}' has over {IntervalRows.MostKinds:N0} values, each to be a counter. ")
                    + $"Give {Setting.CountBy} a column with few, such as a status or a level."
            );
        }
    }

    private void SortMembers()
    {
        bool isGiven = gathering.Interval > TimeSpan.Zero;
        gathering = isGiven ? gathering : gathering with { Interval = UsualInterval() };
        rows = new IntervalRows(gathering);
        unsorted.ForEach(row => rows.Add(row.Time, row.Key, row.Values));
        if (!isGiven && 3 * rows.Replaced > unsorted.Count)
        {
            throw new SlpgException(
                "SeveralSystems",
                $"The log has several rows for one '{gathering.Column}' at one time. "
                    + $"{Setting.GroupBy} takes a row for each "
                    + "member and time, with a column for each counter. Name the column that tells the rows apart."
            );
        }

        unsorted.Clear();
    }

    /// <summary>The median time between a member's rows, without a collector's jitter.</summary>
    private TimeSpan UsualInterval()
    {
        IEnumerable<double> steps =
            from member in unsorted.GroupBy(row => row.Key, row => row.Time.Ticks)
            let ticks = member.Distinct().Order().ToArray()
            from pair in ticks.Zip(ticks.Skip(1))
            select (double)(pair.Second - pair.First) / TimeSpan.TicksPerSecond;
        double seconds = steps.DefaultIfEmpty(1).Median();
        double unit = seconds > 100 && Math.Abs(Math.IEEERemainder(seconds, 60)) < 0.05 * seconds ? 60 : 1;
        return TimeSpan.FromSeconds(Math.Max(1, Math.Round(seconds / unit)) * unit);
    }
}
