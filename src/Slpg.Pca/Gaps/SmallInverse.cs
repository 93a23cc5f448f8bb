using Slpg.Kernels;

namespace Slpg.Pca.Gaps;

/// <summary>Inverts in place, since a fit through gaps inverts a tiny matrix for each row and variable.</summary>
internal static class SmallInverse
{
    /// <summary>Gauss-Jordan elimination, which needs no pivoting on a positive definite matrix.</summary>
    public static void Invert(Span<double> matrix, int size)
    {
        Simd kernels = Simd.Best;
        for (int pivot = 0; pivot < size; pivot++)
        {
            Span<double> pivotRow = matrix.Slice(pivot * size, size);
            double reciprocal = 1 / pivotRow[pivot];
            pivotRow[pivot] = 1;
            kernels.Combine(reciprocal, pivotRow, 0, pivotRow, pivotRow);
            for (int i = 0; i < size; i++)
            {
                if (i != pivot)
                {
                    Span<double> row = matrix.Slice(i * size, size);
                    double multiple = row[pivot];
                    row[pivot] = 0;
                    kernels.Combine(1, row, -multiple, pivotRow, row);
                }
            }
        }
    }
}
