using Slpg.Data;
using Slpg.Data.Recipes;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Monitoring.Watching;

namespace Slpg.Monitoring.Logs;

/// <summary>Gives a log's rows to a monitor as they are read.</summary>
internal sealed class WatchedLog : LogTable
{
    private readonly WatchRun run;
    private readonly Action<RowTime, double[], Findings?> onRow;
    private readonly GatheredRun? gathered;
    private readonly StrayTimes? doubts;
    private string[] strangers = [];

    /// <param name="run">The monitor's reading of it.</param>
    /// <param name="options">How to read it. The counters that it leaves out are gaps for this reading.</param>
    /// <param name="onRow">
    /// Takes each row's time and values, with what was found, or null if the row was not new.
    /// </param>
    /// <param name="wantsOldRows">
    /// Whether to gather a fleet's or a log's intervals that are not new, which takes memory.
    /// </param>
    public WatchedLog(
        WatchRun run,
        ReadOptions options,
        Action<RowTime, double[], Findings?> onRow,
        bool wantsOldRows = false
    )
        : base(For(run.Monitor, options), run.Monitor.Log.IsDayFirst, run.Monitor.Log.Header)
    {
        this.run = run;
        this.onRow = onRow;
        string[] counters = run.Monitor.Variables;
        int[] wanted = ColumnChoice.Wanted(counters, hasHeader: true, "the monitor", options, warn: null);
        run.Ignored = [.. Enumerable.Range(0, counters.Length).Except(wanted)];
        if (run.Monitor.Watcher.Roster.Gathering is { } gathering)
        {
            gathered = new GatheredRun(
                run,
                gathering,
                Watch,
                wantsOldRows ? (time, values) => onRow(time, values, null) : null
            );
            doubts = new StrayTimes(run.Monitor.Watcher.Clock.Last.Ticks + gathering.Interval.Ticks, Gather);
        }
    }

    protected override DateTime? LastTime => run.Monitor.LastTime;

    /// <summary>For a live pipeline, watches the intervals that can have no more rows.</summary>
    public void Flush() => gathered?.Flush(isAtEnd: false);

    public void Finish()
    {
        RequireNoneWaiting();
        Array.ForEach(doubts?.Finish() ?? [], LeaveOutAsAhead);
        gathered?.Flush(isAtEnd: true);
        if (gathered?.Late.Count > 0)
        {
            Warn(Notices.Late(gathered.Late));
        }
    }

    /// <summary>The warnings that no earlier reading gave. A damaged line stays in the log, and is news once.</summary>
    public string[] NewWarnings() => run.Monitor.Log.Meet(Warnings);

    protected override string[] Choose(string source, string[] names, int[] columns)
    {
        if (run.Monitor.CountBy is null)
        {
            string[] known = [.. names.Union(Options.Required!, Names.Comparer)];
            int[] wanted = ColumnChoice.Wanted(known, hasHeader: true, source, Options with { Required = null }, Warn);
            strangers = [.. wanted.Select(column => known[column]).Except(Options.Required!, Names.Comparer)];
        }

        return Options.Required!;
    }

    protected override void Add(RowTime time, string key, double[] values)
    {
        if (gathered is null)
        {
            foreach ((RowTime at, double[] whole) in Pivot is null ? [(time, values)] : run.Assemble(time, values))
            {
                Watch(at, whole, notices: []);
            }
        }
        else
        {
            doubts!.Add(time, key, values);
        }
    }

    private void Gather(RowTime time, string key, double[] values)
    {
        if (!gathered!.Add(time, key, values))
        {
            LeaveOutAsAhead(time);
        }
    }

    private void LeaveOutAsAhead(RowTime time) => LeaveOutRows(Notices.Time(time), "dated ahead of the log");

    private static ReadOptions For(CounterMonitor monitor, ReadOptions options) =>
        Keyed(
            options.Following(monitor.Model.Preparation) with
            {
                Required = monitor.Variables,
            },
            monitor.Watcher.Roster.Gathering
        );

    private void Watch(RowTime time, double[] values, List<string> notices)
    {
        Findings? findings = run.Add(time, values);
        if (findings is not null)
        {
            run.Monitor.Log.IsDayFirst = IsDayFirst;
            run.Monitor.Log.Header = Header;
            run.Monitor.Log.TimeName = TimeName;
            findings.Notices.AddRange(notices);
            notices.Clear();
            TellOfStrangers(findings);
        }

        onRow(time, values, findings);
    }

    private void TellOfStrangers(Findings findings)
    {
        if (strangers.Length == 0)
        {
            return;
        }

        string[] unmet = run.Monitor.Log.Meet(strangers.Where(name => name.Length > 0 && name != TimeName));
        strangers = [];
        if (unmet.Length > 0)
        {
            findings.Notices.Add(Notices.Appeared(unmet));
        }
    }
}
