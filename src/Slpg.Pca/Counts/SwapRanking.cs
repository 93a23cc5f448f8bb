using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Counts;

/// <summary>A rough model of what it would gain to take one loading out and put another in.</summary>
internal sealed class SwapRanking : IDisposable
{
    /// <summary>The model is good enough that a helpful entry is nearly always among its first dozen.</summary>
    private const int MostPerList = 12;

    /// <summary>A new loading must not be zero, or it would drop out of the support again.</summary>
    private const double SmallestNewLoading = 1e-3;

    private readonly Budget budget;
    private readonly SparseColumns loadings;
    private readonly PaddedColumns gradient;
    private readonly double[] added;
    private readonly Unexplained unexplained;

    public SwapRanking(SearchCovariance covariance, Budget budget, SparseColumns x)
    {
        using SparseProduct product = covariance.Times(x);
        var variance = AdjustedVariance.Greedy(product);
        this.budget = budget;
        loadings = x;
        gradient = product.Expand(variance.GradientFactor());
        added = variance.Added;
        unexplained = new Unexplained(covariance, x);
    }

    /// <summary>How a variable is to enter a component.</summary>
    private enum Place
    {
        BesideOthers,
        Alone,
    }

    /// <summary>The most promising swaps, best first.</summary>
    public Swap[] Best(int count) => [.. Swaps().OrderByDescending(swap => swap.Gain).Take(count)];

    /// <summary>For each component, so many of the variables that would be worth the most in it.</summary>
    public IEnumerable<int> Outsiders(int count)
    {
        for (int j = 0; j < loadings.Columns; j++)
        {
            IEnumerable<Entry> replacements = loadings[j].Count == 1 ? Entering(j, Place.Alone, count) : [];
            foreach (Entry entry in Entering(j, Place.BesideOthers, count).Concat(replacements))
            {
                yield return entry.Row;
            }
        }
    }

    public void Dispose()
    {
        gradient.Dispose();
        unexplained.Dispose();
    }

    private static Entry[] Weakest(IEnumerable<Entry> entries) =>
        [.. entries.OrderBy(entry => entry.Worth).Take(MostPerList)];

    private IEnumerable<Swap> Swaps()
    {
        Entry[][] weakest = [.. Enumerable.Range(0, loadings.Columns).Select(j => Weakest(Present(j)))];

        // A component's only loading can be replaced, but not given away.
        Entry[][] spare = Array.ConvertAll(weakest, entries => entries.Length > 1 ? entries : []);
        Entry[] spareAnywhere = budget.Each is null ? Weakest(spare.SelectMany(entries => entries)) : [];
        for (int j = 0; j < loadings.Columns; j++)
        {
            Entry?[] exits = HasRoom(j) ? [null] : [.. spare[j].Union(spareAnywhere)];
            foreach (Entry entering in Entering(j, Place.BesideOthers))
            {
                foreach (Entry? leaving in exits)
                {
                    yield return new Swap(entering, leaving, entering.Worth - (leaving?.Worth ?? 0));
                }
            }

            if (loadings[j].Count == 1)
            {
                foreach (Entry entering in Entering(j, Place.Alone))
                {
                    yield return new Swap(entering, weakest[j][0], entering.Worth - added[j]);
                }
            }
        }
    }

    private bool HasRoom(int component) =>
        budget.Each is { } counts ? loadings[component].Count < counts[component] : loadings.NonZero < budget.Total;

    /// <summary>A component's loadings, each worth its square's share of the component's variance.</summary>
    private IEnumerable<Entry> Present(int component)
    {
        (int[] rows, double[] values) = loadings[component];
        return rows.Select((row, k) => new Entry(row, component, 0, added[component] * values[k] * values[k]));
    }

    /// <summary>The variables outside a component that would be worth the most in it.</summary>
    private List<Entry> Entering(int component, Place place, int count = MostPerList)
    {
        ReadOnlySpan<double> slopes = gradient.Entries(component);
        double variance = Math.Max(added[component], double.Epsilon);
        using var buffer = PaddedColumns.Unset(loadings.Rows, 1);
        Span<double> worth = buffer.Entries(0);

        // What the other components leave of each variable: what all leave, and what this one explains.
        Simd.Best.Hadamard(slopes, slopes, worth);
        Simd.Best.Combine(1, unexplained.Variances, added[component] > 0 ? 1 / variance : 0, worth, worth);
        if (place == Place.BesideOthers)
        {
            TurnIntoWorthBeside(variance, slopes, worth);
        }

        SparseColumn members = loadings[component];
        foreach (int member in members.Rows)
        {
            worth[member] = 0;
        }

        var entering = new List<Entry>(count);
        foreach (int i in Selection.Largest(worth, count))
        {
            if (worth[i] != 0 || members[i] == 0)
            {
                double size = Math.Clamp(Math.Abs(slopes[i]) / variance, SmallestNewLoading, 1);
                entering.Add(new Entry(i, component, Math.CopySign(size, slopes[i]), worth[i]));
            }
        }

        return entering;
    }

    /// <summary>
    /// Replaces each variable's variance with how far the larger eigenvalue of its 2 × 2 covariance with the component
    /// exceeds the component's variance: √(gap² + covariance²) − gap, for half the gap between the two variances.
    /// </summary>
    private static void TurnIntoWorthBeside(double component, ReadOnlySpan<double> covariances, Span<double> variances)
    {
        using var buffer = PaddedColumns.Unset(variances.Length, 2);
        Span<double> gaps = buffer.Entries(0);
        gaps.Fill(component);
        Simd.Best.Combine(0.5, gaps, -0.5, variances, gaps);

        Span<double> roots = buffer.Entries(1);
        Simd.Best.Hadamard(gaps, gaps, roots);
        Simd.Best.Hadamard(covariances, covariances, variances);
        Simd.Best.Combine(1, roots, 1, variances, roots);
        Simd.Best.Sqrt(roots);
        Simd.Best.Combine(1, roots, -1, gaps, variances);
    }

    /// <summary>A loading, the value to give it if it is new, and the variance that it is thought to carry.</summary>
    internal sealed record Entry(int Row, int Column, double Value, double Worth);

    /// <summary>Nothing has to go out while the budget has room.</summary>
    internal sealed record Swap(Entry In, Entry? Out, double Gain);
}
