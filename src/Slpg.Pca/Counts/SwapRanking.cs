using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>A rough model of what it would gain to take one loading out and put another in.</summary>
internal sealed class SwapRanking
{
    /// <summary>The model is good enough that a helpful entry is nearly always among its first dozen.</summary>
    private const int MostPerList = 12;

    /// <summary>A new loading must not be zero, or it would drop out of the support again.</summary>
    private const double SmallestNewLoading = 1e-3;

    private readonly Budget budget;
    private readonly double[][] loadings;
    private readonly double[][] gradient;
    private readonly double[] added;
    private readonly int[][] supports;
    private readonly Unexplained unexplained;

    public SwapRanking(CovarianceOperator covariance, Budget budget, Tall x)
    {
        Matrix image = covariance.SparseImage(x);
        var variance = AdjustedVariance.Greedy(covariance.Compress(x, image));
        this.budget = budget;
        loadings = x.ToColumns();
        gradient = covariance.Expand(image * variance.GradientFactor()).ToColumns();
        added = variance.Added;
        supports = Array.ConvertAll(loadings, Supports.Of);
        unexplained = new Unexplained(covariance, x);
    }

    /// <summary>The most promising swaps, best first.</summary>
    public Swap[] Best(int count) => [.. Swaps().OrderByDescending(swap => swap.Gain).Take(count)];

    /// <summary>For each component, so many of the variables that would be worth the most in it.</summary>
    public IEnumerable<int> Outsiders(int count)
    {
        for (int j = 0; j < loadings.Length; j++)
        {
            IEnumerable<Entry> replacements = supports[j].Length == 1 ? Entering(j, WorthAlone, count) : [];
            foreach (Entry entry in Entering(j, WorthBeside, count).Concat(replacements))
            {
                yield return entry.Row;
            }
        }
    }

    private static Entry[] Weakest(IEnumerable<Entry> entries) =>
        [.. entries.OrderBy(entry => entry.Worth).Take(MostPerList)];

    private IEnumerable<Swap> Swaps()
    {
        Entry[][] weakest = [.. Enumerable.Range(0, loadings.Length).Select(j => Weakest(Present(j)))];

        // A component's only loading can be replaced, but not given away.
        Entry[][] spare = Array.ConvertAll(weakest, entries => entries.Length > 1 ? entries : []);
        Entry[] spareAnywhere = budget.Each is null ? Weakest(spare.SelectMany(entries => entries)) : [];
        for (int j = 0; j < loadings.Length; j++)
        {
            Entry?[] exits = HasRoom(j) ? [null] : [.. spare[j].Union(spareAnywhere)];
            foreach (Entry entering in Entering(j, WorthBeside))
            {
                foreach (Entry? leaving in exits)
                {
                    yield return new Swap(entering, leaving, entering.Worth - (leaving?.Worth ?? 0));
                }
            }

            if (supports[j].Length == 1)
            {
                foreach (Entry entering in Entering(j, WorthAlone))
                {
                    yield return new Swap(entering, weakest[j][0], entering.Worth - added[j]);
                }
            }
        }
    }

    private bool HasRoom(int component) =>
        budget.Each is { } counts
            ? supports[component].Length < counts[component]
            : supports.Sum(rows => rows.Length) < budget.Total;

    /// <summary>A component's loadings, each worth its square's share of the component's variance.</summary>
    private IEnumerable<Entry> Present(int component)
    {
        double[] column = loadings[component];
        return supports[component].Select(i => new Entry(i, component, 0, added[component] * column[i] * column[i]));
    }

    /// <summary>The variables outside a component that would be worth the most in it.</summary>
    private IEnumerable<Entry> Entering(int component, WorthModel model, int count = MostPerList)
    {
        double[] column = loadings[component];
        double[] slopes = gradient[component];
        double variance = Math.Max(added[component], double.Epsilon);
        double[] worth = new double[column.Length];
        for (int i = 0; i < worth.Length; i++)
        {
            // What the other components leave of the variable: what all leave, and what this one explains.
            double own = unexplained.Variance(i) + (slopes[i] * slopes[i] / variance);
            worth[i] = column[i] == 0 ? model(variance, own, slopes[i]) : 0;
        }

        foreach (int i in Selection.Largest(worth, count).Where(i => column[i] == 0))
        {
            double size = Math.Clamp(Math.Abs(slopes[i]) / variance, SmallestNewLoading, 1);
            yield return new Entry(i, component, Math.CopySign(size, slopes[i]), worth[i]);
        }
    }

    /// <summary>
    /// How far the larger eigenvalue of the 2 × 2 covariance of component and variable exceeds the first.
    /// </summary>
    private static double WorthBeside(double component, double variable, double covariance)
    {
        double gap = (component - variable) / 2;
        return Math.Sqrt((gap * gap) + (covariance * covariance)) - gap;
    }

    private static double WorthAlone(double component, double variable, double covariance) => variable;

    private delegate double WorthModel(double component, double variable, double covariance);

    /// <summary>A loading, the value to give it if it is new, and the variance that it is thought to carry.</summary>
    internal sealed record Entry(int Row, int Column, double Value, double Worth);

    /// <summary>Nothing has to go out while the budget has room.</summary>
    internal sealed record Swap(Entry In, Entry? Out, double Gain);
}
