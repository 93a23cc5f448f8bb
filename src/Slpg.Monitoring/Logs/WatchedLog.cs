using Slpg.Data;
using Slpg.Data.Recipes;
using Slpg.Models;
using Slpg.Monitoring.Watching;

namespace Slpg.Monitoring.Logs;

/// <summary>Gives a log's rows to a monitor as they are read.</summary>
/// <param name="run">The monitor's reading of it.</param>
/// <param name="options">How to read it.</param>
/// <param name="onRow">Takes each row's time and values, with what was found, or null if the row was not new.</param>
internal sealed class WatchedLog(WatchRun run, ReadOptions options, Action<RowTime, double[], Findings?> onRow)
    : LogTable(
        options.Following(run.Monitor.Model.Preparation) with
        {
            Required = run.Monitor.Model.Variables,
        },
        run.Monitor.Log.IsDayFirst
    )
{
    private string[] strangers = [];

    protected override DateTime? LastTime => run.Monitor.LastTime;

    public void Finish() => RequireNoneWaiting();

    protected override string[] Choose(string source, string[] names, int[] columns)
    {
        strangers = [.. names.Except(Options.Required!, Names.Comparer)];
        return Options.Required!;
    }

    protected override void Add(RowTime time, double[] values)
    {
        Findings? findings = run.Add(time, values);
        if (findings is not null)
        {
            run.Monitor.Log.IsDayFirst = IsDayFirst;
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
