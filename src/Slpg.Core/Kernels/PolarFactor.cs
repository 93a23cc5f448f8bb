namespace Slpg.Kernels;

/// <summary>The orthogonal UVᵀ nearest to a large square matrix M = UΣVᵀ, in steps that can be cancelled.</summary>
internal static class PolarFactor
{
    /// <summary>
    /// V comes from the eigenvectors of MᵀM, and U from the QR factorisation of MV = UΣ, so the result is orthogonal
    /// to rounding even if M is singular. Forming MᵀM loses singular values below 1e-8 of the largest. Their directions
    /// are paired arbitrarily, which moves the distance to M by no more than their size.
    /// </summary>
    public static Matrix Of(Matrix square)
    {
        double largest = 0;
        for (int i = 0; i < square.Rows; i++)
        {
            Session.ThrowIfCancelled();
            largest = Math.Max(largest, Selection.LargestMagnitude(square.Row(i)));
        }

        if (largest == 0)
        {
            return Matrix.Identity(square.Rows);
        }

        // At this scale the squares can neither overflow nor all vanish.
        Matrix transposed = (square / largest).Transpose();
        Matrix gram = transposed * transposed.Transpose();
        Matrix rightVectors = SymmetricEigen.Of(gram).Vectors.Transpose();

        // Here each singular vector is a row.
        Matrix images = rightVectors * transposed;
        double[] signedLengths = Householder.Triangularize(images);
        Matrix leftVectors = Householder.TransposedProduct(images, offset: 0);
        Matrix signs = Matrix.Create(square.Rows, 1, (k, _) => Math.CopySign(1, signedLengths[k]));
        return leftVectors.ScaleRows(signs).Transpose() * rightVectors;
    }
}
