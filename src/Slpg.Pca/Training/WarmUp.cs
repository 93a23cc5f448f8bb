using Slpg.Models;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Training;

/// <summary>
/// The kernels depend on the processor, so they cannot be precompiled. Two tiny fits on a spare core, while PowerShell is still
/// importing the module and binding the first command, get them compiled before that command needs them.
/// </summary>
internal static class WarmUp
{
    public static void Run()
    {
        using Session.Scope scope = new Session { ThreadLimit = 1 }.Enter();
        double[][] rows = Matrix.Create(16, 13, (i, j) => Math.Sin((i + 1.0) * (j + 1)) + (i % 3)).ToArray();
        Covariance covariance = Covariances.OfRows(
            [.. Enumerable.Repeat("", 13)],
            rows.Length,
            k => rows[k],
            new Scaling(true, true)
        );
        Trainer.Run(covariance, 3, new Sparsity.Penalized(Penalty.L1, [0.1]), new() { MaxIterations = 3 });
        Trainer.Run(covariance, 2, new Sparsity.Total(Penalty.L1, 6), new() { Starts = 5 });
    }
}
