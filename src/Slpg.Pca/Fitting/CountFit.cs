using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Pca.Structures;
using Slpg.Stiefel;

namespace Slpg.Pca.Fitting;

/// <summary>Fits to a number of non-zeros or of variables, or to the fewest that keep a share of variance.</summary>
internal static class CountFit
{
    /// <summary>A point that the caller gives is one of the starts, and by default the only one.</summary>
    public static Fitted Run(PcaProblem pca, Sparsity request, SolverOptions options, Tall? initial)
    {
        int starts = AllStarts(pca, request, options, initial);
        int ownStarts = OwnStarts(pca, request, options, initial);
        Fitted fitted = request is Sparsity.KeepVariance share
            ? new SmallestCount(pca, share, options, ownStarts, initial).Fit()
            : FitGivenCount(pca, CountRequest.Checked(pca, request), options, ownStarts, initial);

        // A search that the clock cut short has not converged, however well its last refit went.
        if (options.IsOutOfTime)
        {
            Outcome unfinished = fitted.Outcome with { StopReason = StopReason.TimeLimit };
            return fitted with { Outcome = unfinished, Method = $"{fitted.Method}, search cut short" };
        }

        string effort = starts > 1 ? $"best of {starts} starts, " : "";
        return fitted with { Method = $"{fitted.Method}, {effort}refitted on the support" };
    }

    /// <summary>
    /// The loadings that a quick search ends with, for a count that is given. The refit would gain far less variance
    /// than the noise of a fold or a resample.
    /// </summary>
    public static Tall Sketch(PcaProblem pca, Sparsity request, SolverOptions options, Tall? initial)
    {
        ICountSearch search = CountRequest.Search(pca, CountRequest.Checked(pca, request), options);
        return search.Sketch(OwnStarts(pca, request, options, initial), Sparse(initial)).Loadings.ToTall();
    }

    private static int AllStarts(PcaProblem pca, Sparsity request, SolverOptions options, Tall? initial) =>
        options.Starts
        ?? (initial is null ? pca.Criterion.DefaultStarts(pca, request.CountInAll(pca.Components), options) : 1);

    private static int OwnStarts(PcaProblem pca, Sparsity request, SolverOptions options, Tall? initial) =>
        AllStarts(pca, request, options, initial) - (initial is null ? 0 : 1);

    private static SparseColumns? Sparse(Tall? x) => x is null ? null : SparseColumns.From(x);

    private static Fitted FitGivenCount(
        PcaProblem pca,
        Sparsity request,
        SolverOptions options,
        int starts,
        Tall? initial
    )
    {
        ICountSearch search = CountRequest.Search(pca, request, options);
        Candidate best = search.Run(starts, Sparse(initial));
        return new Fitted(search.Refit(best), request, CountRequest.Describe(request));
    }
}
