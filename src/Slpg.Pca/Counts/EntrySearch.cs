using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>The search for a budget of non-zero loadings.</summary>
internal sealed class EntrySearch(PcaProblem pca, Budget budget, SolverOptions options) : CountSearch(pca, options)
{
    /// <summary>
    /// The most components that are compared for mixing, which takes time in proportion to their square.
    /// </summary>
    private const int MostRecombined = 250;

    protected override int Count => budget.Total;

    protected override int FixedStarts => EntryStarts.Fixed;

    private int Components => Pca.Components;

    private bool Scouts => SearchEffort.Scouts(Pca);

    /// <summary>Whether the components seldom share a variable.</summary>
    private bool IsSparse => budget.Total <= Pca.Size / 2;

    /// <summary>Dense components gain slowly as they turn, so an early stop says little of where they end.</summary>
    private bool StopsEarly => Scouts && (IsSparse || IsQuick) && Options.Uses(SearchPart.EarlyStops);

    private Patience FirstClimb => StopsEarly ? Patience.Scouting : Patience.Settling;

    protected override Outcome Optimize(Tall loadings) => SupportRefit.OnEntries(Pca, loadings, Options);

    protected override int ClusterSize(int component) =>
        (budget.Each ?? budget.EvenlySplit(Components).Each!)[component];

    protected override Candidate? Start(int index, Random random)
    {
        (SparseColumns point, Taper taper) = new EntryStarts(Pca, budget).Make(index, random);

        // The first start takes unequal counts in the order given, which then wins any tie.
        return Ascent(budget).Shrink(index == 0 ? point : MatchToCounts(point), taper);
    }

    /// <summary>Components that must overlap, with fewer entries each than constraints, do best in blocks.</summary>
    protected override IEnumerable<Attempt> FurtherStarts(int starts)
    {
        int smallest = budget.Each?.Min() ?? budget.Total / Components;
        Candidate? FromBlocks(Random random) =>
            Continue(SparseColumns.From(BlockStart.For(Pca, smallest, random)), trail: null);

        bool isCrowded = budget.Total > Pca.Size && smallest < Components && Options.Uses(SearchPart.BlockStarts);
        return Enumerable.Repeat<Attempt>(FromBlocks, isCrowded ? starts / 2 : 0);
    }

    protected override Candidate? FromClusters(SparseColumns start) => Ascent(budget).Shrink(start, Taper.None);

    protected override Candidate? Continue(SparseColumns warm, Trail? trail)
    {
        double excess = (double)warm.NonZero / budget.Total;
        Candidate? climbed = Ascent(budget, patience: Patience.Settling)
            .Shrink(MatchToCounts(warm), Taper.Gentle(excess), trail);

        // Loadings that the budget allows as they are must not be lost, wherever the ascent leads.
        SparseColumns? allowed = budget.Seat(warm);
        return allowed is null ? climbed : Candidate.Better(climbed, Polish(allowed, trail));
    }

    protected override Candidate? Redraw(Candidate candidate, int[] components, Random random)
    {
        int NewSize(int component) =>
            budget.Each?[component] ?? RandomSize(candidate.Loadings[component].Count, random);

        SparseColumns start = Seeds.Reseed(candidate.Loadings, components, NewSize, random);
        return Ascent(budget, Phases.Redraw).Climb(start, candidate.Trail);
    }

    protected override Candidate? Detour(Candidate candidate, double factor)
    {
        Budget other = budget.Times(factor, candidate.Loadings);
        return other.Total == budget.Total
            ? null
            : Ascent(budget, Phases.Detour, Patience.Settling).ByWayOf(other, candidate);
    }

    /// <summary>Components can be mixed only while they seldom share a variable.</summary>
    protected override IEnumerable<Attempt> Recombinations(Candidate best, List<Candidate> found, int count)
    {
        if (count == 0 || !Scouts || Components == 1 || !IsSparse)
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
        return StopsEarly ? candidate.OrBetter(ascent.Climb(candidate.Loadings, candidate.Trail)) : candidate;
    }

    protected override Candidate Exchange(Candidate candidate, int effort) =>
        new EntryExchange(Pca.Searched, budget, Options).Improve(candidate, effort);

    private WorkingSetAscent Ascent(Budget within, string? phase = null, Patience? patience = null) =>
        new(Pca.Searched, Components, within, patience ?? FirstClimb, phase)
        {
            CutsSteeply = Options.Uses(SearchPart.SteepCuts),
        };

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

    /// <summary>From a component's present size up to about an even share, evenly on a logarithmic scale.</summary>
    private int RandomSize(int present, Random random)
    {
        double share = Math.Min(budget.Total * (0.5 + random.NextDouble()) / Components, Pca.Size);
        double growth = Math.Max(1, share / present);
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
}
