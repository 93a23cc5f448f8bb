using Slpg.Monitoring.Clocks;

namespace Slpg.Monitoring.Watching;

/// <summary>One reading of a log by a monitor. It passes over the rows that the monitor has had.</summary>
internal sealed class WatchRun
{
    private long rowsRead;

    // Unknown rows that came after a new one but were no later, and so cannot be rereadings.
    private long rowsOutOfOrder;
    private RowTime firstOutOfOrder;

    public WatchRun(CounterMonitor monitor)
    {
        Monitor = monitor;
        Watcher.Clock.Rewind();
    }

    public CounterMonitor Monitor { get; }

    private Watcher Watcher => Monitor.Watcher;

    public long NewRows { get; private set; }

    /// <summary>How often the monitor has changed, if only by samples that wait for the rest of their row.</summary>
    public long Changes { get; set; }

    /// <summary>The variables whose values are not to be looked at.</summary>
    public int[] Ignored { get; set; } = [];

    /// <summary>
    /// Takes a row in the order of the monitor's variables, with NaN for a gap. Null if it is not new.
    /// </summary>
    public Findings? Add(RowTime time, double[] values)
    {
        ReadOnlySpan<double> telling = values.AsSpan(0, Math.Min(values.Length, Watcher.Pace.Fingerprinted));
        ulong fingerprint = RowClock.Fingerprint(time, telling);
        RowTime before = Watcher.Clock.Last;
        RowOrder order = Watcher.Clock.Place(time, telling, fingerprint);
        if (order == RowOrder.Earlier)
        {
            PassOver(time);
            return null;
        }

        rowsRead++;
        if (order == RowOrder.Seen)
        {
            return null;
        }

        NewRows++;
        Changes++;
        Findings findings = Watcher.Watch(
            Watcher.Clock.Advance(time, fingerprint),
            Masked(values),
            Monitor.Model,
            Ignored
        );
        if (order == RowOrder.ClockSetBack)
        {
            findings.Notices.Add(Notices.ClockSetBack(before, time));
        }

        return findings;
    }

    /// <summary>
    /// Takes what a long table has of one time, and gives the rows that are then whole. A row that lacks counters which
    /// the last one had waits in the monitor, until the rest or a later time comes.
    /// </summary>
    public IEnumerable<(RowTime Time, double[] Values)> Assemble(RowTime time, double[] values)
    {
        LogMemory log = Monitor.Log;
        if (log.Unfinished is (RowTime waiting, double[] known) && RowClock.Between(waiting, time) >= TimeSpan.Zero)
        {
            log.Unfinished = null;
            if (RowClock.Between(waiting, time) > TimeSpan.Zero)
            {
                yield return (waiting, known);
            }
            else
            {
                values = [.. known.Zip(values, (first, later) => double.IsNaN(first) ? later : first)];
                Changes -= values.SequenceEqual(known) && IsShort(values) ? 1 : 0;
            }
        }

        if (!IsShort(values))
        {
            yield return (time, values);
        }
        else if (RowClock.Between(Watcher.Clock.Last, time) > TimeSpan.Zero && log.Unfinished is null)
        {
            log.Unfinished = (time, [.. values]);
            Changes++;
        }
    }

    /// <summary>Notes a row that is too early to be put to the monitor.</summary>
    public void PassOver(RowTime time)
    {
        rowsRead++;
        if (NewRows > 0)
        {
            firstOutOfOrder = rowsOutOfOrder == 0 ? time : firstOutOfOrder;
            rowsOutOfOrder++;
        }
    }

    /// <summary>What there is to say of the reading as a whole.</summary>
    public IEnumerable<string> Summary()
    {
        if (Changes == 0)
        {
            yield return Notices.Stale(Watcher.Clock.Last, rowsRead, Monitor.HasOpenIncident);
        }

        if (rowsOutOfOrder > 0)
        {
            yield return Notices.OutOfOrder(rowsOutOfOrder, firstOutOfOrder);
        }
    }

    /// <summary>Whether a row lacks counters that the last one had.</summary>
    public bool IsShort(double[] values)
    {
        float[] hadValue = Watcher.Deviations.Expectation.Presence;
        return values.Where((value, j) => double.IsNaN(value) && hadValue[j] > 0).Any();
    }

    /// <summary>A row keeps its fingerprint whatever is ignored, so that it is known when it is read again.</summary>
    private double[] Masked(double[] values)
    {
        double[] masked = Ignored.Length == 0 ? values : [.. values];
        foreach (int counter in Ignored.SelectMany(variable => Watcher.Roster.OfVariable[variable]))
        {
            masked[counter] = double.NaN;
        }

        return masked;
    }
}
