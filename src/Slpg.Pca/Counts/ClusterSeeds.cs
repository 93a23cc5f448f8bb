using System.Collections.Concurrent;
using Slpg.Kernels;
using Slpg.Pca.Problems;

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

    /// <summary>Keeps an exponential draw of exactly zero from being divided by.</summary>
    private const double LeastDraw = 1e-300;

    /// <summary>
    /// Room for the centres' columns, by their number. On wide data, allocating it takes as long as filling it.
    /// </summary>
    private readonly ConcurrentDictionary<int, ConcurrentStack<Tall>> spareColumns = new();

    public bool IsRanked => strengths is not null;

    /// <summary>A start in which each component is a random cluster of what the earlier ones leave.</summary>
    public Tall SeedAll(Func<int, int> size, Random random) =>
        Reseed(pca.Eigenvectors, [.. Enumerable.Range(0, pca.Components)], size, random);

    /// <summary>A copy of X in which the given columns are random clusters, each of the size given for it.</summary>
    public Tall Reseed(Tall x, int[] columns, Func<int, int> size, Random random)
    {
        Tall result = x.Clone();
        foreach (int j in columns)
        {
            result.SetColumn(j, new double[x.Rows]);
        }

        int tries = Tries(random);
        foreach (int j in columns)
        {
            var rest = new Unexplained(pca.Operator, result);
            result.SetColumn(j, BestAround(DrawCentres(rest, tries, random), rest, size(j)));
        }

        return result;
    }

    /// <summary>A start with a given first component, and then each time the strongest cluster that is left.</summary>
    public Tall Complete(double[] first, Func<int, int> size)
    {
        var result = new Tall(pca.Size, pca.Components);
        result.SetColumn(0, first);
        for (int j = 1; j < pca.Components; j++)
        {
            var rest = new Unexplained(pca.Operator, result);
            result.SetColumn(j, BestAround(Selection.Largest(StrengthsLeft(rest), MostCentres), rest, size(j)));
        }

        return result;
    }

    /// <summary>
    /// The best single components that climbs from the strongest centres reach, best first and no two alike.
    /// </summary>
    public double[][] Tightest(int size, int count)
    {
        int wanted = Math.Max(count * CentresPerTightCluster, 2 * MostCentres);
        int[] centres = Selection.Largest(strengths, Math.Min(wanted, Math.Max(count, pca.Size / VariablesPerCentre)));
        int[][] batches = [.. centres.Chunk(MostCentres)];
        Cluster[][] found = Workers.Map(batches.Length, batch => ClimbNearEach(batches[batch], size));
        return
        [
            .. found
                .SelectMany(clusters => clusters)
                .DistinctBy(cluster => string.Join(',', cluster.Members))
                .OrderByDescending(cluster => cluster.Found.Variance)
                .Take(count)
                .Select(cluster => cluster.Found.Loadings.ScatterRows(cluster.Relatives, pca.Size).Column(0)),
        ];
    }

    private Cluster[] ClimbNearEach(int[] centres, int size)
    {
        Tall columns = RoomFor(centres);
        pca.Operator.GetColumns(centres, columns);
        double[] column = new double[pca.Size];
        var clusters = new Cluster[centres.Length];
        for (int k = 0; k < centres.Length; k++)
        {
            columns.GetColumn(k, column);
            clusters[k] = ClimbNear(column, size);
        }

        SpareRoom(centres).Push(columns);
        return clusters;
    }

    /// <summary>The truncated power method among the closest relatives of a centre, from its column of L.</summary>
    private Cluster ClimbNear(double[] column, int size)
    {
        int[] relatives = Selection.Largest(column, RelativesPerMember * size);
        var start = new PaddedColumns(relatives.Length, 1);
        Array.ConvertAll(relatives, i => column[i]).CopyTo(start.Values, 0);
        var budget = Budget.PerComponent([size]);
        budget.Truncate(start);

        var ascent = new ThresholdedAscent(pca.Operator.Restrict(relatives), 1);
        ascent.StartAt(start.ToTall(), earlier: null);
        return new Cluster(relatives, ascent.Climb(budget, Phases.Climb) ?? new Candidate(start.ToTall(), 0));
    }

    /// <summary>Of some centres, the cluster around the one whose relatives share the most variance with it.</summary>
    private double[] BestAround(int[] centres, Unexplained rest, int size)
    {
        Tall columns = RoomFor(centres);
        rest.GetColumns(centres, columns);
        double[] column = new double[pca.Size];
        double[] best = new double[pca.Size];
        best[centres[0]] = 1;
        double mostShared = 0;
        for (int k = 0; k < centres.Length; k++)
        {
            columns.GetColumn(k, column);
            int[] relatives = Selection.Largest(column, size);
            double squares = relatives.Sum(i => column[i] * column[i]);
            double shared = squares / rest.Variance(centres[k]);
            if (rest.Share(centres[k]) <= ExhaustedShare || shared <= mostShared)
            {
                continue;
            }

            mostShared = shared;
            Array.Clear(best);
            foreach (int i in relatives)
            {
                best[i] = column[i] / Math.Sqrt(squares);
            }
        }

        SpareRoom(centres).Push(columns);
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

    private ConcurrentStack<Tall> SpareRoom(int[] centres) => spareColumns.GetOrAdd(centres.Length, _ => new());

    private Tall RoomFor(int[] centres) =>
        SpareRoom(centres).TryPop(out Tall? spare) ? spare : new Tall(pca.Size, centres.Length);

    /// <summary>
    /// Draws variables without replacement, in proportion to their unexplained variance, as those with the largest
    /// ratio of it to an exponential draw (Efraimidis and Spirakis, 2006).
    /// </summary>
    private int[] DrawCentres(Unexplained rest, int count, Random random)
    {
        int[] pool = Pool(rest, count, random);
        double[] keys = Array.ConvertAll(pool, i => rest.Variance(i) / (LeastDraw - Math.Log(1 - random.NextDouble())));
        return Array.ConvertAll(Selection.Largest(keys, count), k => pool[k]);
    }

    /// <summary>
    /// The strongest variables, from just enough to all of them, evenly on a logarithmic scale. A small pool follows
    /// the ranking, and a large one finds what it misses.
    /// </summary>
    private int[] Pool(Unexplained rest, int least, Random random)
    {
        if (strengths is null)
        {
            return [.. Enumerable.Range(0, pca.Size)];
        }

        double size = least * Math.Pow((double)pca.Size / least, random.NextDouble());
        return Selection.Largest(StrengthsLeft(rest), (int)Math.Ceiling(size));
    }

    /// <summary>Scores that explain a part of a variable explain about that part of its cluster.</summary>
    private double[] StrengthsLeft(Unexplained rest)
    {
        double[] left = [.. strengths!];
        for (int i = 0; i < left.Length; i++)
        {
            left[i] *= rest.Share(i);
        }

        return left;
    }

    /// <summary>A component over a centre's relatives alone.</summary>
    private sealed record Cluster(int[] Relatives, Candidate Found)
    {
        public IEnumerable<int> Members => Relatives.Where((_, k) => Found.Loadings[k, 0] != 0);
    }
}
