using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Fitting;

/// <summary>Fits a model to a covariance, by whichever method the request needs.</summary>
internal static class PcaFit
{
    public static Fitted Solve(PcaProblem pca, Sparsity request, SolverOptions options, Tall? initial = null)
    {
        if (request is not Sparsity.Penalized penalized)
        {
            return CountFit.Run(pca, request, options, initial);
        }

        string gamma =
            penalized.Gamma.Length == 1 ? Invariant($"gamma {penalized.Gamma[0]:G4}") : "a gamma for each variable";
        string starts = options.Starts > 1 ? $", best of {options.Starts} starts" : "";
        return new Fitted(
            PenalizedFit.Run(pca, penalized, options, initial),
            request,
            $"{request.Penalty} penalty with {gamma}{starts}"
        );
    }

    /// <summary>
    /// A fit to some of the rows, as cross-validation and the bootstrap need, over all variables. A variable may be constant in
    /// these rows alone, so counts are cut to what is possible.
    /// </summary>
    public static Tall Refit(PcaProblem pca, Sparsity request, SolverOptions options, Tall? start)
    {
        Sparsity possible = request switch
        {
            Sparsity.PerComponent each => new Sparsity.PerComponent([
                .. each.Counts.Select(count => Math.Min(count, pca.Size)),
            ]),
            Sparsity.Total total => total with { Count = Math.Min(total.Count, CountFit.Largest(pca, total.Penalty)) },
            _ => request,
        };
        Tall? initial = start is null ? null : Orthonormal.Complete(start.SelectRows(pca.Active));
        return pca.Spread(Arrangement.Of(pca, Solve(pca, possible, options, initial).Outcome.Point, request.Penalty));
    }
}
