using Slpg.Monitoring.Clocks;

namespace Slpg.Monitoring.Watching;

/// <summary>One reading of a log by a monitor. It passes over the rows that the monitor has had.</summary>
internal sealed class WatchRun
{
    private readonly Watcher watcher;
    private long rowsRead;

    // Unknown rows that came after a new one but were no later, and so cannot be rereadings.
    private long rowsOutOfOrder;
    private RowTime firstOutOfOrder;

    public WatchRun(CounterMonitor monitor)
    {
        Monitor = monitor;
        watcher = monitor.Watcher;
        watcher.Clock.Rewind();
    }

    public CounterMonitor Monitor { get; }

    public long NewRows { get; private set; }

    /// <summary>
    /// Takes a row in the order of the monitor's variables, with NaN for a gap. Null if it is not new.
    /// </summary>
    public Findings? Add(RowTime time, double[] values)
    {
        rowsRead++;
        ulong fingerprint = RowClock.Fingerprint(time, values);
        RowTime before = watcher.Clock.Last;
        RowOrder order = watcher.Clock.Place(time, fingerprint);
        if (order == RowOrder.Earlier && NewRows > 0)
        {
            firstOutOfOrder = rowsOutOfOrder == 0 ? time : firstOutOfOrder;
            rowsOutOfOrder++;
        }

        if (order is RowOrder.Seen or RowOrder.Earlier)
        {
            return null;
        }

        NewRows++;
        Findings findings = watcher.Watch(watcher.Clock.Advance(time, fingerprint), values);
        if (order == RowOrder.ClockSetBack)
        {
            findings.Notices.Add(Notices.ClockSetBack(before, time));
        }

        return findings;
    }

    /// <summary>What there is to say of the reading as a whole.</summary>
    public IEnumerable<string> Summary()
    {
        if (NewRows == 0)
        {
            yield return Notices.Stale(watcher.Clock.Last, rowsRead, Monitor.HasOpenIncident);
        }

        if (rowsOutOfOrder > 0)
        {
            yield return Notices.OutOfOrder(rowsOutOfOrder, firstOutOfOrder);
        }
    }
}
