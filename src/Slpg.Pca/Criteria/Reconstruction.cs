using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Problems;
using Slpg.Pca.Regressing;
using Slpg.Stiefel;

namespace Slpg.Pca.Criteria;

/// <summary>
/// The variance of the whole table that regression on the scores gives back. It finds variables that stand for the
/// rest, and takes no second one from a group that the first speaks for.
/// </summary>
internal sealed class Reconstruction : ICriterion
{
    private const int MostStarts = 8;

    private Reconstruction() { }

    public static Reconstruction Instance { get; } = new();

    public string Name => Model.Representative;

    public double Value(PcaProblem pca, Tall x) => new TargetObjective(pca.Operator).Explained(x);

    /// <summary>So many variables give back every row exactly.</summary>
    public int MostVariables(PcaProblem pca) => (int)Math.Min(pca.Size, pca.Covariance.MostComponents);

    public int DefaultStarts(PcaProblem pca, long? count, SolverOptions options) =>
        Math.Min(MostStarts, SearchEffort.DefaultStarts(pca, count, options));

    public Problem Smooth(PcaProblem pca, bool mayRound) => new(new TargetObjective(pca.Operator), Regularizer: null);

    public ICountSearch SearchEntries(PcaProblem pca, Budget budget, SolverOptions options) =>
        new OwnRepresentatives(pca, budget, options);

    public ICountSearch SearchRows(PcaProblem pca, int count, SolverOptions options) =>
        new SharedRepresentatives(pca, count, options);
}
