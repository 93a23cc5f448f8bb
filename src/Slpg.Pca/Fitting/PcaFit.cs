using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;
using Slpg.Stiefel;

namespace Slpg.Pca.Fitting;

/// <summary>Fits loadings to a problem, by whichever method the request needs.</summary>
internal static class PcaFit
{
    public static Fitted Solve(PcaProblem pca, Sparsity request, SolverOptions options, Tall? initial = null) =>
        request is Sparsity.Penalized penalized
            ? PenalizedFit.Run(pca, penalized, options, initial)
            : CountFit.Run(pca, request, options, initial);

    /// <summary>
    /// A fit to some of the rows, as cross-validation and the bootstrap need. The start and the result are over all
    /// variables, and the result is arranged as a model's loadings are.
    /// </summary>
    public static Tall Refit(PcaProblem pca, Sparsity request, SolverOptions options, Tall? start)
    {
        Tall? initial = start is null ? null : Orthonormal.Complete(start.SelectRows(pca.Active));
        Tall point =
            request is Sparsity.Penalized
                ? Solve(pca, request, options, initial).Outcome.Point
                : CountFit.Sketch(pca, CutToFit(pca, request), options, initial);
        return pca.ToAllVariables(request.Structure.Arrange(pca, point));
    }

    /// <summary>A variable may be constant in these rows alone, so counts are cut to what is possible.</summary>
    private static Sparsity CutToFit(PcaProblem pca, Sparsity request)
    {
        switch (request)
        {
            case Sparsity.PerComponent each:
                return new Sparsity.PerComponent(Array.ConvertAll(each.Counts, count => Math.Min(count, pca.Size)));
            case Sparsity.Total total:
                return total with { Count = Math.Min(total.Count, total.Structure.Largest(pca)) };
            default:
                return request;
        }
    }
}
