using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Fitting;

/// <summary>The paper's two PCA problems, for a given γ.</summary>
internal static class PenalizedFit
{
    /// <summary>Beyond this many entries in X, starts run one at a time so that memory stays near that of one run.</summary>
    private const long MostEntriesInParallel = 1_000_000;

    public static Problem Problem(PcaProblem pca, Sparsity.Penalized request) =>
        new(new TraceObjective(pca.Operator), Regularizer(pca, request)) { IsVariance = true };

    public static Outcome Run(PcaProblem pca, Sparsity.Penalized request, SolverOptions options, Tall? initial) =>
        MultiStart.Best(
            options,
            options.Starts ?? 1,
            parallel: (long)pca.Size * pca.Components <= MostEntriesInParallel,
            (index, best) =>
                SlpgMethod.Run(
                    Problem(pca, request),
                    initial is not null && index == 0
                        ? initial
                        : Start(pca, request.Penalty, index - (initial is null ? 0 : 1), options.Seed, best?.Point),
                    options
                )
        );

    private static Regularizer Regularizer(PcaProblem pca, Sparsity.Penalized request)
    {
        double[] gamma = request.Gamma;
        int variables = pca.Covariance.Variables.Length;
        if (gamma.Length != 1 && (request.Penalty != Penalty.L21 || gamma.Length != variables))
        {
            string allowed =
                request.Penalty == Penalty.L21
                    ? $"one, or one for each of the {Wording.Count(variables, "variable")}"
                    : "one";
            throw new SlpgException("InvalidGamma", $"-Gamma has {gamma.Length} values. Give {allowed}.");
        }

        return request.Penalty == Penalty.L21
            ? new RowNorms(gamma.Length == 1 ? gamma : Array.ConvertAll(pca.Active, i => gamma[i]))
            : new L1Norm(gamma[0]);
    }

    // Under ℓ1 the local minima are mostly rotations of the leading subspace. Under ℓ2,1 rotations change nothing,
    // and the minima differ in how many variables they keep.
    private static Tall Start(PcaProblem pca, Penalty penalty, int index, int seed, Tall? best)
    {
        Random random = RandomStreams.Start(seed, index);
        int n = pca.Size,
            p = pca.Components;
        Tall Mix(Tall basis) => basis.Times(StartingPoints.Random(basis.Columns, p, random).ToMatrix());
        return (penalty, index, index % 4) switch
        {
            (_, 0, _) => pca.Eigenvectors,
            _ when best is not null && index >= 8 && index % 5 != 0 => Vary(
                pca,
                penalty == Penalty.L21 ? StartingPoints.Varimax(best) : best,
                random
            ),
            (Penalty.L21, 1, _) => RowSearch.Sketch(pca, pca.Eigenvectors, p),
            (Penalty.L21, _, 0) => StartingPoints.Random(n, p, random),
            (Penalty.L21, _, _) => RowSearch.Sketch(
                pca,
                Mix(pca.Subspace),
                (int)Math.Round(p * Math.Pow((double)n / p, random.NextDouble()))
            ),
            (_, 1, _) => StartingPoints.Varimax(pca.Eigenvectors),
            (_, _, 0) => StartingPoints.Random(n, p, random),
            (_, _, 2) => Mix(pca.Eigenvectors),
            (_, _, 3) => StartingPoints.Varimax(Mix(pca.Subspace)),
            _ => Mix(pca.Subspace),
        };
    }

    /// <summary>The best point so far, with one component drawn afresh at about the same size. A narrow one is likelier: it has the most rivals.</summary>
    private static Tall Vary(PcaProblem pca, Tall best, Random random)
    {
        double[] narrowness = Array.ConvertAll(best.ToColumns(), column =>
            column.Sum(value => value * value * value * value)
        );
        int component = MathNet.Numerics.Distributions.Categorical.Sample(random, narrowness);
        return Orthonormal.Complete(
            Unexplained.Reseed(pca.Operator, best, [component], j => (int)Math.Round(1 / narrowness[j]), random)
        );
    }
}
