using Slpg.Data;
using Slpg.Models;
using Slpg.Monitoring.Training;

namespace Slpg.Monitoring.Logs;

/// <summary>Trains a monitor on a log as it is read. Its counters are those of all the sources together.</summary>
internal sealed class TrainingLog : LogTable
{
    private readonly MonitorTrainer trainer;
    private readonly HashSet<string> everyColumn = new(Names.Comparer);

    public TrainingLog(ReadOptions options, MonitorOptions request)
        : base(options, isDayFirst: null, header: [])
    {
        trainer = new MonitorTrainer(request) { Recipe = () => Recipe };
    }

    public CounterMonitor Finish()
    {
        RequireNoneWaiting();
        CounterMonitor monitor = trainer.Finish();
        monitor.Log.IsDayFirst = IsDayFirst;
        monitor.Log.Header = Header;

        // What was left out on purpose is no news later. A counter that came too late to be taken is.
        monitor.Log.Meet(everyColumn.Except(Variables!, Names.Comparer));
        if (trainer.RowsPassedOver > 0)
        {
            Warn(
                $"Passed over {Wording.Count(trainer.RowsPassedOver, "row")} for repeating a time or being out of "
                    + "order. A monitor takes one row for each time, from one system."
            );
        }

        return monitor;
    }

    protected override string[] Choose(string source, string[] names, int[] columns)
    {
        everyColumn.UnionWith(names);
        string[] counters = [.. (Variables ?? []).Union(columns.Select(i => names[i]), Names.Comparer)];
        if (counters.Length == 0)
        {
            throw new SlpgException(
                "NoVariables",
                $"No column of {source} holds numbers to watch. Check {Setting.Delimiter} and {Setting.Property}."
            );
        }

        return counters;
    }

    protected override void Add(RowTime time, double[] values) => trainer.Add(time, values, Variables!);
}
