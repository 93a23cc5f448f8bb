namespace Slpg.Kernels;

/// <summary>Solves a large, tall system by QR factorisation (Golub, 1965), and can be cancelled.</summary>
internal static class LeastSquares
{
    /// <summary>A column that adds a smaller share of its length to those before it adds only rounding.</summary>
    private const double DependentShare = 1e-14;

    /// <summary>Columns that depend on each other give NaN.</summary>
    public static Matrix Solve(Matrix matrix, Matrix rightHandSide)
    {
        // Each column and each right-hand side becomes a row, where it lies whole in memory.
        Matrix factors = matrix.Transpose();
        double[] diagonal = Householder.Triangularize(factors);
        if (HasDependentColumn(factors, diagonal))
        {
            return Matrix.Create(matrix.Columns, rightHandSide.Columns, (_, _) => double.NaN);
        }

        Matrix solutions = rightHandSide.Transpose();
        Workers.For(solutions.Rows, j => Substitute(factors, diagonal, solutions.Row(j)));
        return Matrix.Create(matrix.Columns, rightHandSide.Columns, (i, j) => solutions[j, i]);
    }

    private static bool HasDependentColumn(Matrix factors, double[] diagonal)
    {
        for (int k = 0; k < diagonal.Length; k++)
        {
            double alongEarlierColumns = Simd.Best.SumAbs(factors.Row(k)[..k]);
            if (Math.Abs(diagonal[k]) <= DependentShare * alongEarlierColumns)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Multiplies by Qᵀ and then solves with R, which leaves the solution in the first entries.</summary>
    private static void Substitute(Matrix factors, double[] diagonal, Span<double> vector)
    {
        for (int k = 0; k < diagonal.Length; k++)
        {
            Householder.Reflect(factors.Row(k)[k..], vector);
        }

        for (int k = diagonal.Length - 1; k >= 0; k--)
        {
            Session.ThrowIfCancelled();
            vector[k] /= diagonal[k];
            Simd.Best.Combine(-vector[k], factors.Row(k)[..k], 1, vector[..k], vector[..k]);
        }
    }
}
