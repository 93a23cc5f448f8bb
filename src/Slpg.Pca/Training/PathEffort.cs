using Slpg.Pca.Problems;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>
/// How many fresh starts the fits of a path get, beside their warm start. A dense level has few local optima and dear
/// steps, so it gets fewer than a sparse one. This depends on sizes alone, so the result does not depend on the
/// machine.
/// </summary>
/// <param name="MostStarts">What a level gets if starts cost next to nothing.</param>
/// <param name="FewestStarts">What it gets however much they cost.</param>
/// <param name="SparseStarts">The work that it may take, in starts at the sparsest level.</param>
/// <param name="SmallWork">
/// Further work that is too little to notice, so that a small problem gets the most starts.
/// </param>
internal sealed record PathEffort(int MostStarts, int FewestStarts, double SparseStarts, double SmallWork)
{
    /// <summary>What selection costs for each loading, in the multiplications that a row of the data costs.</summary>
    private const double OverheadPerEntry = 50;

    /// <summary>A non-zero takes part in about six times as many steps as a variable that is left out.</summary>
    private const double StepsPerNonZero = 6;
    private const double OverheadPerNonZero = 60;

    /// <summary>With nothing to go on from, the first level needs the eigenvectors and one other start.</summary>
    private const int StartsWithoutWarm = 2;

    /// <summary>For the models that the user gets.</summary>
    public static PathEffort Models { get; } = new(MostStarts: 11, FewestStarts: 1, SparseStarts: 4, SmallWork: 3e6);

    /// <summary>For the fits that only score a level.</summary>
    public static PathEffort Folds { get; } = new(MostStarts: 3, FewestStarts: 0, SparseStarts: 1, SmallWork: 1e6);

    /// <summary>All the starts of a fit, the warm one included.</summary>
    public int Starts(PcaProblem pca, Sparsity request, bool hasWarmStart)
    {
        if (request.CountInAll(pca.Components) is not { } count)
        {
            // A penalised level gets the warm start and the eigenvectors.
            return StartsWithoutWarm;
        }

        double nonZeros = request.Structure.NonZeros(count, pca.Components);
        double rows = pca.Operator.Cost / (2.0 * pca.Size);
        double ofVariables = (double)pca.Components * pca.Size * (rows + OverheadPerEntry);
        double ofNonZeros = StepsPerNonZero * nonZeros * (rows + (OverheadPerNonZero * pca.Components));
        double affordable = ((SparseStarts * ofVariables) + SmallWork) / (ofVariables + ofNonZeros);
        int fresh = (int)Math.Clamp(affordable, FewestStarts, MostStarts);
        return hasWarmStart ? fresh + 1 : Math.Max(fresh + 1, StartsWithoutWarm);
    }
}
