namespace Slpg.Kernels;

/// <summary>Solves a large square system by LU factorisation with partial pivoting, and can be cancelled.</summary>
internal static class GaussianElimination
{
    /// <summary>A zero pivot gives entries that are not finite.</summary>
    public static Matrix Solve(Matrix matrix, Matrix rightHandSide)
    {
        Matrix factors = matrix.Clone();
        int[] rowOrder = Factorize(factors);

        // Each right-hand side becomes a row, where it lies whole in memory.
        Matrix solutions = Matrix.Create(rightHandSide.Columns, matrix.Rows, (j, i) => rightHandSide[rowOrder[i], j]);
        Workers.For(solutions.Rows, j => Substitute(factors, solutions.Row(j)));
        return solutions.Transpose();
    }

    /// <summary>Leaves L below the diagonal and U on and above it, and returns where each row came from.</summary>
    public static int[] Factorize(Matrix matrix)
    {
        int[] rowOrder = [.. Enumerable.Range(0, matrix.Rows)];
        for (int k = 0; k < matrix.Rows; k++)
        {
            int pivot = PivotRow(matrix, k);
            SwapRows(matrix.Row(k), matrix.Row(pivot));
            (rowOrder[k], rowOrder[pivot]) = (rowOrder[pivot], rowOrder[k]);
            EliminateBelow(matrix, k);
        }

        return rowOrder;
    }

    private static int PivotRow(Matrix matrix, int k)
    {
        int pivot = k;
        for (int i = k + 1; i < matrix.Rows; i++)
        {
            if (Math.Abs(matrix[i, k]) > Math.Abs(matrix[pivot, k]))
            {
                pivot = i;
            }
        }

        return pivot;
    }

    private static void SwapRows(Span<double> first, Span<double> second)
    {
        for (int j = 0; j < first.Length; j++)
        {
            (first[j], second[j]) = (second[j], first[j]);
        }
    }

    private static void EliminateBelow(Matrix matrix, int k)
    {
        ReadOnlySpan<double> pivotRow = matrix.Row(k);
        for (int i = k + 1; i < matrix.Rows; i++)
        {
            Session.ThrowIfCancelled();
            Span<double> row = matrix.Row(i);
            row[k] /= pivotRow[k];
            Span<double> rest = row[(k + 1)..];
            Simd.Best.Combine(-row[k], pivotRow[(k + 1)..], 1, rest, rest);
        }
    }

    /// <summary>Solves with L and then with U, in place.</summary>
    private static void Substitute(Matrix factors, Span<double> vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            Session.ThrowIfCancelled();
            vector[i] -= Simd.Best.Dot(factors.Row(i)[..i], vector[..i]);
        }

        for (int i = vector.Length - 1; i >= 0; i--)
        {
            Session.ThrowIfCancelled();
            double known = Simd.Best.Dot(factors.Row(i)[(i + 1)..], vector[(i + 1)..]);
            vector[i] = (vector[i] - known) / factors[i, i];
        }
    }
}
