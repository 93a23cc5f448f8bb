using System.Globalization;
using MathNet.Numerics.Distributions;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Training;
using Slpg.Monitoring.Watching;

namespace Slpg.Tests;

/// <summary>
/// Made-up counters, a row every ten minutes. Four follow the day and a load that wanders, two follow another load, one
/// is skewed, and one is constant.
/// </summary>
internal sealed class MadeUpServer
{
    public const int RowsPerDay = 144;
    public const int Queue = 4;
    public const int Faults = 6;
    public const int Errors = 7;

    public static readonly string[] Names = ["cpu", "hits", "sent", "users", "queue", "reads", "faults", "errors"];
    public static readonly DateTime Start = new(2026, 3, 2);

    public MadeUpServer(int days, int seed = 1)
    {
        var random = new Random(seed);
        double Noise() => Normal.Sample(random, 0, 1);
        double web = 0;
        double disk = 0;
        for (int i = 0; i < days * RowsPerDay; i++)
        {
            web = 0.8 * web + 0.6 * Noise();
            disk = 0.5 * disk + Noise();
            double load = Rhythm(i) + web;
            double[] values =
            [
                40 + 2 * load + Noise(),
                900 + 40 * load + 15 * Noise(),
                8e9 + 1e5 * load + 4e4 * Noise(),
                200 + 9 * load + 5 * Noise(),
                5 + 0.4 * disk + 0.2 * Noise(),
                300 + 30 * disk + 10 * Noise(),
                Math.Exp(Noise()),
                0,
            ];
            Rows.Add((new RowTime(TimeOf(i)), Array.ConvertAll(values, value => Math.Round(value, 2))));
        }
    }

    public List<(RowTime Time, double[] Values)> Rows { get; } = [];

    public static double Rhythm(int row) => 8 * Math.Sin(2 * Math.PI * row / RowsPerDay);

    public static int Day(double day) => (int)(day * RowsPerDay);

    public static DateTime TimeOf(int row) => Start.AddMinutes(10 * row);

    public static CounterMonitor Train(IEnumerable<(RowTime Time, double[] Values)> rows, MonitorOptions options = null)
    {
        var roster = Roster.Of(Names);
        var trainer = new MonitorTrainer((options ?? new()) with { Sparsity = Each(4), Components = 2 });
        foreach ((RowTime time, double[] values) in rows)
        {
            trainer.Add(time, values, roster);
        }

        return trainer.Finish();
    }

    public static Findings[] Watch(CounterMonitor monitor, IEnumerable<(RowTime Time, double[] Values)> rows)
    {
        var run = new WatchRun(monitor);
        return [.. rows.Select(row => run.Add(row.Time, row.Values)).OfType<Findings>()];
    }

    /// <summary>A server without the skewed counter's bursts, on which any incident is a fault's.</summary>
    public static MadeUpServer Calm(int days, int seed = 1)
    {
        var server = new MadeUpServer(days, seed);
        server.Change(Faults, .., _ => 1);
        return server;
    }

    public static Incident[] Reported(Findings[] found) => [.. found.SelectMany(row => row.Incidents)];

    public static Incident[] Closed(Findings[] found) =>
        [.. Reported(found).Where(incident => incident.Status != IncidentStatus.Open)];

    public static string[] Told(Findings[] found) => [.. found.SelectMany(row => row.Notices)];

    /// <summary>A monitor that allows few false incidents, trained on the first days.</summary>
    public CounterMonitor Train(double days) => Train(Rows[..Day(days)], new MonitorOptions { IncidentsPerWeek = 0.3 });

    /// <summary>Trains on the first days, and watches the others.</summary>
    public Findings[] WatchAfter(double days) => Watch(Train(days), Rows[Day(days)..]);

    public void Change(int counter, Range rows, Func<double, double> change)
    {
        foreach ((_, double[] values) in Rows[rows])
        {
            values[counter] = change(values[counter]);
        }
    }

    public string Csv(Range rows, Func<DateTime, string> time = null)
    {
        time ??= clock => clock.ToString("s");
        string Cells(double[] values) => string.Join(',', values.Select(v => v.ToString(CultureInfo.InvariantCulture)));
        string Line((RowTime Time, double[] Values) row) => $"{time(row.Time.Clock)},{Cells(row.Values)}\n";
        return $"Time,{string.Join(',', Names)}\n{string.Concat(Rows[rows].Select(Line))}";
    }
}
