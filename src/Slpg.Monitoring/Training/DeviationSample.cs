using Slpg.Models;
using Slpg.Monitoring.Watching;
using Slpg.Pca.Criteria;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;

namespace Slpg.Monitoring.Training;

/// <summary>The deviations of evenly spread training rows, and the sparse model that they give.</summary>
internal sealed class DeviationSample(string[] counters, TrainingRows training)
{
    /// <summary>Few enough to read.</summary>
    private const int DefaultComponents = 3;

    /// <summary>Ample for a few components. Wide data gets the fewer.</summary>
    private const int MostRows = 4000;
    private const int FewestRows = 500;
    private const int ValuesWanted = 1_000_000;

    /// <summary>Training holds incidents too. Held to this, they do not shape the model.</summary>
    private const float Clip = 6;

    /// <summary>
    /// A group should name all the counters that move with it, so few are left out.
    /// </summary>
    private const double KeptVariance = 0.997;

    /// <summary>Steps of it never fall in time with an hourly job, as every nth row can.</summary>
    private static readonly double GoldenRatio = (Math.Sqrt(5) - 1) / 2;

    private readonly List<double[]> rows = [];
    private readonly double share =
        (double)Math.Clamp(ValuesWanted / counters.Length, FewestRows, MostRows)
        / (training.Count - training.LeadInRows);

    /// <summary>Keeps the deviations of the row that a watcher has just had, if it is one of those chosen.</summary>
    public void Consider(Watcher watcher)
    {
        long number = watcher.Clock.Rows;
        if (
            number > training.LeadInRows
            && number * GoldenRatio % 1 < share
            && watcher.Deviations.Expectation.HasJudgedCounter
        )
        {
            float[] deviations = watcher.Deviations.Shift.Standardized;

            // A fleet's members take turns.
            int[] ofMember = watcher.Roster.OfMember[rows.Count % watcher.Roster.Members.Length];
            rows.Add(Array.ConvertAll(ofMember, j => (double)Math.Clamp(deviations[j], -Clip, Clip)));
        }
    }

    public Model Fit(MonitorOptions options)
    {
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
        Covariance covariance = Covariances.OfRows(counters, rows.Count, k => rows[k], scaling);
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
}
