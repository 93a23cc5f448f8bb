using Slpg.Models;
using Slpg.Pca.Criteria;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>
/// The kernels are compiled on first use, fully optimised for the processor. Tiny fits on a spare core, while the host
/// is still starting and reading, get that done before the first real fit needs them. More of them would take the core
/// that the real fit needs.
/// </summary>
internal static class WarmUp
{
    private const int Rows = 16;
    private const int FewVariables = 13;

    /// <summary>Enough for the search that wide data gets.</summary>
    private const int ManyVariables = 320;

    public static void Run()
    {
        using Session.Scope scope = new Session { ThreadLimit = 1 }.Enter();
        Fit(FewVariables);
        Fit(ManyVariables);
    }

    private static void Fit(int variables)
    {
        double[][] rows = Matrix.Create(Rows, variables, (i, j) => Math.Sin((i + 1.0) * (j + 1)) + (i % 3)).ToArray();
        string[] names = [.. Enumerable.Repeat("", variables)];
        Covariance covariance = Covariances.OfRows(names, Rows, k => rows[k], new Scaling(true, true));
        Trainer.Run(covariance, 3, ScoreVariance.Instance, new Sparsity.PerComponent([3]), new() { Starts = 3 });
    }
}
