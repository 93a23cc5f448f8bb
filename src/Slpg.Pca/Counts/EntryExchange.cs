using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>
/// Local search over supports: takes one loading out and puts another in. A rough model ranks the swaps, and the promising ones
/// are refitted. Ascent alone cannot make these moves, because a variable that is in a component always looks relevant to it.
/// </summary>
internal sealed class EntryExchange(CovarianceOperator covariance, Budget budget, SolverOptions options)
{
    /// <summary>With more non-zeros than this, one swap is worth too little to look for.</summary>
    private const int MostEntries = 600;
    private const int MostPerList = 12;

    public Candidate Improve(Candidate candidate, int effort)
    {
        int trials = (int)(effort * Math.Clamp(200.0 / budget.Total, 1, 8));
        for (int round = 0; round <= effort && budget.Total <= MostEntries && !options.IsOutOfTime; round++)
        {
            Swap[] swaps = [.. Swaps(candidate.Loadings).OrderByDescending(swap => swap.Gain).Take(trials)];
            int[] rows =
            [
                .. SparseGramSchmidt
                    .Support(Products.SquaredRowLengths(candidate.Loadings))
                    .Union(swaps.Select(swap => swap.In.Row))
                    .Order(),
            ];
            var ascent = new ThresholdedAscent(covariance.Restrict(rows), candidate.Loadings.Columns);
            Tall x = candidate.Loadings.SelectRows(rows);
            Candidate start = Candidate.Better(new Candidate(x, candidate.Variance), ascent.Polish(x.Clone()))!,
                best = start;
            foreach (Swap swap in swaps)
            {
                if (
                    Apply(swap, best.Loadings, rows) is { } trial
                    && ascent.Polish(trial, best.Variance) is { } result
                    && result.Variance > best.Variance * (1 + 1e-6)
                )
                {
                    best = result;
                }
            }

            candidate = new Candidate(best.Loadings.Spread(rows, covariance.Size), best.Variance);
            if (best == start)
            {
                break;
            }
        }

        return candidate;
    }

    /// <summary>Null if an earlier swap has overtaken this one.</summary>
    private Tall? Apply(Swap swap, Tall x, int[] rows)
    {
        int entering = Array.BinarySearch(rows, swap.In.Row),
            j = swap.In.Column;
        if (x[entering, j] != 0)
        {
            return null;
        }

        Tall trial = x.Clone();
        trial[entering, j] = swap.In.Value;
        if (swap.Out is { } leaving)
        {
            trial[Array.BinarySearch(rows, leaving.Row), leaving.Column] = 0;
        }

        return
            Products.CountNonZero(trial) <= budget.Total && !(Simd.Best.CountNonZero(trial.Column(j)) > budget.Each?[j])
            ? trial
            : null;
    }

    private IEnumerable<Swap> Swaps(Tall x)
    {
        int p = x.Columns;
        Matrix image = covariance.Image(x);
        var variance = AdjustedVariance.Greedy(covariance.Compress(x, image));
        double[][] loadings = x.ToColumns(),
            gradient = covariance.Expand(image * variance.GradientFactor()).ToColumns();
        int[][] supports = Array.ConvertAll(loadings, SparseGramSchmidt.Support);
        Entry[][] leaving =
        [
            .. Enumerable
                .Range(0, p)
                .Select(j =>
                    supports[j]
                        .Select(i => new Entry(i, j, 0, variance.Added[j] * loadings[j][i] * loadings[j][i]))
                        .OrderBy(entry => entry.Worth)
                        .Take(MostPerList)
                        .ToArray()
                ),
        ];
        Entry[] anywhere =
        [
            .. leaving
                .Where(list => list.Length > 1)
                .SelectMany(list => list)
                .OrderBy(entry => entry.Worth)
                .Take(MostPerList),
        ];
        var rest = new Unexplained(covariance, x);
        for (int j = 0; j < p; j++)
        {
            bool hasRoom = budget.Each is { } counts
                ? supports[j].Length < counts[j]
                : supports.Sum(rows => rows.Length) < budget.Total;
            foreach (Entry entering in Entering(j, loadings[j], gradient[j], variance.Added[j], rest, alone: false))
            {
                IEnumerable<Entry> others = (supports[j].Length > 1 ? leaving[j] : []).Union(
                    budget.Each is null ? anywhere : []
                );
                foreach (Entry? exit in hasRoom ? [null] : others.Cast<Entry?>())
                {
                    yield return new Swap(entering, exit, entering.Worth - (exit?.Worth ?? 0));
                }
            }

            foreach (
                Entry entering in supports[j].Length == 1
                    ? Entering(j, loadings[j], gradient[j], variance.Added[j], rest, alone: true)
                    : []
            )
            {
                yield return new Swap(entering, leaving[j][0], entering.Worth - variance.Added[j]);
            }
        }
    }

    /// <summary>The variables that would add most to a component: beside it, by the 2 × 2 eigenvalue problem, or in its place.</summary>
    private static IEnumerable<Entry> Entering(
        int column,
        double[] loadings,
        double[] gradient,
        double added,
        Unexplained rest,
        bool alone
    )
    {
        double[] worth = new double[loadings.Length];
        added = Math.Max(added, double.Epsilon);
        for (int i = 0; i < worth.Length; i++)
        {
            double own = rest.Variance(i) + (gradient[i] * gradient[i] / added),
                gap = (added - own) / 2;
            worth[i] =
                loadings[i] != 0 ? 0
                : alone ? own
                : Math.Sqrt((gap * gap) + (gradient[i] * gradient[i])) - gap;
        }

        return Selection
            .Largest(worth, MostPerList)
            .Where(i => loadings[i] == 0)
            .Select(i => new Entry(
                i,
                column,
                Math.CopySign(Math.Clamp(Math.Abs(gradient[i]) / added, 1e-3, 1), gradient[i]),
                worth[i]
            ));
    }

    private sealed record Entry(int Row, int Column, double Value, double Worth);

    private sealed record Swap(Entry In, Entry? Out, double Gain);
}
