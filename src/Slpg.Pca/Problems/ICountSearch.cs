using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Problems;

/// <summary>Finds the best loadings that it can within one count.</summary>
internal interface ICountSearch
{
    /// <summary>The best of so many starts of the search's own, and of a warm start if there is one.</summary>
    /// <param name="starts">The number of the search's own starts.</param>
    /// <param name="warm">Loadings that may be denser or sparser than the count.</param>
    /// <param name="warmTrail">The iterates that led to them.</param>
    Candidate Run(int starts, SparseColumns? warm = null, Trail? warmTrail = null);

    /// <summary>The same for a fold or a resample, without the work that gains least.</summary>
    Candidate Sketch(int starts, SparseColumns? warm);

    /// <summary>Optimises the values on the candidate's support with SLPG. The trace begins with its trail.</summary>
    Outcome Refit(Candidate candidate);
}
