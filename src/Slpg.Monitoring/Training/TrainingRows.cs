using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Watching;

namespace Slpg.Monitoring.Training;

/// <summary>The rows that a monitor begins with, in order of time.</summary>
internal sealed class TrainingRows
{
    /// <summary>Fewer give no usable variances.</summary>
    private const int FewestRows = 30;

    /// <summary>Times that go back further, or more often, are rows out of order and not a changed clock.</summary>
    private static readonly TimeSpan LongestClockChange = TimeSpan.FromHours(2);
    private const int RowsPerClockChange = 1000;

    /// <summary>Runs interleave if they take so many turns each, and one in so many rows is a turn.</summary>
    private const int Often = 10;

    /// <summary>The first day has no rhythm to take off, and the second learns the noise without it.</summary>
    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromDays(1);
    private static readonly TimeSpan LongestLeadIn = TimeSpan.FromDays(2);
    private const double LargestLeadInShare = 0.4;

    /// <summary>A short history cannot spare those days. It gives up this share of itself.</summary>
    private const double ShortLeadInShare = 0.125;
    private static readonly TimeSpan ShortHistory = TimeSpan.FromDays(3);

    private readonly List<(RowTime Time, double[] Values)> rows;

    public TrainingRows(List<(RowTime Time, double[] Values)> given)
    {
        rows = IsShuffled(given) ? Sorted(given) : given;
        TimeSpan[] steps = [.. Steps(rows).Where(step => step > TimeSpan.Zero).Order()];
        if (steps.Length + 1 < FewestRows)
        {
            int times = Math.Min(rows.Count, steps.Length + 1);
            throw new SlpgException(
                "TooFewRows",
                $"There is too little history to train a monitor: {Wording.Count(times, "different time")}, where it "
                    + $"needs at least {FewestRows}. Give it a day of rows or more; two weeks are better."
            );
        }

        Interval = steps[steps.Length / 2];
        TimeSpan span = Interval * steps.Length;
        WarmUp = Shorter(span * ShortLeadInShare, LongestWarmUp);
        TimeSpan leadIn = span < ShortHistory ? WarmUp : Shorter(span * LargestLeadInShare, LongestLeadIn);
        LeadInRows = (int)(leadIn / Interval) + 2;
    }

    /// <summary>The usual time between rows.</summary>
    public TimeSpan Interval { get; }

    /// <summary>How long a counter is only learned from.</summary>
    public TimeSpan WarmUp { get; }

    /// <summary>How many rows come before those whose deviations are like later ones.</summary>
    public int LeadInRows { get; }

    public int Count => rows.Count;

    public IEnumerable<(RowTime Time, double[] Values)> InOrder()
    {
        for (int i = 0; i < rows.Count; i++)
        {
            Session.Progress(() => "Learning the rhythm", (double)i / rows.Count);
            yield return rows[i];
        }
    }

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private static IEnumerable<TimeSpan> Steps(List<(RowTime Time, double[] Values)> rows) =>
        rows.Skip(1).Select((row, i) => RowClock.Between(rows[i].Time, row.Time));

    /// <summary>Long runs of rows that interleave when they are sorted are the logs of different systems.</summary>
    private static List<(RowTime Time, double[] Values)> Sorted(List<(RowTime Time, double[] Values)> given)
    {
        int[] runOf = new int[given.Count];
        for (int i = 1; i < given.Count; i++)
        {
            runOf[i] = runOf[i - 1] + (given[i].Time.Ticks < given[i - 1].Time.Ticks ? 1 : 0);
        }

        int[] order = [.. Enumerable.Range(0, given.Count).OrderBy(i => given[i].Time.Ticks)];
        int[] distinct = [.. order.DistinctBy(i => RowClock.Fingerprint(given[i].Time, given[i].Values))];
        int[] turns = [.. distinct.Skip(1).Where((row, before) => runOf[row] != runOf[distinct[before]])];
        if (turns.Length > Often * (runOf[^1] + 1) && Often * turns.Length > distinct.Length)
        {
            string from = Notices.Time(given[turns[0]].Time);
            throw new SlpgException(
                "SeveralSystems",
                $"The rows go through the same period more than once, with other values, from {from}. "
                    + "They look like the logs of several hosts, and a monitor takes one row for each time. "
                    + $"Train a monitor for each host, or name the column of hosts with {Setting.GroupBy}."
            );
        }

        return [.. order.Select(i => given[i])];
    }

    private static bool IsShuffled(List<(RowTime Time, double[] Values)> rows)
    {
        TimeSpan[] stepsBack = [.. Steps(rows).Where(step => step < TimeSpan.Zero)];
        return stepsBack.Length > 1 + rows.Count / RowsPerClockChange
            || Array.Exists(stepsBack, step => -step > LongestClockChange);
    }
}
