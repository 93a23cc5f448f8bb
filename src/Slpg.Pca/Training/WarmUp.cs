using Slpg.Models;
using Slpg.Pca.Criteria;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>
/// The kernels depend on the processor, so they cannot be precompiled. Two tiny fits on a spare core, while the host
/// is still starting, get them compiled before the first real fit needs them.
/// </summary>
internal static class WarmUp
{
    private const int Rows = 16;
    private const int Variables = 13;

    public static void Run()
    {
        using Session.Scope scope = new Session { ThreadLimit = 1 }.Enter();
        double[][] rows = Matrix.Create(Rows, Variables, (i, j) => Math.Sin((i + 1.0) * (j + 1)) + (i % 3)).ToArray();
        string[] names = [.. Enumerable.Repeat("", Variables)];
        Covariance covariance = Covariances.OfRows(names, Rows, k => rows[k], new Scaling(true, true));

        Trainer.Run(
            covariance,
            3,
            ScoreVariance.Instance,
            new Sparsity.Penalized(Structure.Entries, [0.1]),
            new() { MaxIterations = 3 }
        );
        Trainer.Run(
            covariance,
            2,
            ScoreVariance.Instance,
            new Sparsity.Total(Structure.Entries, 6),
            new() { Starts = 5 }
        );
    }
}
