using Slpg.Models;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;
using Slpg.Monitoring.Watching;
using Slpg.Pca.Criteria;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;

namespace Slpg.Monitoring.Training;

/// <summary>Training's first pass: deviations from evenly spread rows, and the sparse model that they give.</summary>
internal sealed class DeviationSample
{
    /// <summary>Three did as well as any number on real servers.</summary>
    private const int DefaultComponents = 3;

    /// <summary>Ample for a few components and a variance for each counter. Wide data gets the fewer.</summary>
    private const int MostRows = 4000;
    private const int FewestRows = 500;
    private const int ValuesWanted = 1_000_000;

    /// <summary>Training holds incidents too. Held to this, they do not shape the model.</summary>
    private const float Clip = 6;

    /// <summary>
    /// A counter that its group leaves out strays alone whenever the group moves, so few are left out.
    /// </summary>
    private const double KeptVariance = 0.997;

    private readonly string[] counters;

    public DeviationSample(Counters source, TrainingRows rows)
    {
        counters = source.Names;
        ByRule = Array.ConvertAll(AlarmRules.All, _ => new List<float[]>());
        WasJudged = new bool[Lanes.Width(counters.Length)];
        int wanted = Math.Clamp(ValuesWanted / counters.Length, FewestRows, MostRows);

        // Steps of the golden ratio never fall in time with an hourly job, as every nth row can.
        double goldenRatio = (Math.Sqrt(5) - 1) / 2;
        double share = (double)wanted / (rows.Count - rows.LeadInRows);
        var clock = new RowClock(rows.Interval);
        var deviations = new Deviations(counters.Length, rows.WarmUp);
        foreach ((Tick tick, double[] values) in rows.Through(clock, "Learning the daily rhythm"))
        {
            deviations.Observe(tick, source.Prepare(values, tick.SinceLast));
            bool isChosen = clock.Rows > rows.LeadInRows && clock.Rows * goldenRatio % 1 < share;
            if (isChosen && deviations.Expectation.HasJudgedCounter)
            {
                Keep(deviations);
            }
        }
    }

    /// <summary>The rows of deviations, in the order of the rules.</summary>
    public List<float[]>[] ByRule { get; }

    /// <summary>Whether each counter was judged in any of those rows.</summary>
    public bool[] WasJudged { get; }

    public Model Fit(MonitorOptions options)
    {
        List<float[]> rows = ByRule[AlarmRules.IndexOf(AlarmRules.Shift)];
        int varying = Enumerable.Range(0, counters.Length).Count(j => rows.Exists(row => row[j] != rows[0][j]));
        if (varying == 0)
        {
            throw new SlpgException(
                "NoVariance",
                "No counter changes in the training rows, so there is nothing to learn what is usual from. "
                    + "Give rows from a time when the system was at work."
            );
        }

        var scaling = new Scaling(Center: true, Standardize: false);
        Covariance covariance = Covariances.OfRows(counters, rows.Count, k => Widen(rows[k]), scaling);
        int components = options.Components ?? Math.Clamp(Math.Min(varying, rows.Count) - 1, 1, DefaultComponents);
        Sparsity sparsity = options.Sparsity ?? new Sparsity.KeepVariance(Structure.Entries, KeptVariance);
        Model model = Trainer.Run(covariance, components, ScoreVariance.Instance, sparsity, new SolverOptions());

        // With no centre, scoring plain rows against it is refused, where it would be silently wrong.
        model.Center = null;
        model.Limits = null;
        model.Warnings = [];
        model.Method = $"{model.Method}, of a monitor's deviations";
        return model;
    }

    private double[] Widen(float[] row)
    {
        double[] values = new double[counters.Length];
        for (int j = 0; j < values.Length; j++)
        {
            values[j] = row[j];
        }

        return values;
    }

    private void Keep(Deviations deviations)
    {
        for (int j = 0; j < counters.Length; j++)
        {
            WasJudged[j] |= deviations.Expectation.Trust[j] > 0;
        }

        for (int r = 0; r < ByRule.Length; r++)
        {
            float[] row = [.. deviations.ByRule[r].Standardized];
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = Math.Clamp(row[j], -Clip, Clip);
            }

            ByRule[r].Add(row);
        }
    }
}
