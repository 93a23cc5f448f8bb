using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;
using Slpg.Stiefel;

namespace Slpg.Pca.Fitting;

/// <summary>Runs SLPG on a criterion with a penalty of a given γ.</summary>
internal static class PenalizedFit
{
    /// <summary>Beyond this many loadings, starts run one at a time so that memory stays near that of one.</summary>
    private const long MostEntriesInParallel = 1_000_000;

    public static Problem Problem(PcaProblem pca, Sparsity.Penalized request, bool mayRound) =>
        pca.Criterion.Smooth(pca, mayRound) with
        {
            Regularizer = request.Structure.Regularizer(pca, request.Gamma),
        };

    /// <summary>The best of the starts. A point that the caller gives is the first of them.</summary>
    public static Fitted Run(PcaProblem pca, Sparsity.Penalized request, SolverOptions options, Tall? initial)
    {
        Tall Start(int index, Outcome? best)
        {
            if (initial is not null && index == 0)
            {
                return initial;
            }

            int ownIndex = initial is null ? index : index - 1;
            return PenalizedStarts.Make(pca, request.Structure, ownIndex, options.Seed, best?.Point);
        }

        int starts = options.Starts ?? 1;
        bool parallel = (long)pca.Size * pca.Components <= MostEntriesInParallel;
        Outcome outcome = MultiStart.Best(options, starts, parallel, (index, best) =>
            SlpgMethod.Run(Problem(pca, request, mayRound: true), Start(index, best), options)
        );
        return new Fitted(outcome, request, Describe(request, starts));
    }

    private static string Describe(Sparsity.Penalized request, int starts)
    {
        double[] gamma = request.Gamma;
        string weight = gamma.Length == 1 ? Invariant($"gamma {gamma[0]:G4}") : "a gamma for each variable";
        string effort = starts > 1 ? $", best of {starts} starts" : "";
        return $"{request.Structure.Penalty} penalty with {weight}{effort}";
    }
}
