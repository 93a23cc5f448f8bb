using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Counts;

/// <summary>
/// Starts components as clusters: a variable, and the relatives that share the most unexplained variance with it. A
/// tight cluster found this way need not show in the leading eigenvectors.
/// </summary>
/// <param name="pca">The problem.</param>
/// <param name="strengths">
/// How promising each variable is as a centre, from <see cref="Kinship"/>. Without them, all centres are drawn blind.
/// </param>
internal sealed class ClusterSeeds(PcaProblem pca, double[]? strengths = null)
{
    /// <summary>Each variable that is tried as the centre of a new component costs a column of L.</summary>
    private const int MostCentres = 24;

    /// <summary>So many columns fill the kernels' widest tile, and more at once would only take more memory.</summary>
    private const int CentresAtOnce = 6;

    /// <summary>
    /// With many variables, a random cluster tries that many, or a half, a quarter or an eighth as many.
    /// </summary>
    private const int Halvings = 3;

    /// <summary>At most one variable in so many is tried, or the same one would win every time.</summary>
    private const int VariablesPerCentre = 8;

    /// <summary>The members of a cluster all rank high, so it takes many centres to meet several clusters.</summary>
    private const int CentresPerTightCluster = 16;

    /// <summary>A cluster is sought among so many times its size of its centre's relatives.</summary>
    private const int RelativesPerMember = 2;

    /// <summary>A variable with less than this share of its variance left has only rounding left.</summary>
    private const double ExhaustedShare = 1e-9;

    public bool IsRanked => strengths is not null;

    /// <summary>X with random clusters in the given columns, each of the size given for it.</summary>
    public SparseColumns Reseed(SparseColumns x, int[] columns, Func<int, int> size, Random random)
    {
        foreach (int j in columns)
        {
            x = x.With(j, SparseColumn.Empty);
        }

        int tries = Tries(random);
        foreach (int j in columns)
        {
            using Unexplained rest = LeftBy(x);
            x = x.With(j, BestAround(DrawCentres(rest, tries, random), rest, size(j)));
        }

        return x;
    }

    /// <summary>A start with a given first component, and then each time the strongest cluster that is left.</summary>
    public SparseColumns Complete(SparseColumn first, Func<int, int> size)
    {
        SparseColumns x = SparseColumns.Zeros(pca.Size, pca.Components).With(0, first);
        for (int j = 1; j < pca.Components; j++)
        {
            using Unexplained rest = LeftBy(x);
            x = x.With(j, BestAround(Selection.Largest(StrengthsLeft(rest), MostCentres), rest, size(j)));
        }

        return x;
    }

    /// <summary>
    /// The best single components that climbs from the strongest centres reach, best first and no two alike.
    /// </summary>
    public SparseColumn[] Tightest(int size, int count)
    {
        int wanted = Math.Max(count * CentresPerTightCluster, 2 * MostCentres);
        int[] centres = Selection.Largest(strengths, Math.Min(wanted, Math.Max(count, pca.Size / VariablesPerCentre)));
        int[][] batches = [.. centres.Chunk(CentresAtOnce)];
        Candidate[][] found = Workers.Map(batches.Length, batch => ClimbNearEach(batches[batch], size));
        return
        [
            .. found
                .SelectMany(clusters => clusters)
                .DistinctBy(cluster => string.Join(',', cluster.Loadings[0].Rows))
                .OrderByDescending(cluster => cluster.Variance)
                .Take(count)
                .Select(cluster => cluster.Loadings[0]),
        ];
    }

    /// <summary>Empty columns explain nothing, and would only widen the product.</summary>
    private Unexplained LeftBy(SparseColumns x) =>
        new(pca.Searched, x.SelectColumns(Enumerable.Range(0, x.Columns).Where(j => x[j].Count > 0)));

    private Candidate[] ClimbNearEach(int[] centres, int size)
    {
        using PaddedColumns columns = pca.Searched.Columns(centres);
        var clusters = new Candidate[centres.Length];
        for (int k = 0; k < centres.Length; k++)
        {
            clusters[k] = ClimbNear(columns.Entries(k), size);
        }

        return clusters;
    }

    /// <summary>The truncated power method among the closest relatives of a centre, from its column of L.</summary>
    private Candidate ClimbNear(ReadOnlySpan<double> column, int size)
    {
        int[] relatives = Selection.Largest(column, RelativesPerMember * size);
        using var closest = new PaddedColumns(relatives.Length, 1);
        PaddedColumns.Gather(column, relatives, closest.Values);
        var budget = Budget.PerComponent([size]);
        budget.Truncate(closest);
        var start = new SparseColumns(relatives.Length, [SparseColumn.Of(closest.Values)]);

        using var ascent = new ThresholdedAscent(pca.Searched.Restrict(relatives), 1);
        ascent.StartAt(start, earlier: null);
        return (ascent.Climb(budget, Patience.Settling, Phases.Climb) ?? new Candidate(start, 0)).ScatterRows(
            relatives,
            pca.Size
        );
    }

    /// <summary>Of some centres, the cluster around the one whose relatives share the most variance with it.</summary>
    private static SparseColumn BestAround(int[] centres, Unexplained rest, int size)
    {
        var best = SparseColumn.Unit(centres[0]);
        double mostShared = 0;
        foreach (int[] batch in centres.Chunk(CentresAtOnce))
        {
            using PaddedColumns columns = rest.Columns(batch);
            for (int k = 0; k < batch.Length; k++)
            {
                ReadOnlySpan<double> column = columns.Entries(k);
                (int[] relatives, double[] values) = SparseColumn.Of(column, Selection.Largest(column, size));
                double squares = Simd.Best.Dot(values, values);
                double shared = squares / rest.Variances[batch[k]];
                if (rest.Share(batch[k]) > ExhaustedShare && shared > mostShared)
                {
                    mostShared = shared;
                    Simd.Best.Combine(1 / Math.Sqrt(squares), values, 0, values, values);
                    best = SparseColumn.Of(values).Scatter(relatives);
                }
            }
        }

        return best;
    }

    /// <summary>
    /// How many centres to draw. The best of many is a good cluster, and the best of few is a new one.
    /// </summary>
    private int Tries(Random random)
    {
        int most = Math.Max(2, pca.Size / VariablesPerCentre);
        return most < MostCentres ? 1 + random.Next(most) : MostCentres >> random.Next(Halvings + 1);
    }

    /// <summary>Draws different variables, in proportion to their unexplained variance.</summary>
    private int[] DrawCentres(Unexplained rest, int count, Random random)
    {
        if (strengths is null)
        {
            return WeightedDraws.Distinct(rest.Variances, count, random);
        }

        int[] pool = Pool(rest, count, random);
        double[] variances = new double[pool.Length];
        PaddedColumns.Gather(rest.Variances, pool, variances);
        return Array.ConvertAll(WeightedDraws.Distinct(variances, count, random), k => pool[k]);
    }

    /// <summary>
    /// The strongest variables, from just enough to all of them, evenly on a logarithmic scale. A small pool follows
    /// the ranking, and a large one finds what it misses.
    /// </summary>
    private int[] Pool(Unexplained rest, int least, Random random)
    {
        double size = least * Math.Pow((double)pca.Size / least, random.NextDouble());
        return Selection.Largest(StrengthsLeft(rest), (int)Math.Ceiling(size));
    }

    /// <summary>Scores that explain a part of a variable explain about that part of its cluster.</summary>
    private double[] StrengthsLeft(Unexplained rest)
    {
        double[] left = new double[pca.Size];
        Simd.Best.Quotient(rest.Variances, pca.Searched.Diagonal, left);
        Simd.Best.Hadamard(left, strengths, left);
        return left;
    }
}
