using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Watching;

namespace Slpg.Monitoring.Logs;

/// <summary>
/// Gives a monitor a fleet's rows or a log's events, an interval at a time, and takes in the members and the kinds of
/// event that are new. The last interval waits in the monitor for the rest of its rows.
/// </summary>
/// <param name="run">The monitor's reading of the log.</param>
/// <param name="gathering">The monitor's.</param>
/// <param name="watch">Puts a whole row to the monitor, with what is to be told beside it.</param>
/// <param name="onOld">Takes the intervals that the monitor has had, if they are wanted.</param>
internal sealed class GatheredRun(
    WatchRun run,
    Gathering gathering,
    Action<RowTime, double[], List<string>> watch,
    Action<RowTime, double[]>? onOld
)
{
    /// <summary>A live pipeline's interval waits for late rows for two intervals, and at least this.</summary>
    private static readonly TimeSpan LeastPatience = TimeSpan.FromMinutes(2);

    /// <summary>How long the intervals that lack a late member are left for the next reading.</summary>
    private static readonly TimeSpan LongestLag = TimeSpan.FromHours(1);

    private readonly SortedSet<string> late = [];
    private readonly IntervalRows rows = new(gathering);
    private readonly List<string> notices = [];
    private readonly long lastCounted = run.Monitor.Log.LastEvent;
    private bool isRereading;

    /// <summary>The members that had rows for intervals which were watched without them.</summary>
    public IReadOnlyCollection<string> Late => late;

    private Roster Roster => run.Monitor.Watcher.Roster;

    private RowTime Last => run.Monitor.Watcher.Clock.Last;

    private LogMemory Log => run.Monitor.Log;

    /// <summary>False if the row's time cannot be right.</summary>
    public bool Add(RowTime time, string key, double[] values)
    {
        if (time.Ticks - Last.Ticks > IntervalRows.LongestLeap.Ticks)
        {
            return false;
        }

        isRereading |= time.Ticks < lastCounted;
        if (!gathering.Counts && IsLate(rows.StartOf(time), key, values) && late.Add(key))
        {
            Log.HasLateMembers = true;
            run.Changes++;
        }

        if (rows.StartOf(time).Ticks > Last.Ticks || onOld is not null)
        {
            rows.Add(time, key, [.. values]);
        }
        else
        {
            run.PassOver(time);
        }

        return true;
    }

    /// <summary>Watches the intervals that have waited long enough, or at the end, all of them.</summary>
    public void Flush(bool isAtEnd)
    {
        long changesBefore = run.Changes;
        TimeSpan patience = 2 * gathering.Interval > LeastPatience ? 2 * gathering.Interval : LeastPatience;
        foreach (IntervalRows.Cells cells in rows.Take(isAtEnd ? null : patience))
        {
            if (cells.Time.Ticks <= Last.Ticks)
            {
                onOld?.Invoke(cells.Time, Roster.Arrange(cells.ByKey));
                continue;
            }

            if (isAtEnd && isRereading && IsBehind(cells))
            {
                break;
            }

            // An earlier row goes before the roster grows, and one that came late goes before the one that waits.
            WatchWaiting(before: cells.Time);
            Admit(cells);
            double[] values = Roster.Arrange(cells.ByKey);
            if (Log.Unfinished?.Time.Ticks > cells.Time.Ticks)
            {
                Watch(cells.Time, values);
                continue;
            }

            WatchSilence(before: cells.Time);
            double[]? known = Log.Unfinished?.Values;
            double[] merged = known is null ? values : [.. known.Zip(values, Merge)];
            run.Changes += known?.SequenceEqual(merged) == true ? 0 : 1;
            Log.Unfinished = (cells.Time, merged);
            Log.LastEvent = Math.Max(
                Log.LastEvent,
                Math.Min(rows.Span.Last, cells.Time.Ticks + gathering.Interval.Ticks)
            );
        }

        bool hasRead = isAtEnd || run.Changes > changesBefore;
        if (hasRead && !gathering.Counts && Log.Unfinished is (RowTime time, double[] last) && !run.IsShort(last))
        {
            Log.Unfinished = null;
            Watch(time, last);
        }
    }

    /// <summary>
    /// A log that is read again has its events counted again, and the next piece of one adds to them.
    /// </summary>
    private double Merge(double known, double read) =>
        gathering.Counts ? (isRereading ? Math.Max(known, read) : known + read) : (double.IsNaN(read) ? known : read);

    private bool IsLate(RowTime start, string member, double[] values)
    {
        Expectation seen = run.Monitor.Watcher.Deviations.Expectation;
        TimeSpan at = run.Monitor.Watcher.Clock.Elapsed - new TimeSpan(Last.Ticks - start.Ticks);
        return start.Ticks <= Last.Ticks
            && Roster.CountersOf(member) is [_, ..] counters
            && Array.TrueForAll(counters, counter => seen.Presence[counter] == 0 && seen.LastSeen(counter) < at)
            && Array.Exists(values, double.IsFinite);
    }

    private bool IsBehind(IntervalRows.Cells cells) =>
        Log.HasLateMembers
        && rows.Span.Last - cells.Time.Ticks < LongestLag.Ticks
        && run.IsShort(Roster.Arrange(cells.ByKey));

    private void Admit(IntervalRows.Cells cells)
    {
        Roster before = Roster;
        bool isFull = gathering.Counts && before.Count > IntervalRows.MostKinds;
        Roster after = isFull ? before : before.Admitting(cells.ByKey.Keys);
        if (after == before)
        {
            return;
        }

        run.Monitor.Widen(after);
        if (!gathering.Counts)
        {
            notices.Add(Notices.Joined(cells.Time, after.Members[before.Members.Length..]));
            return;
        }

        for (int counter = before.Count; counter < after.Count; counter++)
        {
            run.Monitor.Watcher.Deviations.AssumeZero(counter);
        }
    }

    private void WatchWaiting(RowTime before)
    {
        if (Log.Unfinished is (RowTime time, double[] values) && time.Ticks < before.Ticks)
        {
            Log.Unfinished = null;
            Watch(time, values);
        }
    }

    private void WatchSilence(RowTime before)
    {
        foreach (RowTime silent in rows.Silent(Last, before))
        {
            watch(silent, new double[Roster.Count], notices);
        }
    }

    private void Watch(RowTime time, double[] values)
    {
        WatchSilence(before: time);
        watch(time, values, notices);
    }
}
