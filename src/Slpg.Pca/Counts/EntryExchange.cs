using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using static Slpg.Pca.Counts.SwapRanking;

namespace Slpg.Pca.Counts;

/// <summary>
/// Local search over supports: takes one loading out, puts another in, and refits. Ascent alone cannot make these
/// moves, because a variable that is in a component always looks relevant to it.
/// </summary>
internal sealed class EntryExchange(SearchCovariance covariance, Budget budget, SolverOptions options)
{
    /// <summary>With more non-zeros than this, one swap is worth too little to look for.</summary>
    private const int MostEntries = 600;

    /// <summary>The winner of a thorough search is worth the trouble up to a larger count.</summary>
    private const int EntriesPerEffort = 40;

    /// <summary>Below this many non-zeros, a swap is cheaper and matters more, so more are tried.</summary>
    private const double FewEntries = 200;
    private const double MostTrialsPerEffort = 8;

    /// <summary>A guard against a long tail of tiny gains.</summary>
    private const int MostRounds = 25;
    private const int RoundsPerEffort = 2;

    /// <summary>A swap must gain this share, since a little more polishing would gain less without it.</summary>
    private const double LeastGain = 1e-6;

    /// <summary>On wide data, swaps are sought among so many outsiders for each component, picked from all.</summary>
    private const int OutsidersInPool = 40;
    private const int MostPools = 3;
    private const int EffortPerPool = 6;

    /// <summary>After a smaller gain than this share, a new pool would hold the same variables.</summary>
    private const double PoolGain = 1e-4;

    public Candidate Improve(Candidate candidate, int effort)
    {
        if (budget.Total > Math.Max(MostEntries, EntriesPerEffort * effort))
        {
            return candidate;
        }

        int poolSize = budget.Total + (OutsidersInPool * candidate.Loadings.Columns);
        bool usesPools = covariance.Size >= 2 * poolSize && options.Uses(SearchPart.Pools);
        return usesPools ? SwapInPools(candidate, effort) : SwapWhileItHelps(candidate, effort);
    }

    /// <summary>
    /// Ranking the swaps takes passes over all the variables, so several rounds share one pool of them.
    /// </summary>
    private Candidate SwapInPools(Candidate candidate, int effort)
    {
        int pools = Math.Min(1 + (effort / EffortPerPool), MostPools);
        for (int round = 0; round < pools; round++)
        {
            using var ranking = new SwapRanking(covariance, budget, candidate.Loadings);
            int[] pool = candidate.Loadings.UsedRows().Add([.. ranking.Outsiders(OutsidersInPool)]).ToArray();
            var inPool = new EntryExchange(covariance.Restrict(pool), budget, options);
            Candidate before = candidate with { Loadings = candidate.Loadings.SelectRows(pool) };
            Candidate after = inPool.SwapWhileItHelps(before, effort);

            candidate = after.ScatterRows(pool, covariance.Size);
            if (after.Variance <= before.Variance * (1 + PoolGain))
            {
                break;
            }
        }

        return candidate;
    }

    private Candidate SwapWhileItHelps(Candidate candidate, int effort)
    {
        int trials = (int)(effort * Math.Clamp(FewEntries / budget.Total, 1, MostTrialsPerEffort));
        int rounds = Math.Min(1 + (RoundsPerEffort * effort), MostRounds);
        bool swapped = true;
        for (int round = 0; round < rounds && swapped && !options.IsOutOfTime; round++)
        {
            using var ranking = new SwapRanking(covariance, budget, candidate.Loadings);
            candidate = TryInTurn(candidate, ranking.Best(trials), out swapped);
        }

        return candidate;
    }

    /// <summary>Keeps each swap that helps. The work is done on just the variables that are involved.</summary>
    private Candidate TryInTurn(Candidate candidate, Swap[] swaps, out bool swapped)
    {
        int[] rows = candidate.Loadings.UsedRows().Add(Array.ConvertAll(swaps, swap => swap.In.Row)).ToArray();
        SparseColumns x = candidate.Loadings.SelectRows(rows);
        using var ascent = new ThresholdedAscent(covariance.Restrict(rows), x.Columns);
        ascent.StartAt(x, candidate.Trail);
        Candidate best = (candidate with { Loadings = x }).OrBetter(ascent.Polish(Phases.Exchange));

        swapped = false;
        foreach (Swap swap in swaps)
        {
            if (Apply(swap, best.Loadings, rows) is not { } trial)
            {
                continue;
            }

            ascent.StartAt(trial, best.Trail);
            Candidate? better = ascent.Polish(Phases.Exchange, rival: best.Variance * (1 + LeastGain));
            swapped |= better is not null;
            best = better ?? best;
        }

        return best.ScatterRows(rows, covariance.Size);
    }

    /// <summary>X after a swap, or null if an earlier swap has overtaken it. X has only the given rows.</summary>
    private SparseColumns? Apply(Swap swap, SparseColumns x, int[] rows)
    {
        int row = Array.BinarySearch(rows, swap.In.Row);
        int column = swap.In.Column;
        if (x[column][row] != 0)
        {
            return null;
        }

        SparseColumns trial = x.With(column, x[column].With(row, swap.In.Value));
        if (swap.Out is { } leaving)
        {
            trial = trial.With(leaving.Column, trial[leaving.Column].With(Array.BinarySearch(rows, leaving.Row), 0));
        }

        bool fits = trial.NonZero <= budget.Total && budget.Allows(column, trial[column].Count);
        return fits ? trial : null;
    }
}
