using System.Diagnostics;
using System.Globalization;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Counts;
using Slpg.Pca.Criteria;
using Slpg.Pca.Fitting;
using Slpg.Pca.Intake;
using Slpg.Pca.Problems;
using Slpg.Pca.Proofs;
using Slpg.Pca.Structures;
using Slpg.Storage.Formats;

namespace Slpg.Benchmarks.Measurements;

/// <summary>
/// Fits or proves some cases on one thread, whole and with each part switched off in turn. The arguments are Fit,
/// Sketch or Prove, the data's folder, the number of seeds, the parts with commas between them, and then the cases,
/// each like "golub.csv 5 NonZero 50".
/// </summary>
internal sealed class Ablation : IMeasurement
{
    /// <summary>A fold gets up to three starts, and a resample up to six.</summary>
    private static readonly int[] SketchStarts = [3, 6];
    private static readonly string[] Matrices = ["pitprops.csv", "communities.csv", "arrhythmia.csv"];
    private static readonly TimeSpan TimeToProve = TimeSpan.FromSeconds(3);

    public object Run(string[] arguments)
    {
        using Session.Scope scope = new Session { ThreadLimit = 1 }.Enter();
        Enum?[] parts = [null, .. arguments[3].Split(',').Select(name => PartNamed(name, arguments[0]))];
        var runs = new List<object>();
        foreach (string name in arguments[4..])
        {
            string[] words = name.Split(' ');
            var pca = new PcaProblem(Read(arguments[1], words[0]), Number(words[1]), ScoreVariance.Instance);
            Sparsity request = Request(words[2], Array.ConvertAll(words[3..], Number));

            // What all fits to a problem share is worked out before any of them is timed.
            PcaFit.Solve(pca, request, new SolverOptions().Begin());
            for (int seed = 0; seed < Number(arguments[2]); seed++)
            {
                foreach (Enum? part in parts)
                {
                    SolverOptions options = new SolverOptions { Seed = seed, Without = part }.Begin();
                    var clock = Stopwatch.StartNew();
                    double figure = Figure(arguments[0], pca, request, options);
                    double seconds = clock.Elapsed.TotalSeconds;
                    runs.Add(
                        new
                        {
                            Case = name,
                            Seed = seed,
                            Part = $"{part}",
                            Figure = figure,
                            Seconds = seconds,
                        }
                    );
                }
            }
        }

        return runs;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static Enum PartNamed(string name, string work) =>
        work == "Prove" ? Enum.Parse<ProofPart>(name) : Enum.Parse<SearchPart>(name);

    private static Covariance Read(string folder, string file)
    {
        if (Matrices.Contains(file))
        {
            return CovarianceFile.Read(Path.Combine(folder, file), new());
        }

        var table = new TrainingTable(new(), keepRows: false);
        table.ReadFile(Path.Combine(folder, file));
        return table.ToCovariance(new Scaling(Center: true, Standardize: true));
    }

    private static Sparsity Request(string option, int[] counts) =>
        option switch
        {
            "NonZero" => new Sparsity.PerComponent(counts),
            "TotalNonZero" => new Sparsity.Total(Structure.Entries, counts[0]),
            _ => new Sparsity.Total(Structure.Rows, counts[0]),
        };

    /// <summary>The share of variance that is explained, or for a proof the gap that is left.</summary>
    private static double Figure(string work, PcaProblem pca, Sparsity request, SolverOptions options)
    {
        double Share(Tall loadings) => pca.Explained(loadings).Total / pca.Total;

        if (work == "Sketch")
        {
            int starts = SketchStarts[options.Seed % SketchStarts.Length];
            return Share(CountFit.Sketch(pca, request, options with { Starts = starts }, initial: null));
        }

        Fitted fitted = PcaFit.Solve(pca, request, options);
        if (work == "Fit")
        {
            return Share(fitted.Outcome.Point);
        }

        Proof proof = Prover.Run(pca, fitted, options with { TimeLimit = TimeToProve }, new());
        return 1 - (Share(proof.Fitted.Outcome.Point) / proof.UpperBound);
    }
}
