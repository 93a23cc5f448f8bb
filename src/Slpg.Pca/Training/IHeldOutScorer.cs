using Slpg.Kernels;

namespace Slpg.Pca.Training;

/// <summary>Scores fits on rows that they have not seen. Every figure is a share of the rows' squares.</summary>
internal interface IHeldOutScorer
{
    /// <summary>For weights that turn a row into its decorrelated scores.</summary>
    FoldScore Score(Tall weights);

    /// <summary>The share of the rows that their scores give back, with the slopes that training gave.</summary>
    /// <param name="loadings">What turns a row into its scores.</param>
    /// <param name="slopes">What turns those into a row.</param>
    double Rebuilt(Tall loadings, Tall slopes);
}
