using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Fitting;

/// <summary>The paper's two PCA problems, for a given γ.</summary>
internal static class PenalizedFit
{
    /// <summary>Beyond this many loadings, starts run one at a time so that memory stays near that of one.</summary>
    private const long MostEntriesInParallel = 1_000_000;

    /// <summary>Fewer numbers stay in cache as they are.</summary>
    private const long FewestNumbersRounded = 250_000;

    public static Problem Problem(PcaProblem pca, Sparsity.Penalized request) =>
        new(new TraceObjective(pca.Operator), Regularizer(pca, request)) { IsVariance = true };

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
            return PenalizedStarts.Make(pca, request.Penalty, ownIndex, options.Seed, best?.Point);
        }

        int starts = options.Starts ?? 1;
        bool parallel = (long)pca.Size * pca.Components <= MostEntriesInParallel;
        SingleRows? rounded = Rounded(pca);
        Problem Quickest()
        {
            Problem exact = Problem(pca, request);
            return rounded is null ? exact : exact with { Smooth = new RoughTraceObjective(rounded, pca.Operator) };
        }

        Outcome outcome = MultiStart.Best(options, starts, parallel, (index, best) =>
            SlpgMethod.Run(Quickest(), Start(index, best), options)
        );
        return new Fitted(outcome, request, Describe(request, starts));
    }

    /// <summary>The rows of wide data in single precision, if they are worth making.</summary>
    private static SingleRows? Rounded(PcaProblem pca)
    {
        bool isWorthIt =
            pca.Operator is FactorOperator { IsLarge: false } wide
            && (long)wide.Observations * wide.Size >= FewestNumbersRounded;
        return isWorthIt && pca.Searched is SingleCovariance single ? single.Variables : null;
    }

    private static string Describe(Sparsity.Penalized request, int starts)
    {
        double[] gamma = request.Gamma;
        string weight = gamma.Length == 1 ? Invariant($"gamma {gamma[0]:G4}") : "a gamma for each variable";
        string effort = starts > 1 ? $", best of {starts} starts" : "";
        return $"{request.Penalty} penalty with {weight}{effort}";
    }

    private static Regularizer Regularizer(PcaProblem pca, Sparsity.Penalized request)
    {
        double[] gamma = request.Gamma;
        bool byRow = request.Penalty == Penalty.L21;
        if (gamma.Length == 1)
        {
            return byRow ? new RowNorms(gamma) : new L1Norm(gamma[0]);
        }

        int variables = pca.Covariance.Variables.Length;
        if (!byRow || gamma.Length != variables)
        {
            string allowed = byRow ? $"one, or one for each of the {Wording.Count(variables, "variable")}" : "one";
            throw new SlpgException("InvalidGamma", $"{Setting.Gamma} has {gamma.Length} values. Give {allowed}.");
        }

        return new RowNorms(Array.ConvertAll(pca.Active, i => gamma[i]));
    }
}
