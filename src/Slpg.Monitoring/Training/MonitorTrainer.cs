using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Watching;
using Slpg.Preparation;

namespace Slpg.Monitoring.Training;

/// <summary>
/// Makes a monitor from a log, in bounded memory. It holds the rows, to put them in order. If there are more than it
/// may hold, the model is fitted to the first, and the rest are learned as they come.
/// </summary>
internal sealed class MonitorTrainer
{
    /// <summary>What a held row costs besides its values, in values.</summary>
    private const int RowOverhead = 24;

    private readonly MonitorOptions options;
    private List<(RowTime Time, double[] Values)> held = [];
    private long valuesHeld;
    private Roster roster = Roster.Of([]);
    private CounterMonitor? monitor;

    public MonitorTrainer(MonitorOptions options)
    {
        CounterMonitor.RequireBudget(options.IncidentsPerWeek);
        this.options = options;
    }

    /// <summary>
    /// Gives the recipe of the rows so far. They are added as they were read, and it makes the changes.
    /// </summary>
    public Func<Recipe> Recipe { get; init; } = () => new Recipe([]);

    /// <summary>The rows that wait to be learned, as they came.</summary>
    public List<(RowTime Time, double[] Values)> Held =>
        held.ConvertAll(row => (row.Time, WithEveryCounter(row.Values)));

    public Roster Roster => roster;

    /// <summary>How many rows were left out for repeating a time, or for coming too late to be sorted.</summary>
    public long RowsPassedOver { get; private set; }

    /// <param name="time">The row's.</param>
    /// <param name="values">With NaN for a gap. They are copied.</param>
    /// <param name="counters">Of those values. A later row may have more, after the same first ones.</param>
    public void Add(RowTime time, double[] values, Roster counters)
    {
        if (monitor is not null)
        {
            Learn(monitor.Watcher, time, values.Length == roster.Count ? values : values[..roster.Count]);
            return;
        }

        roster = counters;
        held.Add((time, [.. values]));
        valuesHeld += values.Length + RowOverhead;
        if (valuesHeld > options.MostValuesHeld)
        {
            monitor = Fit();
        }
    }

    public CounterMonitor Finish()
    {
        monitor ??= Fit();
        monitor.Watcher.EndTraining();
        return monitor;
    }

    /// <summary>False if the row is not new.</summary>
    private bool Learn(Watcher watcher, RowTime time, double[] values)
    {
        ulong fingerprint = RowClock.Fingerprint(time, values);
        if (watcher.Clock.Place(time, values, fingerprint) is RowOrder.Seen or RowOrder.Earlier)
        {
            RowsPassedOver++;
            return false;
        }

        watcher.Learn(watcher.Clock.Advance(time, fingerprint), values);
        return true;
    }

    private CounterMonitor Fit()
    {
        var rows = new TrainingRows(Held);
        held = [];
        PreparationStep[] preparation = Recipe().For(roster.Variables);
        var clock = new RowClock(rows.Interval, options.Zone);
        var pace = Pace.For(rows.Interval, rows.WarmUp, roster.Count);
        var watcher = new Watcher(
            new Counters(roster, preparation),
            options.IncidentsPerWeek,
            clock,
            pace,
            options.Tuning
        );
        watcher.Settings = options.Settings.Apply(new MonitorSettings(), roster.Variables);
        var sample = new DeviationSample(roster.Variables, rows);
        foreach ((RowTime time, double[] values) in rows.InOrder())
        {
            if (Learn(watcher, time, values))
            {
                sample.Consider(watcher);
            }
        }

        Model model = sample.Fit(options);
        model.Preparation = preparation;
        return new CounterMonitor(model, watcher);
    }

    private double[] WithEveryCounter(double[] values)
    {
        int absent = roster.Count - values.Length;
        return absent == 0 ? values : [.. values, .. Enumerable.Repeat(double.NaN, absent)];
    }
}
