using Slpg.Data;
using Slpg.Models;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Training;

namespace Slpg.Monitoring.Logs;

/// <summary>Trains a monitor on a log as it is read. Its counters are those of all the sources together.</summary>
internal sealed class TrainingLog : LogTable
{
    private readonly MonitorTrainer trainer;
    private readonly GatheredTraining? gathered;
    private readonly HashSet<string> everyColumn = new(Names.Comparer);
    private Roster roster = Roster.Of([]);

    public TrainingLog(ReadOptions options, MonitorOptions request)
        : base(Keyed(options, request.Gathering), isDayFirst: null, header: [])
    {
        trainer = new MonitorTrainer(request) { Recipe = () => Recipe };
        gathered = request.Gathering is null ? null : new GatheredTraining(request.Gathering);
    }

    /// <summary>Ends the reading, and gives the trainer, which has had every row.</summary>
    public MonitorTrainer EndReading()
    {
        RequireNoneWaiting();
        gathered?.Feed(trainer, Variables ?? []);
        return trainer;
    }

    public CounterMonitor Finish()
    {
        CounterMonitor monitor = EndReading().Finish();
        monitor.Log.Unfinished = gathered?.Unfinished;
        monitor.Log.LastEvent = gathered?.LastEvent ?? 0;
        monitor.Log.TimeName = TimeName;
        monitor.Log.IsDayFirst = IsDayFirst;
        monitor.Log.Header = Header;

        // What was left out on purpose is no news later. A counter that came too late to be taken is.
        monitor.Log.Meet(everyColumn.Except(Variables!, Names.Comparer));
        if (trainer.RowsPassedOver > 0)
        {
            Warn(
                $"Passed over {Wording.Count(trainer.RowsPassedOver, "row")} for repeating a time or being out of "
                    + "order. A monitor takes one row for each time, from one system. "
                    + $"For several, name their column with {Setting.GroupBy}; for events, use {Setting.CountBy}."
            );
        }

        return monitor;
    }

    protected override string[] Choose(string source, string[] names, int[] columns)
    {
        everyColumn.UnionWith(names);
        IEnumerable<int> numeric = columns.Except(Roles.Select(role => role.Column));
        string[] counters = [.. (Variables ?? []).Union(numeric.Select(i => names[i]), Names.Comparer)];
        if (counters.Length == 0 && Options.Required is null)
        {
            throw new SlpgException(
                "NoVariables",
                $"No column of {source} holds numbers to watch. Check {Setting.Delimiter} and {Setting.Property}, "
                    + $"or if its rows are events, count them with {Setting.CountBy}."
            );
        }

        roster = Roster.Of(counters);
        return counters;
    }

    protected override void Add(RowTime time, string key, double[] values)
    {
        if (gathered is null)
        {
            trainer.Add(time, values, roster);
        }
        else
        {
            gathered.Add(time, key, values);
        }
    }
}
