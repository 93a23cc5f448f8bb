using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Pca.Problems;

/// <summary>What a fit maximises. Values are variances, in the units of the problem's L.</summary>
internal interface ICriterion
{
    /// <summary>What a model calls it.</summary>
    string Name { get; }

    /// <summary>What some loadings are credited with.</summary>
    double Value(PcaProblem pca, Tall x);

    /// <summary>The criterion for some of the rows, which may repeat.</summary>
    ICriterion ForRows(int[] chosen) => this;

    /// <summary>The most variables that a component has any use for.</summary>
    int MostVariables(PcaProblem pca) => pca.Size;

    /// <summary>Loadings at or near the best, if nothing need be zero. A penalised fit starts there.</summary>
    Tall Dense(PcaProblem pca) => pca.Eigenvectors;

    /// <summary>The starts of a search for a count in all, or for a count that is not yet known.</summary>
    int DefaultStarts(PcaProblem pca, long? count, SolverOptions options);

    /// <summary>The smooth problem that a penalty is added to. Each run needs one of its own.</summary>
    /// <param name="pca">The problem.</param>
    /// <param name="mayRound">Whether early steps may be taken in single precision.</param>
    Problem Smooth(PcaProblem pca, bool mayRound);

    /// <summary>The search for a budget of non-zero loadings.</summary>
    ICountSearch SearchEntries(PcaProblem pca, Budget budget, SolverOptions options);

    /// <summary>The search for a number of variables that all components share.</summary>
    ICountSearch SearchRows(PcaProblem pca, int count, SolverOptions options);
}
