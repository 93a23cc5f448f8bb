using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>A search for the best support within a budget: several starts, then fresh components, then exchanges of single entries.</summary>
internal abstract class CountSearch(PcaProblem pca, SolverOptions options)
{
    protected PcaProblem Pca => pca;

    protected SolverOptions Options => options;

    /// <summary>Fewer starts for larger problems, by size alone, so that the result does not depend on the machine.</summary>
    public static int DefaultStarts(PcaProblem pca) =>
        (int)Math.Clamp(3e8 / (pca.Components * (pca.Operator.Cost + (40.0 * pca.Size * pca.Components))), 4, 24)
        / 2
        * 2;

    /// <summary>The best of <paramref name="starts"/> starts of the search's own, and of a warm start if there is one.</summary>
    public Candidate Run(int starts, Tall? warm = null)
    {
        List<Func<Random, Candidate?>> attempts =
        [
            .. Enumerable
                .Range(0, starts)
                .Select(index => (Func<Random, Candidate?>)(random => FromStart(index, random))),
            .. FurtherStarts(starts),
        ];
        int first = warm is null ? 0 : -1;
        List<Candidate> found = Attempt(attempts.Count - first, index =>
            index + first < 0
                ? Continue(warm!)
                : attempts[index + first](RandomStreams.Start(options.Seed, index + first))
        );
        found.Add(Simplest());
        Candidate[] leaders =
        [
            .. found
                .DistinctBy(candidate => (float)candidate.Variance)
                .OrderByDescending(candidate => candidate.Variance)
                .Take(starts >= 8 ? 4 : 1),
        ];
        Candidate best = Best(Attempt(leaders.Length, k => Exchange(leaders[k], starts)), leaders[0]);

        // A round replaces each component in turn. It ends the search when none of them helps.
        int width = Math.Min(Math.Max(pca.Components + (pca.Components % 2), 4), starts);
        for (int round = 0, failures = 0; round < starts / 3 && failures < 2 && pca.Components > 1; round++)
        {
            (Candidate from, int stream) = (best, starts + (round * width));
            best = Best(
                Attempt(width, k =>
                    Replace(from, (stream + k) % pca.Components, RandomStreams.Start(options.Seed, stream + k))
                ),
                from
            );
            (best, failures) = best == from ? (best, failures + 1) : (Exchange(best, starts), 0);
        }

        return best;
    }

    /// <summary>Optimises the values on the candidate's support with SLPG.</summary>
    public abstract Outcome Refit(Candidate candidate);

    protected abstract Candidate? FromStart(int index, Random random);

    protected virtual IEnumerable<Func<Random, Candidate?>> FurtherStarts(int starts) => [];

    /// <summary>From loadings that may be denser or sparser than the budget.</summary>
    protected abstract Candidate? Continue(Tall warm);

    protected abstract Candidate? Replace(Candidate candidate, int component, Random random);

    /// <summary>Swaps single variables in and out while that helps, with an effort in proportion to the number of starts.</summary>
    protected abstract Candidate Exchange(Candidate candidate, int effort);

    /// <summary>The variables that some component uses.</summary>
    protected static int[] UsedRows(Tall x) => SparseGramSchmidt.Support(Products.SquaredRowLengths(x));

    private static Candidate Best(List<Candidate> candidates, Candidate incumbent) =>
        candidates.Aggregate(incumbent, (a, b) => Candidate.Better(a, b)!);

    private List<Candidate> Attempt(int count, Func<int, Candidate?> attempt) =>
        [
            .. Workers
                .Map(count, index =>
                {
                    Session.Progress(() => "Searching for the best variables");
                    return index > 0 && options.IsOutOfTime ? null : attempt(index);
                })
                .OfType<Candidate>(),
        ];

    /// <summary>One variable per component, which every budget allows.</summary>
    private Candidate Simplest()
    {
        var x = new Tall(pca.Size, pca.Components);
        int[] variables = Selection.Ranked(pca.Operator.Diagonal, pca.Components);
        for (int j = 0; j < variables.Length; j++)
        {
            x[variables[j], j] = 1;
        }

        return new Candidate(x, AdjustedVariance.Greedy(pca.Operator.Compress(x)).Total);
    }
}
