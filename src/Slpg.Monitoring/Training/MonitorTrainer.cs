using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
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
    private string[] counters = [];
    private CounterMonitor? monitor;

    public MonitorTrainer(MonitorOptions options)
    {
        if (!CounterMonitor.IsBudget(options.IncidentsPerWeek))
        {
            throw new SlpgException(
                "InvalidOption",
                Invariant($"{Setting.IncidentsPerWeek} is {options.IncidentsPerWeek}, and must be from 0.01 to 100. ")
                    + "It is the number of false incidents that you can put up with in a week, such as 3."
            );
        }

        this.options = options;
    }

    /// <summary>
    /// Gives the recipe of the rows so far. They are added as they were read, and it makes the changes.
    /// </summary>
    public Func<Recipe> Recipe { get; init; } = () => new Recipe([]);

    /// <summary>How many rows were left out for repeating a time, or for coming too late to be sorted.</summary>
    public long RowsPassedOver { get; private set; }

    /// <param name="time">The row's.</param>
    /// <param name="values">With NaN for a gap. They are copied.</param>
    /// <param name="names">Of those values. A later row may have more, after the same first ones.</param>
    public void Add(RowTime time, double[] values, string[] names)
    {
        if (monitor is not null)
        {
            Learn(monitor.Watcher, time, values.Length == counters.Length ? values : values[..counters.Length]);
            return;
        }

        counters = names;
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
        var rows = new TrainingRows(held.ConvertAll(row => (row.Time, WithEveryCounter(row.Values))));
        held = [];
        PreparationStep[] preparation = Recipe().For(counters);
        var clock = new RowClock(rows.Interval, options.Zone);
        var pace = Pace.For(rows.Interval, rows.WarmUp);
        var watcher = new Watcher(
            new Counters(counters, preparation),
            options.IncidentsPerWeek,
            clock,
            pace,
            options.Tuning
        );
        var sample = new DeviationSample(counters, rows);
        foreach ((RowTime time, double[] values) in rows.InOrder())
        {
            if (Learn(watcher, time, values))
            {
                sample.Consider(watcher);
            }
        }

        Model model = sample.Fit(options);
        model.Preparation = preparation;
        return new CounterMonitor(model, options.IncidentsPerWeek, watcher);
    }

    private double[] WithEveryCounter(double[] values)
    {
        int absent = counters.Length - values.Length;
        return absent == 0 ? values : [.. values, .. Enumerable.Repeat(double.NaN, absent)];
    }
}
