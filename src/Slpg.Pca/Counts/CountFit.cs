using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>Fits to a number of non-zeros or of variables, or to the smallest number that keeps a share of the variance.</summary>
internal static class CountFit
{
    public static int Largest(PcaProblem pca, Penalty penalty) =>
        penalty == Penalty.L21 ? pca.Size : pca.Size * pca.Components;

    public static Fitted Run(PcaProblem pca, Sparsity request, SolverOptions options, Tall? initial)
    {
        int starts = options.Starts ?? (initial is null ? CountSearch.DefaultStarts(pca) : 1),
            own = initial is null ? starts : starts - 1;

        // A search that the clock cut short has not converged, however well its last refit went.
        Fitted Result(Outcome outcome, Sparsity resolved, string goal) =>
            options.IsOutOfTime
                ? new Fitted(outcome with { StopReason = StopReason.TimeLimit }, resolved, $"{goal}, search cut short")
                : new Fitted(
                    outcome,
                    resolved,
                    $"{goal}, {(starts > 1 ? $"best of {starts} starts, " : "")}refitted on the support"
                );
        if (request is Sparsity.KeepVariance keep)
        {
            (Outcome outcome, int count) = KeepVariance(pca, keep, options, own, initial);
            return Result(
                outcome,
                new Sparsity.Total(keep.Penalty, count),
                Invariant(
                    $"the fewest {Noun(keep.Penalty)}s found that keep {100 * keep.Share:0.##}% of ordinary PCA's variance"
                )
            );
        }

        if (request is Sparsity.PerComponent { Counts: [int each] })
        {
            request = new Sparsity.PerComponent([.. Enumerable.Repeat(each, pca.Components)]);
        }

        CountSearch search = Search(pca, request, options);
        return Result(search.Refit(search.Run(own, initial)), request, Describe(request));
    }

    private static string Describe(Sparsity request) =>
        request switch
        {
            Sparsity.PerComponent { Counts: var counts } =>
                $"at most {(counts.Distinct().Count() == 1 ? Wording.Count(counts[0], "non-zero") : $"{string.Join(", ", counts)} non-zeros")} per component",
            Sparsity.Total total => $"at most {Wording.Count(total.Count, Noun(total.Penalty))} in all",
            _ => throw new ArgumentOutOfRangeException(nameof(request)),
        };

    private static CountSearch Search(PcaProblem pca, Sparsity request, SolverOptions options)
    {
        int p = pca.Components;
        if (request is Sparsity.Total total)
        {
            Require(
                total.Penalty == Penalty.L21 ? "-VariableCount" : "-TotalNonZero",
                total.Count,
                p,
                Largest(pca, total.Penalty),
                pca
            );
            return total.Penalty == Penalty.L21
                ? new RowSearch(pca, total.Count, options)
                : new EntrySearch(pca, new Budget(total.Count), options);
        }

        int[] counts = ((Sparsity.PerComponent)request).Counts;
        if (counts.Length != p)
        {
            throw new SlpgException(
                "InvalidCount",
                $"-NonZero has {counts.Length} counts for {Wording.Count(p, "component")}. Give one count, or one per component, or use -Components {counts.Length}."
            );
        }

        Array.ForEach(counts, count => Require("-NonZero", count, 1, pca.Size, pca));
        return new EntrySearch(pca, Budget.PerComponent(counts), options);
    }

    // Bisection with quick searches finds the neighbourhood. Full searches then try to get below it.
    private static (Outcome Outcome, int Count) KeepVariance(
        PcaProblem pca,
        Sparsity.KeepVariance request,
        SolverOptions options,
        int starts,
        Tall? initial
    )
    {
        if (!(request.Share is > 0 and <= 1))
        {
            throw new SlpgException(
                "InvalidOption",
                Invariant($"-KeepVariance is {request.Share}. Give a share above 0 and at most 1, such as 0.9 for 90%.")
            );
        }

        double target = request.Share * pca.Eigenvalues.Sum() * (1 - 1e-12);
        var passed = new Stack<(int Count, Candidate Candidate)>([
            (Largest(pca, request.Penalty), new Candidate(pca.Eigenvectors, pca.Eigenvalues.Sum())),
        ]);
        CountSearch For(int count) => Search(pca, new Sparsity.Total(request.Penalty, count), options);
        bool Passes(int count, int effort)
        {
            Candidate found = For(count)
                .Run(
                    effort,
                    passed.Count > 1
                        ? passed.Peek().Candidate.Loadings
                        : initial ?? (effort == 0 ? pca.Eigenvectors : null)
                );
            Session.Verbose(
                $"{Wording.Count(count, Noun(request.Penalty))} keep {Wording.Percent(found.Variance / pca.Eigenvalues.Sum())} of ordinary PCA's variance."
            );
            if (found.Variance >= target)
            {
                passed.Push((count, found));
            }

            return found.Variance >= target;
        }

        int Below() => passed.Peek().Count - Math.Max(1, passed.Peek().Count / 200);
        for (int round = 0, failed = pca.Components - 1; round < 8; round++)
        {
            while (Below() > failed && !options.IsOutOfTime)
            {
                int middle = Math.Clamp((int)Math.Sqrt((failed + 1.0) * passed.Peek().Count), failed + 1, Below());
                failed = Passes(middle, round == 0 && passed.Peek().Count > 1.2 * failed ? Math.Min(starts, 2) : 0)
                    ? failed
                    : middle;
            }

            if (Below() < pca.Components || options.IsOutOfTime || !Passes(Below(), starts))
            {
                break;
            }

            failed = Math.Max(pca.Components - 1, (int)(0.8 * passed.Peek().Count));
        }

        while (true)
        {
            (int count, Candidate candidate) = passed.Pop();
            Outcome outcome = For(count).Refit(candidate);
            Tall x = Arrangement.Of(pca, outcome.Point, request.Penalty);
            if (passed.Count == 0 || AdjustedVariance.Greedy(pca.Operator.Compress(x)).Total >= target)
            {
                return (outcome, count);
            }
        }
    }

    private static string Noun(Penalty penalty) => penalty == Penalty.L21 ? "variable" : "non-zero";

    private static void Require(string parameter, int count, int least, int most, PcaProblem pca)
    {
        if (count < least || count > most)
        {
            string constant = pca.Size < pca.Covariance.Variables.Length ? " that are not constant" : "";
            throw new SlpgException(
                "InvalidCount",
                $"{parameter} is {count}, but with {Wording.Count(pca.Components, "component")} and {Wording.Count(pca.Size, "variable")}{constant} it must be from {least} to {most}."
            );
        }
    }
}
