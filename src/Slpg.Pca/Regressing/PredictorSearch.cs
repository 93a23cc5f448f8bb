using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Regressing;

/// <summary>
/// The search for so many variables that predict some targets: forward selection alone. Swaps and further starts would
/// fit the training rows better, and new ones worse.
/// </summary>
internal sealed class PredictorSearch(PcaProblem pca, Tall cross, double ridge, int count, SolverOptions options)
    : RegressionSearch(pca, options)
{
    /// <summary>
    /// The slopes on the first so many variables, for the few combinations of the targets that they explain best.
    /// </summary>
    public static Matrix Weights(SubsetRegression regression, int count, int components)
    {
        Matrix coordinates = regression.Coordinates(count);
        if (components < coordinates.Columns || count < coordinates.Columns)
        {
            Matrix vectors = Decompositions.Eigen(coordinates.Transpose() * coordinates).Vectors;
            coordinates *= Matrix.Create(vectors.Rows, Math.Min(components, count), (i, j) => vectors[i, j]);
        }

        return regression.InVariables(coordinates);
    }

    public override Candidate Run(int starts, SparseColumns? warm = null, Trail? warmTrail = null)
    {
        var regression = new SubsetRegression(new ColumnCache(Pca.Operator), cross.ToColumns(), ridge);
        regression.Grow(count);
        SparseColumns loadings = Spanning(regression.Chosen, Weights(regression, regression.Count, Pca.Components));
        return Reached(loadings, NewObjective().Explained(loadings.ToTall()), earlier: null);
    }

    protected override TargetObjective NewObjective() => new(Pca.Operator, cross, ridge);
}
