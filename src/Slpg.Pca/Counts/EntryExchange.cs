using Slpg.Kernels;
using Slpg.Pca.Statistics;
using static Slpg.Pca.Counts.SwapRanking;

namespace Slpg.Pca.Counts;

/// <summary>
/// Local search over supports: takes one loading out, puts another in, and refits. Ascent alone cannot make these
/// moves, because a variable that is in a component always looks relevant to it.
/// </summary>
internal sealed class EntryExchange(CovarianceOperator covariance, Budget budget, SolverOptions options)
{
    /// <summary>With more non-zeros than this, one swap is worth too little to look for.</summary>
    private const int MostEntries = 600;

    /// <summary>Below this many non-zeros, a swap is cheaper and matters more, so more are tried.</summary>
    private const double FewEntries = 200;
    private const double MostTrialsPerEffort = 8;

    /// <summary>A swap must gain this share, since a little more polishing would gain less without it.</summary>
    private const double LeastGain = 1e-6;

    public Candidate Improve(Candidate candidate, int effort)
    {
        if (budget.Total > MostEntries)
        {
            return candidate;
        }

        int trials = (int)(effort * Math.Clamp(FewEntries / budget.Total, 1, MostTrialsPerEffort));
        bool swapped = true;
        for (int round = 0; round <= effort && swapped && !options.IsOutOfTime; round++)
        {
            Swap[] swaps = new SwapRanking(covariance, budget, candidate.Loadings).Best(trials);
            candidate = TryInTurn(candidate, swaps, out swapped);
        }

        return candidate;
    }

    /// <summary>Keeps each swap that helps. The work is done on just the variables that are involved.</summary>
    private Candidate TryInTurn(Candidate candidate, Swap[] swaps, out bool swapped)
    {
        int[] rows = [.. Supports.UsedRows(candidate.Loadings).Union(swaps.Select(swap => swap.In.Row)).Order()];
        Tall x = candidate.Loadings.SelectRows(rows);
        var ascent = new ThresholdedAscent(covariance.Restrict(rows), x.Columns);
        Candidate best = new Candidate(x, candidate.Variance).OrBetter(ascent.Polish(x.Clone()));

        swapped = false;
        foreach (Swap swap in swaps)
        {
            Tall? trial = Apply(swap, best.Loadings, rows);
            Candidate? result = trial is null ? null : ascent.Polish(trial, rival: best.Variance);
            if (result is not null && result.Variance > best.Variance * (1 + LeastGain))
            {
                best = result;
                swapped = true;
            }
        }

        return best with
        {
            Loadings = best.Loadings.ScatterRows(rows, covariance.Size),
        };
    }

    /// <summary>X after a swap, or null if an earlier swap has overtaken it. X has only the given rows.</summary>
    private Tall? Apply(Swap swap, Tall x, int[] rows)
    {
        int row = Array.BinarySearch(rows, swap.In.Row);
        int column = swap.In.Column;
        if (x[row, column] != 0)
        {
            return null;
        }

        Tall trial = x.Clone();
        trial[row, column] = swap.In.Value;
        if (swap.Out is { } leaving)
        {
            trial[Array.BinarySearch(rows, leaving.Row), leaving.Column] = 0;
        }

        bool fits = Products.CountNonZero(trial) <= budget.Total && budget.Allows(column, Supports.Size(trial, column));
        return fits ? trial : null;
    }
}
