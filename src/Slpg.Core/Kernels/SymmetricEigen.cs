namespace Slpg.Kernels;

/// <summary>
/// All eigenpairs of a large symmetric matrix, by the symmetric QR algorithm (Golub and Van Loan, Matrix Computations,
/// section 8.3). It checks for cancellation at every row that it touches. The benchmark measures it beside MathNet.
/// </summary>
internal static class SymmetricEigen
{
    /// <summary>The eigenvalues, largest first, and the eigenvectors as columns.</summary>
    public static (double[] Values, Matrix Vectors) Of(Matrix symmetric)
    {
        Matrix reflectors = symmetric.Symmetric();
        Tridiagonal tridiagonal = Tridiagonalize(reflectors);
        Matrix basis = Householder.TransposedProduct(reflectors, offset: 1);
        double[] values = tridiagonal.Diagonalize(basis);

        int n = values.Length;
        int[] order = [.. Enumerable.Range(0, n).OrderByDescending(k => values[k])];
        double[] sortedValues = Array.ConvertAll(order, k => values[k]);
        Matrix vectors = Matrix.Create(n, n, (i, j) => basis[order[j], i]);
        return (sortedValues, vectors);
    }

    /// <summary>Finds QᵀAQ, and leaves the reflectors that make up Q to the right of A's diagonal.</summary>
    public static Tridiagonal Tridiagonalize(Matrix matrix)
    {
        int n = matrix.Rows;
        double[] diagonal = new double[n];
        double[] offDiagonal = new double[n - 1];
        double[] work = new double[n];
        for (int k = 0; k < n - 1; k++)
        {
            Span<double> reflector = matrix.Row(k)[(k + 1)..];
            diagonal[k] = matrix[k, k];
            offDiagonal[k] = Householder.MakeReflector(reflector);
            ReflectBothSides(matrix, reflector, work.AsSpan(0, reflector.Length));
        }

        diagonal[n - 1] = matrix[n - 1, n - 1];
        return new Tridiagonal(diagonal, offDiagonal);
    }

    /// <summary>
    /// Replaces the block B in the lower right corner with (I − vvᵀ)B(I − vvᵀ). That is B − vwᵀ − wvᵀ, where the
    /// partner w is Bv − (vᵀBv/2)v.
    /// </summary>
    private static void ReflectBothSides(Matrix matrix, ReadOnlySpan<double> reflector, Span<double> partner)
    {
        Simd simd = Simd.Best;
        int corner = matrix.Rows - reflector.Length;
        for (int i = 0; i < reflector.Length; i++)
        {
            Session.ThrowIfCancelled();
            partner[i] = simd.Dot(matrix.Row(corner + i)[corner..], reflector);
        }

        simd.Combine(-simd.Dot(reflector, partner) / 2, reflector, 1, partner, partner);
        for (int i = 0; i < reflector.Length; i++)
        {
            Session.ThrowIfCancelled();
            Span<double> row = matrix.Row(corner + i)[corner..];
            simd.Combine(-reflector[i], partner, 1, row, row);
            simd.Combine(-partner[i], reflector, 1, row, row);
        }
    }
}
