using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

// Where the search starts from, and how each start is brought down to the budget.
internal sealed partial class EntrySearch
{
    /// <summary>The steps that components get with equal shares, before they compete for the total.</summary>
    private const int EvenSplitSteps = 6;

    /// <summary>So many times the budget give a start nearly the scores that all the variables would.</summary>
    private const double WidestScout = 24;

    /// <summary>Fewer entries in a component could all be copies of one variable, and cost little to keep.</summary>
    private const int FewestKept = 300;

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

    /// <summary>On wide data, a gentle way down from all the variables costs as much as three other starts.</summary>
    private static readonly StartSchedule<Recipe> BriefSchedule = new(
        Opening: [EvenVarimax, Clusters, EvenEigenvectors],
        Cycle: Schedule.Cycle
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

    private int SmallestCount => budget.Each?.Min() ?? budget.Total / Components;

    /// <summary>
    /// Whether components must overlap, with fewer entries each than the constraints that this brings.
    /// </summary>
    private bool IsCrowded => budget.Total > Pca.Size && SmallestCount < Components;

    protected override IEnumerable<Attempt> Starts(int starts, bool isSketch, bool hasWarmStart)
    {
        // Dense loadings are close to the eigenvectors, so only a warm start can stand in for those.
        bool isBrief = IsQuick && (hasWarmStart || (isSketch && IsSparse));
        StartSchedule<Recipe> schedule = isBrief && Scouts ? BriefSchedule : Schedule;
        Attempt Scheduled(int index) => random => Follow(schedule[index], random);
        IEnumerable<Attempt> scheduled = Enumerable.Range(0, starts).Select(Scheduled);

        // The best support for crowded components is often made of blocks, or smaller than the budget.
        return IsCrowded && starts > 1 ? [.. scheduled, .. BlockStarts(starts / 2), .. SmallerBudgets()] : scheduled;
    }

    private Candidate? Follow(Recipe recipe, Random random)
    {
        double widest = Math.Max(WidestScout, (double)FewestKept * Components / budget.Total);
        Taper taper = Scouts ? recipe.Taper with { Width = Math.Min(recipe.Taper.Width, widest) } : recipe.Taper;
        SparseColumns start = StartAt(recipe.Origin, taper, random);
        if (recipe.SplitsEvenly && budget.Each is null)
        {
            Patience briefly = FirstClimb with { MostSteps = EvenSplitSteps };
            Candidate? even = Ascent(budget.EvenlySplit(Components), patience: briefly).Shrink(start, taper);
            return even?.OrBetter(Ascent(budget).Climb(even.Loadings, even.Trail));
        }

        return Ascent(budget).Shrink(recipe.IsInOrder ? start : MatchToCounts(start), taper);
    }

    private SparseColumns StartAt(Origin origin, Taper taper, Random random)
    {
        if (origin == Origin.RandomClusters)
        {
            return Seeds.SeedAll(j => budget.Each?[j] ?? RandomShare(j, random), random);
        }

        Tall dense = origin switch
        {
            Origin.Eigenvectors => Pca.Eigenvectors,
            Origin.Varimax => StartingPoints.RoughVarimax(Pca.Eigenvectors),
            _ => StartingPoints.RoughVarimax(Pca.Mixture(Pca.Subspace, random)),
        };

        // Near the leading subspace the gradient is much like the point, so a first step would keep the same entries.
        double kept = Scouts ? Math.Max(FewestKept, taper.Width * (budget.Each?.Max() ?? budget.Total)) : Pca.Size;
        return SparseColumns.From(dense, mostPerColumn: (int)Math.Min(kept, Pca.Size));
    }

    private IEnumerable<Attempt> BlockStarts(int count)
    {
        for (int k = 0; k < count; k++)
        {
            int groupSize = Math.Max(1, SmallestCount - (k % GroupSizes));
            yield return random => Continue(SparseColumns.From(BlockStart.For(Pca, groupSize, random)), trail: null);
        }
    }

    /// <summary>Fits to ever smaller budgets, down to half the variables, and grows each into the real one.</summary>
    private IEnumerable<Attempt> SmallerBudgets()
    {
        double share = FirstSmallerShare;
        while (share * budget.Total >= Pca.Size / 2.0 && share * SmallestCount >= 1)
        {
            var smaller = new EntrySearch(Pca, budget.Times(share, SparseColumns.Zeros(Pca.Size, Components)), Options);
            yield return random =>
            {
                Candidate? found = Candidate.Better(smaller.Follow(Varimax, random), smaller.Follow(Clusters, random));
                return found is null ? null : Continue(found.Loadings, found.Trail);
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

    private sealed record Recipe(Origin Origin, Taper Taper)
    {
        /// <summary>Gives unequal counts to the columns as they come, instead of by their variance.</summary>
        public bool IsInOrder { get; init; }

        /// <summary>Gives equal shares of a total at first, since ranking favours whichever column is ahead.</summary>
        public bool SplitsEvenly { get; init; }
    }
}
