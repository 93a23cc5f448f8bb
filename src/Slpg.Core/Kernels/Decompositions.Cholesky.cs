namespace Slpg.Kernels;

// MathNet's Cholesky factorisation rejects singular matrices, and sparse components of collinear data produce them.
internal static partial class Decompositions
{
    /// <summary>A few hundred roundings: a column that adds a smaller share of itself adds only noise.</summary>
    private const double RoundingShare = 1e-13;

    /// <summary>
    /// For a Gram matrix C, the unit upper triangular U with UᵀCU diagonal, and that diagonal: what each column adds
    /// to those before it. A column that adds less than <paramref name="negligible"/> of its own size adds zero.
    /// </summary>
    public static (Matrix Transform, double[] Added) Decorrelate(Matrix gram, double negligible = RoundingShare)
    {
        int size = gram.Rows;
        Matrix transform = Matrix.Identity(size);
        Matrix unexplained = gram.Clone();
        double[] added = new double[size];
        for (int j = 0; j < size; j++)
        {
            // Asked this way round, a NaN adds nothing.
            bool addsSomething = unexplained[j, j] > negligible * gram[j, j];
            if (addsSomething)
            {
                added[j] = unexplained[j, j];
                RegressLaterColumnsOn(j, unexplained, transform);
            }
        }

        return (transform, added);
    }

    /// <summary>R⁻¹ for the Cholesky factor R of a Gram matrix, with zero columns where the rank falls short.</summary>
    public static Matrix Whitening(Matrix gram, out int rank, double negligible = RoundingShare)
    {
        (Matrix transform, double[] added) = Decorrelate(gram, negligible);
        rank = added.Count(value => value > 0);
        return Matrix.Create(gram.Rows, gram.Rows, (i, j) => added[j] > 0 ? transform[i, j] / Math.Sqrt(added[j]) : 0);
    }

    public static bool IsPositiveDefinite(Matrix symmetric) => !Pivots(symmetric).Contains(0);

    /// <summary>
    /// The diagonal of the Cholesky factor, with zeros from the first row at which the matrix is not positive definite.
    /// </summary>
    public static double[] Pivots(Matrix symmetric) => FactorizeBelowDiagonal(symmetric.Clone());

    /// <summary>
    /// The lower triangular F with FFᵀ equal to the matrix, or null if that is not positive definite.
    /// </summary>
    public static Matrix? Cholesky(Matrix symmetric)
    {
        Matrix factor = symmetric.Clone();
        double[] pivots = FactorizeBelowDiagonal(factor);
        for (int i = 0; i < pivots.Length; i++)
        {
            factor.Row(i)[i..].Clear();
            factor[i, i] = pivots[i];
        }

        return pivots.Contains(0) ? null : factor;
    }

    /// <summary>Overwrites what is below the diagonal with the Cholesky factor, and returns its diagonal.</summary>
    private static double[] FactorizeBelowDiagonal(Matrix factor)
    {
        double[] pivots = new double[factor.Rows];
        for (int i = 0; i < pivots.Length; i++)
        {
            Session.ThrowIfCancelled();
            Span<double> row = factor.Row(i);
            for (int j = 0; j < i; j++)
            {
                row[j] = (row[j] - Simd.Best.Dot(row[..j], factor.Row(j))) / pivots[j];
            }

            double square = row[i] - Simd.Best.Dot(row[..i], row);
            if (square <= 0 || double.IsNaN(square))
            {
                break;
            }

            pivots[i] = Math.Sqrt(square);
        }

        return pivots;
    }

    /// <summary>Takes column j's part out of each later column. Only the upper triangles are kept up.</summary>
    private static void RegressLaterColumnsOn(int j, Matrix unexplained, Matrix transform)
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        int size = unexplained.Rows;
        ReadOnlySpan<double> pivotRow = unexplained.Row(j);
        Span<double> weights = transform.Data;
        for (int later = j + 1; later < size; later++)
        {
            cancellation.ThrowIfCancellationRequested();
            double slope = pivotRow[later] / pivotRow[j];
            Span<double> laterRow = unexplained.Row(later);
            for (int i = later; i < size; i++)
            {
                laterRow[i] -= slope * pivotRow[i];
            }

            for (int i = 0; i <= j; i++)
            {
                weights[(i * size) + later] -= slope * weights[(i * size) + j];
            }
        }
    }
}
