using System.Runtime.CompilerServices;

namespace Slpg.Pca.Gaps;

/// <summary>
/// The factor F of a tiny positive definite matrix FFᵀ. A fit through gaps needs one for each row and variable, and at
/// this size a call to a kernel or an allocation would cost more than the arithmetic.
/// </summary>
internal sealed class SmallCholesky(int size)
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>F below the diagonal, row after row, with the reciprocals of its diagonal.</summary>
    private readonly double[] factor = new double[size * size];

    /// <summary>The transposed inverse of F, on and above the diagonal.</summary>
    private readonly double[] inverse = new double[size * size];

    /// <summary>Takes a new matrix, of which it reads the lower triangle.</summary>
    [MethodImpl(Hot)]
    public void Factorize(ReadOnlySpan<double> matrix)
    {
        for (int j = 0; j < size; j++)
        {
            Span<double> pivotRow = factor.AsSpan(j * size, j);
            double reciprocal = 1 / Math.Sqrt(matrix[(j * size) + j] - Dot(pivotRow, pivotRow));
            factor[(j * size) + j] = reciprocal;
            for (int i = j + 1; i < size; i++)
            {
                factor[(i * size) + j] =
                    reciprocal * (matrix[(i * size) + j] - Dot(factor.AsSpan(i * size, j), pivotRow));
            }
        }
    }

    /// <summary>Replaces a vector with F⁻¹ times it.</summary>
    [MethodImpl(Hot)]
    public void DivideByFactor(Span<double> vector)
    {
        for (int i = 0; i < size; i++)
        {
            vector[i] = factor[(i * size) + i] * (vector[i] - Dot(factor.AsSpan(i * size, i), vector));
        }
    }

    /// <summary>Replaces a vector with F⁻ᵀ times it.</summary>
    [MethodImpl(Hot)]
    public void DivideByTranspose(Span<double> vector)
    {
        for (int i = size - 1; i >= 0; i--)
        {
            double entry = factor[(i * size) + i] * vector[i];
            vector[i] = entry;
            ReadOnlySpan<double> row = factor.AsSpan(i * size, i);
            for (int j = 0; j < row.Length; j++)
            {
                vector[j] -= entry * row[j];
            }
        }
    }

    /// <summary>Replaces a vector with the matrix's inverse times it.</summary>
    public void Solve(Span<double> vector)
    {
        DivideByFactor(vector);
        DivideByTranspose(vector);
    }

    /// <summary>Writes the matrix's inverse.</summary>
    [MethodImpl(Hot)]
    public void Invert(Span<double> result)
    {
        for (int i = 0; i < size; i++)
        {
            double reciprocal = factor[(i * size) + i];
            inverse[(i * size) + i] = reciprocal;
            for (int j = 0; j < i; j++)
            {
                double sum = Dot(factor.AsSpan((i * size) + j, i - j), inverse.AsSpan((j * size) + j));
                inverse[(j * size) + i] = -reciprocal * sum;
            }
        }

        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<double> row = inverse.AsSpan((i * size) + i, size - i);
            for (int j = 0; j <= i; j++)
            {
                double entry = Dot(row, inverse.AsSpan((j * size) + i));
                result[(i * size) + j] = entry;
                result[(j * size) + i] = entry;
            }
        }
    }

    /// <summary>Over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        second = second[..first.Length];
        double sum = 0;
        for (int k = 0; k < first.Length; k++)
        {
            sum += first[k] * second[k];
        }

        return sum;
    }
}
