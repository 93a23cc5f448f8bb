using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>The search for a budget of non-zero loadings.</summary>
internal sealed class EntrySearch(PcaProblem pca, Budget budget, SolverOptions options) : CountSearch(pca, options)
{
    private int P => Pca.Components;

    public override Outcome Refit(Candidate candidate)
    {
        int[] rows = UsedRows(candidate.Loadings);
        CovarianceOperator covariance = Pca.Operator.Restrict(rows);
        Tall x = candidate.Loadings.SelectRows(rows);
        SolverOptions refit = Options with
        {
            InnerSolver = Options.InnerSolver == InnerSolver.ClosedForm ? InnerSolver.Auto : Options.InnerSolver,
        };
        var variance = AdjustedVariance.Greedy(covariance.Compress(x));
        for (int attempt = 0; ; attempt++)
        {
            int[] order = variance.Useful;
            var problem = new Problem(new AdjustedVarianceObjective(covariance, order), new FixedSupport(x))
            {
                Scale = variance.Added.Max(),
                IsVariance = true,
            };
            Outcome outcome = SlpgMethod.Run(problem, x, refit);
            (x, variance) = (outcome.Point, AdjustedVariance.Greedy(covariance.Compress(outcome.Point)));

            // The refit holds the order fixed, so it is repeated if the components have changed places.
            if (attempt == 2 || variance.Useful.SequenceEqual(order))
            {
                return outcome with { Point = x.Spread(rows, Pca.Size) };
            }
        }
    }

    protected override Candidate? FromStart(int index, Random random)
    {
        ThresholdedAscent ascent = Ascent();
        Tall start = index switch
        {
            0 or 3 => Pca.Eigenvectors,
            1 or 2 => StartingPoints.Varimax(Pca.Eigenvectors),
            _ when index % 3 == 2 => StartingPoints.Varimax(
                Pca.Subspace.Times(StartingPoints.Random(Pca.Subspace.Columns, P, random).ToMatrix())
            ),
            _ => Unexplained.Reseed(
                Pca.Operator,
                Pca.Eigenvectors,
                [.. Enumerable.Range(0, P)],
                j => budget.Each?[j] ?? SeedSize(j, random),
                random
            ),
        };
        (double width, double rate) = index switch
        {
            < 2 => (double.MaxValue, 0.7),
            _ when index == 3 || index % 3 == 2 => (8, 0.5),
            _ => (1, 1),
        };
        if (budget.Each is not null || index is not (2 or 3))
        {
            return ascent.Shrink(index == 0 ? start : ByVariance(start), budget, width, rate);
        }

        // Ranking across components favours whichever is ahead, so some starts give each an equal share first.
        return ascent.Shrink(start, budget.EvenlySplit(P), width, rate, 6) is { } even
            ? Candidate.Better(even, ascent.Shrink(even.Loadings, budget, 1, 1))
            : null;
    }

    protected override Candidate? Continue(Tall warm)
    {
        Candidate? climbed = Ascent()
            .Shrink(ByVariance(warm), budget, (double)Products.CountNonZero(warm) / budget.Total, 0.7);
        return budget.Seat(warm) is { } allowed ? Candidate.Better(climbed, Ascent().Polish(allowed)) : climbed;
    }

    // With few entries for the constraints that their overlaps bring, the best support is often smaller than the budget, or made of blocks.
    protected override IEnumerable<Func<Random, Candidate?>> FurtherStarts(int starts)
    {
        int size = budget.Each?.Min() ?? budget.Total / P;
        if (budget.Total <= Pca.Size || size >= P || starts < 2)
        {
            yield break;
        }

        for (int k = 0; k < starts / 2; k++)
        {
            int group = Math.Max(1, size - (k % 3));
            yield return random => Continue(BlockStart.For(Pca, group, random));
        }

        for (double share = 0.8; share * budget.Total >= Pca.Size / 2.0 && share * size >= 1; share *= 0.7)
        {
            var smaller = new EntrySearch(Pca, budget.Widened(share, Pca.Eigenvectors), Options);
            yield return random =>
                Candidate.Better(smaller.FromStart(1, random), smaller.FromStart(4, random)) is { } found
                    ? Continue(found.Loadings)
                    : null;
        }
    }

    protected override Candidate? Replace(Candidate candidate, int component, Random random)
    {
        int size = budget.Each?[component]
            ?? Math.Max(Simd.Best.CountNonZero(candidate.Loadings.Column(component)), SeedSize(P / 2, random));
        return Ascent()
            .Shrink(Unexplained.Reseed(Pca.Operator, candidate.Loadings, [component], _ => size, random), budget, 1, 1);
    }

    protected override Candidate Exchange(Candidate candidate, int effort) =>
        new EntryExchange(Pca.Operator, budget, Options).Improve(candidate, effort);

    private ThresholdedAscent Ascent() => new(Pca.Operator, P);

    private int SeedSize(int component, Random random) =>
        (int)
            Math.Clamp(budget.Total * (0.5 + random.NextDouble()) * 2 * (P - component) / (P * (P + 1.0)), 1, Pca.Size);

    /// <summary>Gives the largest count to the component that explains the most.</summary>
    private Tall ByVariance(Tall x)
    {
        if (budget.Each is not { } counts || counts.Min() == counts.Max())
        {
            return x;
        }

        int[] order = AdjustedVariance.Greedy(Pca.Operator.Compress(x)).Order,
            ranks = [.. Enumerable.Range(0, P).OrderByDescending(j => counts[j])];
        return x.SelectColumns(Enumerable.Range(0, P).Select(j => order[Array.IndexOf(ranks, j)]));
    }
}
