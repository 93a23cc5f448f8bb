using Slpg.Monitoring.Clocks;

namespace Slpg.Monitoring.Training;

/// <summary>The rows that a monitor's model and scales are fitted to, in order of time and without repeats.</summary>
internal sealed class TrainingRows
{
    /// <summary>Fewer give no usable variances.</summary>
    private const int FewestRows = 30;

    /// <summary>Times that go back further, or more often, are rows out of order and not a changed clock.</summary>
    private static readonly TimeSpan LongestClockChange = TimeSpan.FromHours(2);
    private const int RowsPerClockChange = 1000;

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
        rows = IsShuffled(given) ? [.. given.OrderBy(row => row.Time.Ticks)] : given;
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

    /// <summary>How many rows come before those whose scores are like later ones.</summary>
    public int LeadInRows { get; }

    /// <summary>The rows in a day. A log with fewer than hourly ones counts as hourly, to have peaks at all.</summary>
    public int PerDay => (int)Math.Clamp(TimeSpan.FromDays(1) / Interval, 24, int.MaxValue);

    public int Count => rows.Count;

    /// <summary>The rows that a clock takes as new, each with its tick.</summary>
    public IEnumerable<(Tick Tick, double[] Values)> Through(RowClock clock, string activity)
    {
        for (int i = 0; i < rows.Count; i++)
        {
            Session.Progress(() => activity, (double)i / rows.Count);
            (RowTime time, double[] values) = rows[i];
            ulong fingerprint = RowClock.Fingerprint(time, values);
            if (clock.Place(time, fingerprint) is RowOrder.Next or RowOrder.ClockSetBack)
            {
                yield return (clock.Advance(time, fingerprint), values);
            }
        }
    }

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private static IEnumerable<TimeSpan> Steps(List<(RowTime Time, double[] Values)> rows) =>
        rows.Skip(1).Select((row, i) => RowClock.Between(rows[i].Time, row.Time));

    private static bool IsShuffled(List<(RowTime Time, double[] Values)> rows)
    {
        TimeSpan[] stepsBack = [.. Steps(rows).Where(step => step < TimeSpan.Zero)];
        return stepsBack.Length > 1 + rows.Count / RowsPerClockChange
            || Array.Exists(stepsBack, step => -step > LongestClockChange);
    }
}
