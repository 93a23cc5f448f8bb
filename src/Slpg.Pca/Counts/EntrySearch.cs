using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>The search for a budget of non-zero loadings.</summary>
internal sealed class EntrySearch(PcaProblem pca, Budget budget, SolverOptions options) : CountSearch(pca, options)
{
    /// <summary>The steps that components get with equal shares, before they compete for the total.</summary>
    private const int EvenSplitSteps = 6;

    /// <summary>Groups of the count itself, and of one and two fewer, are tried in turn.</summary>
    private const int GroupSizes = 3;

    /// <summary>The first of the smaller budgets that crowded components try, as a share of the real one.</summary>
    private const double FirstSmallerShare = 0.8;
    private const double SmallerShareRate = 0.7;

    /// <summary>Three steps down from eight times the budget are enough for a start that is one of many.</summary>
    private static readonly Taper Brief = Taper.Steep(8);

    private static readonly Recipe Eigenvectors = new(Origin.Eigenvectors, Taper.FromAll) { IsInOrder = true };
    private static readonly Recipe Varimax = new(Origin.Varimax, Taper.FromAll);
    private static readonly Recipe EvenVarimax = new(Origin.Varimax, Brief) { SplitsEvenly = true };
    private static readonly Recipe EvenEigenvectors = new(Origin.Eigenvectors, Brief) { SplitsEvenly = true };
    private static readonly Recipe Rotation = new(Origin.RandomRotation, Brief);
    private static readonly Recipe Clusters = new(Origin.RandomClusters, Taper.None);

    private static readonly StartSchedule<Recipe> Schedule = new(
        Opening: [Eigenvectors, Varimax, EvenVarimax, EvenEigenvectors],
        Cycle: [Clusters, Rotation, Clusters]
    );

    private enum Origin
    {
        Eigenvectors,

        /// <summary>The rotation of the eigenvectors that concentrates each on a few variables.</summary>
        Varimax,

        /// <summary>The varimax rotation of a random part of the leading subspace.</summary>
        RandomRotation,

        /// <summary>For each component in turn, a random variable and its closest relatives.</summary>
        RandomClusters,
    }

    private int Components => Pca.Components;

    private int SmallestCount => budget.Each?.Min() ?? budget.Total / Components;

    /// <summary>
    /// Whether components must overlap, with fewer entries each than the constraints that this brings.
    /// </summary>
    private bool IsCrowded => budget.Total > Pca.Size && SmallestCount < Components;

    public override Outcome Refit(Candidate candidate) => SupportRefit.OnEntries(Pca, candidate.Loadings, Options);

    protected override IEnumerable<Attempt> Starts(int count)
    {
        Attempt Scheduled(int index) => random => Follow(Schedule[index], random);
        IEnumerable<Attempt> scheduled = Enumerable.Range(0, count).Select(Scheduled);

        // The best support for crowded components is often made of blocks, or smaller than the budget.
        return IsCrowded && count > 1 ? [.. scheduled, .. BlockStarts(count / 2), .. SmallerBudgets()] : scheduled;
    }

    protected override Candidate? Continue(Tall warm)
    {
        double excess = (double)Products.CountNonZero(warm) / budget.Total;
        Candidate? climbed = NewAscent().Shrink(MatchToCounts(warm), budget, Taper.Gentle(excess));

        // Loadings that the budget allows as they are must not be lost, wherever the ascent leads.
        Tall? allowed = budget.Seat(warm);
        return allowed is null ? climbed : Candidate.Better(climbed, NewAscent().Polish(allowed));
    }

    protected override Candidate? Redraw(Candidate candidate, int component, Random random)
    {
        int size = budget.Each?[component]
            ?? Math.Max(Supports.Size(candidate.Loadings, component), RandomShare(Components / 2, random));
        Tall start = Unexplained.Reseed(Pca.Operator, candidate.Loadings, [component], _ => size, random);
        return NewAscent().Shrink(start, budget, Taper.None);
    }

    protected override Candidate Exchange(Candidate candidate, int effort) =>
        new EntryExchange(Pca.Operator, budget, Options).Improve(candidate, effort);

    private ThresholdedAscent NewAscent() => new(Pca.Operator, Components);

    private Candidate? Follow(Recipe recipe, Random random)
    {
        ThresholdedAscent ascent = NewAscent();
        Tall start = StartAt(recipe.Origin, random);
        if (recipe.SplitsEvenly && budget.Each is null)
        {
            Candidate? even = ascent.Shrink(start, budget.EvenlySplit(Components), recipe.Taper, EvenSplitSteps);
            return even?.OrBetter(ascent.Shrink(even.Loadings, budget, Taper.None));
        }

        return ascent.Shrink(recipe.IsInOrder ? start : MatchToCounts(start), budget, recipe.Taper);
    }

    private Tall StartAt(Origin origin, Random random) =>
        origin switch
        {
            Origin.Eigenvectors => Pca.Eigenvectors,
            Origin.Varimax => StartingPoints.Varimax(Pca.Eigenvectors),
            Origin.RandomRotation => StartingPoints.Varimax(Pca.Mixture(Pca.Subspace, random)),
            _ => Unexplained.SeedAll(Pca, j => budget.Each?[j] ?? RandomShare(j, random), random),
        };

    private IEnumerable<Attempt> BlockStarts(int count)
    {
        for (int k = 0; k < count; k++)
        {
            int groupSize = Math.Max(1, SmallestCount - (k % GroupSizes));
            yield return random => Continue(BlockStart.For(Pca, groupSize, random));
        }
    }

    /// <summary>Fits to ever smaller budgets, down to half the variables, and grows each into the real one.</summary>
    private IEnumerable<Attempt> SmallerBudgets()
    {
        double share = FirstSmallerShare;
        while (share * budget.Total >= Pca.Size / 2.0 && share * SmallestCount >= 1)
        {
            var smaller = new EntrySearch(Pca, budget.Times(share, Pca.Eigenvectors), Options);
            yield return random =>
            {
                Candidate? found = Candidate.Better(smaller.Follow(Varimax, random), smaller.Follow(Clusters, random));
                return found is null ? null : Continue(found.Loadings);
            };
            share *= SmallerShareRate;
        }
    }

    /// <summary>A component's part of the total: falling linearly with its rank, give or take a half.</summary>
    private int RandomShare(int rank, Random random)
    {
        double jittered = budget.Total * (0.5 + random.NextDouble());
        double share = jittered * 2 * (Components - rank) / (Components * (Components + 1.0));
        return (int)Math.Clamp(share, 1, Pca.Size);
    }

    /// <summary>Orders the columns so that the largest count goes to the one that explains the most.</summary>
    private Tall MatchToCounts(Tall x)
    {
        if (budget.Each is not { } counts || counts.Min() == counts.Max())
        {
            return x;
        }

        int[] byVariance = Pca.Explained(x).Order;
        int[] byCount = [.. Enumerable.Range(0, Components).OrderByDescending(j => counts[j])];
        return x.SelectColumns(Enumerable.Range(0, Components).Select(j => byVariance[Array.IndexOf(byCount, j)]));
    }

    private sealed record Recipe(Origin Origin, Taper Taper)
    {
        /// <summary>Gives unequal counts to the columns as they come, instead of by their variance.</summary>
        public bool IsInOrder { get; init; }

        /// <summary>Gives equal shares of a total at first, since ranking favours whichever column is ahead.</summary>
        public bool SplitsEvenly { get; init; }
    }
}
