using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.Watching;
using Slpg.Preparation;

namespace Slpg.Monitoring.Training;

/// <summary>
/// Makes a monitor from a log, in bounded memory. It holds the rows and goes through them twice, for the model and then
/// for the scores. If there are more than it may hold, the monitor is made from the first, and watches the rest.
/// </summary>
internal sealed class MonitorTrainer
{
    /// <summary>What a held row costs besides its values, in values.</summary>
    private const int RowOverhead = 24;

    private readonly MonitorOptions options;
    private List<(RowTime Time, double[] Values)> held = [];
    private long valuesHeld;
    private string[] counters = [];
    private WatchRun? rest;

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
        if (rest is not null)
        {
            double[] watched = values.Length == counters.Length ? values : values[..counters.Length];
            RowsPassedOver += rest.Add(time, watched) is null ? 1 : 0;
            return;
        }

        counters = names;
        held.Add((time, [.. values]));
        valuesHeld += values.Length + RowOverhead;
        if (valuesHeld > options.MostValuesHeld)
        {
            rest = new WatchRun(Fit());
        }
    }

    public CounterMonitor Finish()
    {
        CounterMonitor monitor = rest?.Monitor ?? Fit();
        monitor.Watcher.EndTraining();
        return monitor;
    }

    /// <summary>The second pass. The watcher learns from every row, and the later ones' scores set its limit.</summary>
    private static void Rehearse(Watcher watcher, TrainingRows rows)
    {
        var measured = new List<(Tick Tick, double[] Distances)>();
        foreach ((Tick tick, double[] values) in rows.Through(watcher.Clock, "Setting the limit"))
        {
            double[] distances = new double[AlarmRules.All.Length];
            watcher.Learn(tick, values, distances);
            if (watcher.Clock.Rows > rows.LeadInRows && watcher.Deviations.Expectation.HasJudgedCounter)
            {
                measured.Add((tick, distances));
            }
        }

        for (int rule = 0; rule < AlarmRules.All.Length; rule++)
        {
            watcher.Scorer.Calibrate(rule, [.. measured.Select(row => row.Distances[rule])], rows.PerDay);
        }

        foreach ((Tick tick, double[] distances) in measured)
        {
            watcher.Limit.Record(tick, watcher.Scorer.Combine(distances));
        }

        watcher.Limit.Renew();
    }

    private CounterMonitor Fit()
    {
        var rows = new TrainingRows(held.ConvertAll(row => (row.Time, WithEveryCounter(row.Values))));
        held = [];
        PreparationStep[] preparation = Recipe().For(counters);
        var sample = new DeviationSample(new Counters(counters, preparation), rows);
        Model model = sample.Fit(options);
        model.Preparation = preparation;
        var monitor = new CounterMonitor(model, options.IncidentsPerWeek, rows.Interval, rows.WarmUp);
        for (int rule = 0; rule < AlarmRules.All.Length; rule++)
        {
            monitor.Watcher.Scorer.Distances[rule].Calibrate(sample.ByRule[rule], sample.WasJudged);
        }

        Rehearse(monitor.Watcher, rows);
        RowsPassedOver += rows.Count - monitor.Observations;
        return monitor;
    }

    private double[] WithEveryCounter(double[] values)
    {
        int absent = counters.Length - values.Length;
        return absent == 0 ? values : [.. values, .. Enumerable.Repeat(double.NaN, absent)];
    }
}
