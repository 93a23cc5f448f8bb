namespace Slpg.Kernels;

/// <summary>
/// Reflections I − vvᵀ with vᵀv = 2 (Householder, 1958). The vectors that they act on are the rows of a matrix, where
/// they lie whole in memory.
/// </summary>
internal static class Householder
{
    /// <summary>
    /// Replaces a vector with the v whose reflection carries it onto the first axis, and returns where it lands there.
    /// A vector of zeros stays as it is, which stands for no reflection.
    /// </summary>
    public static double MakeReflector(Span<double> vector)
    {
        double largest = Selection.LargestMagnitude(vector);
        if (largest == 0)
        {
            return 0;
        }

        // At this scale the squares can neither overflow nor all vanish.
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] /= largest;
        }

        // It lands on the far side from its first entry, so that the subtraction does not cancel.
        double landing = -Math.CopySign(Math.Sqrt(Simd.Best.Dot(vector, vector)), vector[0]);
        vector[0] -= landing;
        double halfSquaredLength = -landing * vector[0];
        Simd.Best.Combine(1 / Math.Sqrt(halfSquaredLength), vector, 0, vector, vector);
        return landing * largest;
    }

    /// <summary>Reflects the last entries of a vector: as many as the reflector has.</summary>
    public static void Reflect(ReadOnlySpan<double> reflector, Span<double> vector)
    {
        Session.ThrowIfCancelled();
        Span<double> tail = vector[^reflector.Length..];
        Simd.Best.Combine(-Simd.Best.Dot(reflector, tail), reflector, 1, tail, tail);
    }

    /// <summary>
    /// The QR factorisation, in place, of the matrix whose columns are these rows. Row k ends up with column k of R
    /// before entry k, and with reflector k from there on. The result is the diagonal of R.
    /// </summary>
    public static double[] Triangularize(Matrix columns)
    {
        double[] diagonal = new double[columns.Rows];
        for (int k = 0; k < columns.Rows; k++)
        {
            Span<double> reflector = columns.Row(k)[k..];
            diagonal[k] = MakeReflector(reflector);
            for (int later = k + 1; later < columns.Rows; later++)
            {
                Reflect(reflector, columns.Row(later));
            }
        }

        return diagonal;
    }

    /// <summary>
    /// Qᵀ, where Q is the product of the reflections in a square matrix. Row k holds reflector k, from entry
    /// k + <paramref name="offset"/> on.
    /// </summary>
    public static Matrix TransposedProduct(Matrix reflectors, int offset)
    {
        Matrix product = Matrix.Identity(reflectors.Rows);
        Workers.For(product.Rows, axis =>
        {
            // The later reflections leave this axis alone.
            for (int k = axis - offset; k >= 0; k--)
            {
                Reflect(reflectors.Row(k)[(k + offset)..], product.Row(axis));
            }
        });
        return product;
    }
}
