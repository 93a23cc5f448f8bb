using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Pca.Preparing;

/// <summary>
/// The leading directions of some rows, from a few power steps (Halko, Martinsson and Tropp, 2011). Directions of
/// nearly equal variance come out mixed, which does no harm where only their span is used.
/// </summary>
internal static class RoughSubspace
{
    /// <summary>A direction with twice the variance of the rest gains a factor of 32 on them.</summary>
    private const int PowerSteps = 5;

    /// <summary>Orthonormal directions as columns, the strongest first.</summary>
    public static Matrix Of(Tall rows, int rank)
    {
        Matrix directions = StartingPoints.Random(rows.Columns, rank, RandomStreams.EigenvectorStart()).ToMatrix();
        for (int step = 0; step < PowerSteps; step++)
        {
            Matrix pulled = Products.Gram(rows, rows.Times(directions));
            directions = Orthonormal.Complete(Tall.From(pulled / rows.Rows)).ToMatrix();
        }

        return directions * Decompositions.Eigen(Products.Gram(rows.Times(directions))).Vectors;
    }
}
