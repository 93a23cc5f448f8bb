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
    private string[] strangers = [];

    /// <param name="run">The monitor's reading of it.</param>
    /// <param name="options">How to read it. The counters that it leaves out are gaps for this reading.</param>
    /// <param name="onRow">
    /// Takes each row's time and values, with what was found, or null if the row was not new.
    /// </param>
    public WatchedLog(WatchRun run, ReadOptions options, Action<RowTime, double[], Findings?> onRow)
        : base(For(run.Monitor.Model, options), run.Monitor.Log.IsDayFirst, run.Monitor.Log.Header)
    {
        this.run = run;
        this.onRow = onRow;
        string[] counters = run.Monitor.Model.Variables;
        int[] wanted = ColumnChoice.Wanted(counters, hasHeader: true, "the monitor", options, warn: null);
        run.Ignored = [.. Enumerable.Range(0, counters.Length).Except(wanted)];
    }

    protected override DateTime? LastTime => run.Monitor.LastTime;

    public void Finish() => RequireNoneWaiting();

    /// <summary>The warnings that no earlier reading gave. A damaged line stays in the log, and is news once.</summary>
    public string[] NewWarnings() => run.Monitor.Log.Meet(Warnings);

    protected override string[] Choose(string source, string[] names, int[] columns)
    {
        string[] known = [.. names.Union(Options.Required!, Names.Comparer)];
        int[] wanted = ColumnChoice.Wanted(known, hasHeader: true, source, Options with { Required = null }, Warn);
        strangers = [.. wanted.Select(column => known[column]).Except(Options.Required!, Names.Comparer)];
        return Options.Required!;
    }

    protected override void Add(RowTime time, double[] values)
    {
        foreach ((RowTime at, double[] whole) in Pivot is null ? [(time, values)] : run.Assemble(time, values))
        {
            Findings? findings = run.Add(at, whole);
            if (findings is not null)
            {
                run.Monitor.Log.IsDayFirst = IsDayFirst;
                run.Monitor.Log.Header = Header;
                TellOfStrangers(findings);
            }

            onRow(at, whole, findings);
        }
    }

    private static ReadOptions For(Model model, ReadOptions options) =>
        options.Following(model.Preparation) with
        {
            Required = model.Variables,
        };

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
