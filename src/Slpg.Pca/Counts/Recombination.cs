using Slpg.Kernels;
using Slpg.Pca.Sparse;
using Slpg.Pca.Supervising;

namespace Slpg.Pca.Counts;

/// <summary>
/// Makes new starts from the components of earlier candidates. The best model often needs two or three components
/// exchanged at once, and each of them has already turned up in a candidate that lost.
/// </summary>
internal sealed class Recombination
{
    /// <summary>
    /// Components whose scores correlate this well are versions of one, which a climb turns into each other.
    /// </summary>
    private const double SameKind = 0.95;

    /// <summary>The partial choices that are kept at each step of the beam search.</summary>
    private const int BeamWidth = 24;

    private readonly SparseColumns all;
    private readonly Matrix scores;
    private readonly int components;
    private readonly double price;

    /// <summary>For each kind of component, the column of its best version.</summary>
    private readonly List<int> kinds = [];

    /// <summary>The sets of kinds that the candidates have, and so need not be tried again.</summary>
    private readonly HashSet<string> tried = [];

    /// <param name="covariance">L.</param>
    /// <param name="candidates">Loadings that have been found, with the same number of components.</param>
    /// <param name="price">
    /// What a non-zero is worth elsewhere, if components compete for a total, and else zero.
    /// </param>
    public Recombination(SearchCovariance covariance, SparseColumns[] candidates, double price)
    {
        this.price = price;
        components = candidates[0].Columns;
        all = SparseColumns.SideBySide(candidates);
        using SparseProduct product = covariance.Times(all);
        scores = product.Scores();

        int[] kindOf = SortIntoKinds();
        foreach (int[] ofCandidate in kindOf.Chunk(components))
        {
            tried.Add(Key(ofCandidate));
        }
    }

    /// <summary>The untried combinations that explain the most as they stand, best first.</summary>
    public SparseColumns[] Best(int count)
    {
        double[] variances = [.. kinds.Select(column => scores[column, column])];
        List<Choice> beam = [new Choice([], [], variances, Worth: 0)];
        for (int step = 0; step < components; step++)
        {
            beam = Extend(beam);
        }

        IEnumerable<Choice> untried = beam.Where(choice => !tried.Contains(Key(choice.Kinds))).Take(count);
        return [.. untried.Select(choice => all.SelectColumns(choice.Kinds.Select(kind => kinds[kind])))];
    }

    private static string Key(int[] chosen) => string.Join(',', chosen.Order());

    private double Cost(int column) => price * all[column].Count;

    /// <summary>Returns each column's kind.</summary>
    private int[] SortIntoKinds()
    {
        int[] kindOf = new int[all.Columns];
        foreach (int column in Enumerable.Range(0, all.Columns).OrderByDescending(j => scores[j, j] - Cost(j)))
        {
            kindOf[column] = kinds.FindIndex(other => AreAlike(column, other));
            if (kindOf[column] < 0)
            {
                kindOf[column] = kinds.Count;
                kinds.Add(column);
            }
        }

        return kindOf;
    }

    private bool AreAlike(int first, int second)
    {
        double covariance = scores[first, second];
        return covariance * covariance >= SameKind * SameKind * scores[first, first] * scores[second, second];
    }

    /// <summary>The best different choices that have one more kind than those given.</summary>
    private List<Choice> Extend(List<Choice> beam)
    {
        var byWorth = new PriorityQueue<(Choice Choice, int Kind), double>();
        foreach (Choice choice in beam)
        {
            for (int kind = 0; kind < kinds.Count; kind++)
            {
                if (choice.Left[kind] > 0)
                {
                    byWorth.Enqueue((choice, kind), -WorthWith(choice, kind));
                }
            }
        }

        var extended = new List<Choice>();
        var keys = new HashSet<string>();
        while (extended.Count < BeamWidth && byWorth.Count > 0)
        {
            (Choice choice, int kind) = byWorth.Dequeue();
            if (keys.Add(Key([.. choice.Kinds, kind])))
            {
                extended.Add(With(choice, kind));
            }
        }

        return extended;
    }

    private double WorthWith(Choice choice, int kind) => choice.Worth + choice.Left[kind] - Cost(kinds[kind]);

    /// <summary>One more step of a Cholesky factorisation of the kinds' score covariance.</summary>
    private Choice With(Choice choice, int kind)
    {
        double[] shared = new double[kinds.Count];
        PaddedColumns.Gather(scores.Row(kinds[kind]), [.. kinds], shared);
        foreach (double[] earlier in choice.Shared)
        {
            Simd.Best.Combine(1, shared, -earlier[kind], earlier, shared);
        }

        Simd.Best.Combine(1 / Math.Sqrt(choice.Left[kind]), shared, 0, shared, shared);
        double[] left = new double[kinds.Count];
        Simd.Best.Hadamard(shared, shared, left);
        Simd.Best.Combine(1, choice.Left, -1, left, left);
        left[kind] = 0;
        return new Choice([.. choice.Kinds, kind], [.. choice.Shared, shared], left, WorthWith(choice, kind));
    }

    /// <param name="Kinds">The kinds chosen so far.</param>
    /// <param name="Shared">
    /// For each of those, every kind's covariance with what is new in it, at unit variance.
    /// </param>
    /// <param name="Left">The variance that they leave of every kind.</param>
    /// <param name="Worth">Their adjusted variance, less the price of their non-zeros.</param>
    private sealed record Choice(int[] Kinds, double[][] Shared, double[] Left, double Worth);
}
