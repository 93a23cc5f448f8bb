using Slpg.Kernels;
using Slpg.Pca.Criteria;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;
using Slpg.Stiefel;

namespace Slpg.Pca.Fitting;

/// <summary>Poses PCA of a covariance for any method to run on.</summary>
internal static class PosedPca
{
    /// <summary>Ordinary PCA. The eigenvectors are its answer, so by default it starts from a random point.</summary>
    public static PosedProblem Ordinary(Covariance covariance, int components, SolverOptions options)
    {
        var pca = new PcaProblem(covariance, components, ScoreVariance.Instance);
        var problem = new Problem(new TraceObjective(pca.Operator), Regularizer: null);
        Random random = RandomStreams.Start(options.Seed, 0);
        Tall start = pca.Initial(options) ?? StartingPoints.Random(pca.Size, components, random);
        return new PosedProblem(problem, start) { Expand = pca.ToAllVariables };
    }

    /// <summary>PCA with a penalty, which by default starts from the eigenvectors, as a fit does.</summary>
    public static PosedProblem Penalized(
        Covariance covariance,
        int components,
        Sparsity.Penalized penalty,
        SolverOptions options
    )
    {
        var pca = new PcaProblem(covariance, components, ScoreVariance.Instance);
        Problem problem = PenalizedFit.Problem(pca, penalty, mayRound: false);
        Tall start = pca.Initial(options) ?? pca.Eigenvectors;
        return new PosedProblem(problem, start) { Expand = pca.ToAllVariables };
    }
}
