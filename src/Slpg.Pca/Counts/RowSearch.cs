using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>
/// The search for a number of variables that all components share. On a given set, the answer is ordinary PCA.
/// </summary>
internal sealed class RowSearch(PcaProblem pca, int count, SolverOptions options) : CountSearch(pca, options)
{
    /// <summary>A guard against two sets of variables that tie and take turns.</summary>
    private const int MostSteps = 200;

    /// <summary>The scores keep turning for a while on one set, so it must be chosen this many times running.</summary>
    private const int StepsToSettle = 3;

    /// <summary>Good enough to rank sets of variables. The winner is refitted.</summary>
    private const double EigenTolerance = 1e-6;

    /// <summary>Two steps down from four times the count are enough for a start that is one of many.</summary>
    private static readonly Taper Brief = Taper.Steep(4);

    private static readonly Recipe Eigenvectors = new(Origin.Eigenvectors, Taper.FromAll);
    private static readonly Recipe BriefEigenvectors = new(Origin.Eigenvectors, Brief);
    private static readonly Recipe Mixture = new(Origin.RandomMixture, Brief);
    private static readonly Recipe Clusters = new(Origin.RandomClusters, Taper.None);

    private static readonly StartSchedule<Recipe> Schedule = new(
        Opening: [Eigenvectors, BriefEigenvectors],
        Cycle: [Clusters, Mixture, Clusters]
    );

    private enum Origin
    {
        Eigenvectors,

        /// <summary>A random part of the leading subspace.</summary>
        RandomMixture,

        /// <summary>For each component in turn, a random variable and its closest relatives.</summary>
        RandomClusters,
    }

    private int ClusterSize => Math.Max(1, count / Pca.Components);

    /// <summary>A quick answer from one start.</summary>
    public static Tall Sketch(PcaProblem pca, Tall start, int count) =>
        new RowSearch(pca, count, new()).Shrink(start, Taper.Steep(double.MaxValue)).Loadings;

    /// <summary>Ordinary PCA on some of the variables.</summary>
    public static Candidate Solve(PcaProblem pca, int[] rows)
    {
        var eigen = LeadingEigen.Of(pca.Operator.Restrict(rows), pca.Components, tolerance: EigenTolerance);
        return new Candidate(eigen.Vectors.ScatterRows(rows, pca.Size), eigen.Values.Sum());
    }

    public override Outcome Refit(Candidate candidate) => SupportRefit.OnRows(Pca, candidate.Loadings, Options);

    protected override IEnumerable<Attempt> Starts(int count)
    {
        Attempt Scheduled(int index) => random => Follow(Schedule[index], random);
        return Enumerable.Range(0, count).Select(Scheduled);
    }

    protected override Candidate Continue(Tall warm) =>
        Shrink(warm, Supports.UsedRows(warm).Length, Taper.FromAll.Rate);

    protected override Candidate Redraw(Candidate candidate, int component, Random random)
    {
        // Shared variables belong to no one component until a rotation separates them.
        Tall separated = StartingPoints.Varimax(candidate.Loadings);
        Tall start = Unexplained.Reseed(Pca.Operator, separated, [component], _ => ClusterSize, random);
        return Shrink(start, Taper.None);
    }

    protected override Candidate Exchange(Candidate candidate, int effort) =>
        new RowExchange(Pca, count, Options).Improve(candidate, effort);

    private Candidate Follow(Recipe recipe, Random random)
    {
        Tall start = recipe.Origin switch
        {
            Origin.Eigenvectors => Pca.Eigenvectors,
            Origin.RandomMixture => Pca.Mixture(Pca.Subspace, random),
            _ => Unexplained.SeedAll(Pca, _ => ClusterSize, random),
        };
        return Shrink(start, recipe.Taper);
    }

    private Candidate Shrink(Tall x, Taper taper) =>
        Shrink(x, (int)Math.Min(taper.Width * count, Pca.Size), taper.Rate);

    /// <summary>
    /// Keeps the variables that the current scores explain best, and fewer each time. At a fixed count no step loses
    /// variance.
    /// </summary>
    private Candidate Shrink(Tall x, int allowed, double rate)
    {
        int[] kept = [];
        int settledSteps = 0;
        for (int step = 0; step < MostSteps && settledSteps < StepsToSettle; step++)
        {
            Session.ThrowIfCancelled();
            var regression = new Unexplained(Pca.Operator, x);
            allowed = Math.Max(count, (int)(rate * allowed));
            int[] chosen = Selection.Largest(regression.Explained, allowed);

            bool isSettled = allowed == count && chosen.AsSpan().SequenceEqual(kept);
            settledSteps = isSettled ? settledSteps + 1 : 0;
            kept = chosen;
            x = regression.Covariances.SelectRows(kept).ScatterRows(kept, Pca.Size);
        }

        return Solve(Pca, kept);
    }

    private sealed record Recipe(Origin Origin, Taper Taper);
}
