using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>
/// The search for a number of variables that all components share. On a given set, the answer is ordinary PCA.
/// </summary>
internal sealed class RowSearch(PcaProblem pca, int count, SolverOptions options) : CountSearch(pca, options)
{
    /// <summary>With more variables than this for each component, the best set is made of clusters.</summary>
    private const int FewPerComponent = 3;

    /// <summary>Two steps down from four times the count are enough for a start that is one of many.</summary>
    private static readonly Taper Brief = Taper.Steep(4);

    protected override int Count => count;

    protected override int FixedStarts => 1;

    /// <summary>A quick answer from one start.</summary>
    public static Tall Sketch(PcaProblem pca, Tall start, int count) =>
        new RowSearch(pca, count, new())
            .Shrink(SparseColumns.From(start), Taper.Steep(double.MaxValue))
            .Loadings.ToTall();

    protected override Outcome Optimize(Tall loadings) => SupportRefit.OnRows(Pca, loadings, Options);

    protected override int ClusterSize(int component) => (count + Pca.Components - 1 - component) / Pca.Components;

    protected override Candidate FromClusters(SparseColumns start) => Shrink(start, Taper.None);

    /// <summary>The eigenvectors, and then random parts of the leading subspace.</summary>
    protected override Candidate Start(int index, Random random) =>
        index < FixedStarts
            ? Shrink(SparseColumns.From(Pca.Eigenvectors), Taper.FromAll)
            : Shrink(SparseColumns.From(Pca.Mixture(Pca.Subspace, random)), Brief);

    protected override Candidate Continue(SparseColumns warm, Trail? trail)
    {
        double excess = (double)warm.UsedRows().Count / count;
        return new RowAscent(Pca, count, trail).Shrink(warm, Taper.Gentle(excess));
    }

    protected override Candidate? Detour(Candidate candidate, double factor)
    {
        int other = (int)Math.Clamp(count * factor, Pca.Components, Pca.Size);
        if (other == count)
        {
            return null;
        }

        Candidate there = new RowAscent(Pca, other, candidate.Trail, Phases.Detour).Climb(candidate.Loadings);
        return new RowAscent(Pca, count, there.Trail, Phases.Detour).Shrink(there.Loadings, Taper.Creeping(factor));
    }

    protected override Candidate Redraw(Candidate candidate, int[] components, Random random)
    {
        // Shared variables belong to no one component until a rotation separates them.
        int[] used = candidate.Loadings.UsedRows().ToArray();
        Tall rotated = StartingPoints.Varimax(candidate.Loadings.SelectRows(used).ToTall());
        SparseColumns separated = SparseColumns.From(rotated).ScatterRows(used, Pca.Size);
        SparseColumns start = Seeds.Reseed(separated, components, j => RandomSize(j, random), random);
        return new RowAscent(Pca, count, candidate.Trail, Phases.Redraw).Climb(start);
    }

    /// <summary>
    /// With hardly more variables than components, the best set is nearly collinear without being a cluster, and no
    /// ascent leads to it. Exchanges from a set that is partly random do.
    /// </summary>
    protected override IEnumerable<Attempt> FurtherShakes(Candidate candidate, int detours)
    {
        Candidate ReplaceHalf(Random random)
        {
            int[] members = candidate.Loadings.UsedRows().ToArray();
            int[] outsiders = [.. Enumerable.Range(0, Pca.Size).Except(members)];
            random.Shuffle(members);
            random.Shuffle(outsiders);
            int[] rows = [.. members.Take(count / 2).Concat(outsiders).Concat(members).Distinct().Take(count).Order()];
            return new RowAscent(Pca, count, candidate.Trail, Phases.Redraw).MoveTo(rows, candidate);
        }

        bool isFew = count <= FewPerComponent * Pca.Components && Options.Uses(SearchPart.Replacements);
        return Enumerable.Repeat<Attempt>(ReplaceHalf, isFew ? 2 * detours : 0);
    }

    protected override Candidate Exchange(Candidate candidate, int effort) =>
        new RowExchange(Pca, count, Options).Improve(candidate, effort);

    /// <summary>From a half to twice an even share, since the best components are seldom of one size.</summary>
    private int RandomSize(int component, Random random)
    {
        double factor = Math.Pow(2, (2 * random.NextDouble()) - 1);
        return Math.Clamp((int)Math.Round(factor * ClusterSize(component)), 1, count);
    }

    private Candidate Shrink(SparseColumns start, Taper taper) => new RowAscent(Pca, count).Shrink(start, taper);
}
