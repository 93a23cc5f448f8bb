using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Counts;

/// <summary>
/// Makes sparse columns exactly orthonormal in one pass, without new non-zeros: each is projected, on its own rows, off
/// the sparser ones. Unlike Gauss-Newton it cannot wander on a support that barely admits a solution.
/// </summary>
internal sealed class SparseGramSchmidt(int rows, int components) : IDisposable
{
    /// <summary>What a projection leaves of a unit vector below this size is rounding, and counts as zero.</summary>
    private const double Rounding = 1e-13;

    /// <summary>A column with less than this share of its length left has lost its direction.</summary>
    private const double LeastShareLeft = 1e-6;

    private readonly int[] order = new int[components];

    /// <summary>
    /// Vectors over one column's support, back to back: an orthonormal basis, and then the one in hand.
    /// </summary>
    private readonly PaddedColumns vectors = PaddedColumns.Unset(rows, components);
    private int vectorLength;
    private int basisSize;

    /// <summary>Works in place. False if some column has nothing left, and X is then of no use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Apply(SparseLoadings x)
    {
        SortSparsestFirst(x);
        for (int step = 0; step < components; step++)
        {
            Span<double> column = x.Column(order[step]);
            ReadOnlySpan<int> support = x.Support(order[step]);
            vectorLength = PaddedColumns.Padded(support.Length);
            basisSize = 0;
            foreach (int earlier in order.AsSpan(0, step))
            {
                Extend(x.Column(earlier), support, Rounding);
            }

            bool hasDirection = Extend(column, support, LeastShareLeft);
            if (!hasDirection)
            {
                return false;
            }

            ReadOnlySpan<double> values = Vector(basisSize - 1);
            for (int k = 0; k < support.Length; k++)
            {
                column[support[k]] = Math.Abs(values[k]) > Rounding ? values[k] : 0;
            }
        }

        x.DropZeros();
        return true;
    }

    public void Dispose() => vectors.Dispose();

    private Span<double> Vector(int index) => vectors.Values.Slice(index * vectorLength, vectorLength);

    /// <summary>An insertion sort, which is stable and for a few columns the quickest.</summary>
    private void SortSparsestFirst(SparseLoadings x)
    {
        for (int j = 0; j < components; j++)
        {
            int place = j;
            while (place > 0 && x.Support(order[place - 1]).Length > x.Support(j).Length)
            {
                order[place] = order[place - 1];
                place--;
            }

            order[place] = j;
        }
    }

    /// <summary>
    /// Adds to the basis what is new in a column on the given rows. False if that is no more than a share of its
    /// length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(ReadOnlySpan<double> column, ReadOnlySpan<int> support, double leastShare)
    {
        Span<double> vector = Vector(basisSize);
        double square = 0;
        for (int k = 0; k < support.Length; k++)
        {
            vector[k] = column[support[k]];
            square += vector[k] * vector[k];
        }

        if (square == 0)
        {
            return false;
        }

        vector[support.Length..].Clear();
        double length = Math.Sqrt(square);
        double left = basisSize == 0 ? length : ProjectOffBasis(vector);

        // Cancellation spoils a projection that removes most of a vector, and a second one mends it.
        if (left < length / 2)
        {
            left = ProjectOffBasis(vector);
        }

        bool isNew = left > leastShare * length;
        if (isNew)
        {
            Simd.Best.Combine(1 / left, vector, 0, vector, vector);
            basisSize++;
        }

        return isNew;
    }

    /// <summary>Works in place, and returns the length that is left.</summary>
    private double ProjectOffBasis(Span<double> vector)
    {
        for (int index = 0; index < basisSize; index++)
        {
            Span<double> unit = Vector(index);
            Simd.Best.Combine(1, vector, -Simd.Best.Dot(vector, unit), unit, vector);
        }

        return Math.Sqrt(Simd.Best.Dot(vector, vector));
    }
}
