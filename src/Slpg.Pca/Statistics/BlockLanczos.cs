using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Stiefel;

namespace Slpg.Pca.Statistics;

/// <summary>
/// Leading eigenpairs by the block Lanczos method (Golub and Underwood, 1977). It keeps every vector that it has
/// multiplied, and so needs far fewer products than <see cref="SubspaceIteration"/>. That pays where a product is a
/// pass over sparse rows.
/// </summary>
internal sealed class BlockLanczos(CovarianceOperator covariance)
{
    /// <summary>One vector register, and so hardly dearer than a single column.</summary>
    private const int Width = 4;

    private const int MostBlocks = 64;

    /// <summary>It takes at least this many vectors for each pair that is wanted, and often twice as many.</summary>
    private const int VectorsPerPair = 4;

    /// <summary>Solving the small problem costs about as much as a step, so it is done only every few.</summary>
    private const int StepsPerCheck = 3;

    /// <summary>A direction with less of a block's square than this is rounding.</summary>
    private const double LeastShare = 1e-12;

    /// <summary>Eigenvalues within so many tolerances of each other are as good as equal.</summary>
    private const double CopyMargin = 10;

    private readonly List<Tall> blocks = [];

    /// <summary>L in the basis of the blocks.</summary>
    private readonly Matrix projected = new(Width * MostBlocks, Width * MostBlocks);

    /// <summary>
    /// So many pairs, of which the first are converged. Null if that takes too many vectors, or if an eigenvalue may be
    /// repeated more often than a block can show.
    /// </summary>
    public LeadingEigen? Run(int exact, int count, double tolerance)
    {
        if (2 * VectorsPerPair * count > Width * MostBlocks)
        {
            return null;
        }

        Tall next = StartingPoints.Random(covariance.Size, Width, RandomStreams.EigenvectorStart());
        while (blocks.Count < MostBlocks)
        {
            Session.Progress(() => "Leading eigenvectors");
            Tall rest = Extend(next);
            Matrix squares = Products.Gram(rest);
            if (Width * blocks.Count >= VectorsPerPair * count && blocks.Count % StepsPerCheck == 0)
            {
                int size = Width * blocks.Count;
                (double[] values, Matrix vectors) = Decompositions.Eigen(
                    Matrix.Create(size, size, (i, j) => projected[i, j])
                );
                if (Enumerable.Range(0, exact).All(j => Residual(squares, vectors, j) <= tolerance * values[j]))
                {
                    bool MayHideCopy(int j) =>
                        j + Width <= exact && values[j] - values[j + Width - 1] < CopyMargin * tolerance * values[j];
                    return Enumerable.Range(0, exact).Any(MayHideCopy)
                        ? null
                        : new(values[..count], Combine(vectors, count));
                }
            }

            if (!(Decompositions.Eigen(squares).Values[^1] > LeastShare * Math.Pow(projected[0, 0], 2)))
            {
                return null;
            }

            next = Orthonormal.Complete(rest);
        }

        return null;
    }

    /// <summary>
    /// A pair's residual is the rest of the last block's product, times that block's part in the vector.
    /// </summary>
    private static double Residual(Matrix squares, Matrix vectors, int pair)
    {
        Matrix part = Matrix.Create(Width, 1, (i, _) => vectors[vectors.Rows - Width + i, pair]);
        return Math.Sqrt(Math.Abs(part.Dot(squares * part)));
    }

    /// <summary>Adds a block, and gives what is new in its product.</summary>
    private Tall Extend(Tall block)
    {
        blocks.Add(block);
        Tall rest = covariance.Apply(block);
        int last = Width * (blocks.Count - 1);

        // The latest blocks hold nearly all of it, so they go first, and what is left of the others is exact.
        for (int k = blocks.Count - 1; k >= 0; k--)
        {
            Matrix overlap = Products.Gram(blocks[k], rest);
            Products.Multiply(blocks[k], -overlap, rest, 1);
            for (int i = 0; i < Width; i++)
            {
                for (int j = 0; j < Width; j++)
                {
                    projected[(Width * k) + i, last + j] = overlap[i, j];
                    projected[last + j, (Width * k) + i] = overlap[i, j];
                }
            }
        }

        return rest;
    }

    private Tall Combine(Matrix vectors, int count)
    {
        var result = new Tall(covariance.Size, count);
        for (int k = 0; k < blocks.Count; k++)
        {
            Products.Multiply(blocks[k], Matrix.Create(Width, count, (i, j) => vectors[(Width * k) + i, j]), result, 1);
        }

        return Orthonormal.Complete(result);
    }
}
