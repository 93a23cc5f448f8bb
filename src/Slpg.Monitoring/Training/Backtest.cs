using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Watching;

namespace Slpg.Monitoring.Training;

/// <summary>What a monitor that was trained on the start of a log would have raised in the rest.</summary>
/// <param name="Monitor">As it stands at the end.</param>
/// <param name="From">The first row that it watched.</param>
/// <param name="Watched">The time that it watched, without gaps.</param>
/// <param name="Incidents">Each as it last stood.</param>
/// <param name="OpenShare">The share of the rows at which an incident was open.</param>
internal sealed record Backtest(
    CounterMonitor Monitor,
    RowTime From,
    TimeSpan Watched,
    Incident[] Incidents,
    double OpenShare
)
{
    /// <summary>Enough to know the week. A shorter log gives half of itself.</summary>
    private static readonly TimeSpan UsualTraining = TimeSpan.FromDays(21);

    /// <param name="log">Holds all the rows.</param>
    /// <param name="options">Of the monitor.</param>
    /// <param name="training">How much of the log to train on, or null for the usual.</param>
    public static Backtest Of(MonitorTrainer log, MonitorOptions options, TimeSpan? training)
    {
        (RowTime Time, double[] Values)[] rows = [.. new TrainingRows(log.Held).InOrder()];
        TimeSpan whole = RowClock.Between(rows[0].Time, rows[^1].Time);
        training ??= whole / 2 < UsualTraining ? whole / 2 : UsualTraining;
        int first = Array.FindIndex(rows, row => RowClock.Between(rows[0].Time, row.Time) >= training);
        if (first < 0)
        {
            throw new SlpgException(
                "TooFewRows",
                $"The log has {Notices.Span(whole)}, so training on {Notices.Span(training.Value)} leaves "
                    + "none to watch. "
                    + $"Give a longer log, or fewer {Setting.TrainingDays}."
            );
        }

        var trainer = new MonitorTrainer(options) { Recipe = log.Recipe };
        Array.ForEach(rows[..first], row => trainer.Add(row.Time, row.Values, log.Roster));
        CounterMonitor monitor = trainer.Finish();
        TimeSpan trained = monitor.Watcher.Clock.Watched;
        var run = new WatchRun(monitor);
        var raised = new SortedDictionary<long, Incident>();
        int open = 0;
        for (int i = first; i < rows.Length; i++)
        {
            Session.Progress(
                () => Invariant($"Replaying at a budget of {options.IncidentsPerWeek}"),
                (double)i / rows.Length
            );
            run.Add(rows[i].Time, rows[i].Values)?.Incidents.ForEach(report => raised[report.Id] = report);
            open += monitor.HasOpenIncident ? 1 : 0;
        }

        Incident[] incidents = [.. raised.Values.Select(report => monitor.Watcher.Book.Find(report.Id) ?? report)];
        TimeSpan watched = monitor.Watcher.Clock.Watched - trained;
        return new Backtest(monitor, rows[first].Time, watched, incidents, (double)open / (rows.Length - first));
    }
}
