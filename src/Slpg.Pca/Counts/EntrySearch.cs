using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>The search for a budget of non-zero loadings.</summary>
internal sealed class EntrySearch(PcaProblem pca, Budget budget, SolverOptions options) : CountSearch(pca, options)
{
    /// <summary>The steps that components get with equal shares, before they compete for the total.</summary>
    private const int EvenSplitSteps = 6;

    /// <summary>
    /// The most components that are compared for mixing, which takes time in proportion to their square.
    /// </summary>
    private const int MostRecombined = 250;

    /// <summary>So many times the budget give a start nearly the scores that all the variables would.</summary>
    private const double WidestScout = 24;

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

    protected override Sparsity.Total Size => new(Penalty.L1, budget.Total);

    private int Components => Pca.Components;

    private bool Scouts => SearchEffort.Scouts(Pca);

    private Patience FirstClimb => Scouts ? Patience.Scouting : Patience.Settling;

    private int SmallestCount => budget.Each?.Min() ?? budget.Total / Components;

    /// <summary>
    /// Whether components must overlap, with fewer entries each than the constraints that this brings.
    /// </summary>
    private bool IsCrowded => budget.Total > Pca.Size && SmallestCount < Components;

    protected override Outcome Optimize(Tall loadings) => SupportRefit.OnEntries(Pca, loadings, Options);

    protected override int ClusterSize(int component) =>
        (budget.Each ?? budget.EvenlySplit(Components).Each!)[component];

    protected override Candidate? FromClusters(SparseColumns start) => Ascent(budget).Shrink(start, Taper.None);

    protected override IEnumerable<Attempt> Starts(int starts, bool isBrief)
    {
        StartSchedule<Recipe> schedule = isBrief && Scouts ? BriefSchedule : Schedule;
        Attempt Scheduled(int index) => random => Follow(schedule[index], random);
        IEnumerable<Attempt> scheduled = Enumerable.Range(0, starts).Select(Scheduled);

        // The best support for crowded components is often made of blocks, or smaller than the budget.
        return IsCrowded && starts > 1 ? [.. scheduled, .. BlockStarts(starts / 2), .. SmallerBudgets()] : scheduled;
    }

    protected override Candidate? Continue(SparseColumns warm, Trail? trail)
    {
        double excess = (double)warm.NonZero / budget.Total;
        Candidate? climbed = Ascent(budget).Shrink(MatchToCounts(warm), Taper.Gentle(excess), trail);

        // Loadings that the budget allows as they are must not be lost, wherever the ascent leads.
        SparseColumns? allowed = budget.Seat(warm);
        return allowed is null ? climbed : Candidate.Better(climbed, Polish(allowed, trail));
    }

    protected override Candidate? Redraw(Candidate candidate, int[] components, Random random)
    {
        int NewSize(int component) =>
            budget.Each?[component] ?? RandomSize(candidate.Loadings[component].Count, random);

        int[] redrawn = budget.Each is null && Scouts ? SmallOnes(candidate.Loadings, components, random) : components;
        SparseColumns start = Seeds.Reseed(candidate.Loadings, redrawn, NewSize, random);
        return Ascent(budget, Phases.Redraw).Climb(start, candidate.Trail);
    }

    protected override Candidate? Detour(Candidate candidate, double factor)
    {
        Budget other = budget.Times(factor, candidate.Loadings);
        return other.Total == budget.Total
            ? null
            : Ascent(budget, Phases.Detour, Patience.Settling).ByWayOf(other, candidate);
    }

    /// <summary>Neither ascent nor an exchange can move a component to another of several unequal counts.</summary>
    protected override IEnumerable<Attempt> FurtherShakes(Candidate candidate, int detours)
    {
        if (budget.Each is not { } counts || counts.Min() == counts.Max())
        {
            return [];
        }

        Candidate? TradeCounts(Random random)
        {
            int[] order = [.. Enumerable.Range(0, Components)];
            int first = random.Next(Components);
            int[] partners = Array.FindAll(order, j => counts[j] != counts[first]);
            int second = partners[random.Next(partners.Length)];
            (order[first], order[second]) = (second, first);
            return Ascent(budget, Phases.Redraw).Climb(candidate.Loadings.SelectColumns(order), candidate.Trail);
        }

        return Enumerable.Repeat<Attempt>(TradeCounts, detours);
    }

    /// <summary>Components can be mixed only while they seldom share a variable.</summary>
    protected override IEnumerable<Attempt> Recombinations(Candidate best, List<Candidate> found, int count)
    {
        if (count == 0 || !Scouts || Components == 1 || budget.Total > Pca.Size / 2)
        {
            return [];
        }

        IEnumerable<Candidate> latest = found.TakeLast(MostRecombined / Components).Append(best);
        SparseColumns[] parents = [.. latest.Select(candidate => candidate.Loadings)];
        var recombination = new Recombination(Pca.Searched, parents, budget.Each is null ? Price(best) : 0);
        Attempt From(SparseColumns start) => _ => Ascent(budget, Phases.Redraw).Climb(MatchToCounts(start), best.Trail);
        return recombination.Best(count).Select(From);
    }

    protected override Candidate Settle(Candidate candidate)
    {
        WorkingSetAscent ascent = Ascent(budget, patience: Patience.Settling);
        return Scouts ? candidate.OrBetter(ascent.Climb(candidate.Loadings, candidate.Trail)) : candidate;
    }

    protected override Candidate Exchange(Candidate candidate, int effort) =>
        new EntryExchange(Pca.Searched, budget, Options).Improve(candidate, effort);

    private WorkingSetAscent Ascent(Budget within, string? phase = null, Patience? patience = null) =>
        new(Pca.Searched, Components, within, patience ?? FirstClimb, phase);

    /// <summary>
    /// A component with more than an even share of a total nearly always comes back when it is redrawn, so one of the
    /// others takes its turn.
    /// </summary>
    private int[] SmallOnes(SparseColumns x, int[] components, Random random)
    {
        int[] small = [.. Enumerable.Range(0, Components).Where(j => (long)x[j].Count * Components <= budget.Total)];
        return [.. components.Select(j => small.Contains(j) ? j : small[random.Next(small.Length)]).Distinct()];
    }

    /// <summary>About what the weakest loading of the first component adds, which any other must beat.</summary>
    private double Price(Candidate candidate)
    {
        AdjustedVariance variance = Pca.Explained(candidate.Loadings);
        int first = variance.Order[0];
        return variance.Added[first] * candidate.Loadings[first].Values.Min(value => value * value);
    }

    private Candidate? Polish(SparseColumns x, Trail? trail)
    {
        int[] rows = x.UsedRows().ToArray();
        using var ascent = new ThresholdedAscent(Pca.Searched.Restrict(rows), Components);
        ascent.StartAt(x.SelectRows(rows), trail);
        return ascent.Polish(Phases.Climb)?.ScatterRows(rows, Pca.Size);
    }

    private Candidate? Follow(Recipe recipe, Random random)
    {
        Taper taper = Scouts ? recipe.Taper with { Width = Math.Min(recipe.Taper.Width, WidestScout) } : recipe.Taper;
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
        double kept = Scouts ? taper.Width * (budget.Each?.Max() ?? budget.Total) : Pca.Size;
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

    /// <summary>From a component's present size up to a middling one's, evenly on a logarithmic scale.</summary>
    private int RandomSize(int present, Random random)
    {
        double growth = Math.Max(1, (double)RandomShare(Components / 2, random) / present);
        return (int)Math.Round(present * Math.Pow(growth, random.NextDouble()));
    }

    /// <summary>Orders the columns so that the largest count goes to the one that explains the most.</summary>
    private SparseColumns MatchToCounts(SparseColumns x)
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
