using System.Buffers;
using System.Runtime.CompilerServices;
using Slpg.Operators;

namespace Slpg.Pca.Sparse;

/// <summary>
/// One component's non-zero loadings, in ascending order of their rows. Nothing writes to its arrays.
/// </summary>
internal sealed record SparseColumn(int[] Rows, double[] Values)
{
    public static SparseColumn Empty { get; } = new([], []);

    public int Count => Rows.Length;

    public double this[int row]
    {
        get
        {
            int place = Array.BinarySearch(Rows, row);
            return place >= 0 ? Values[place] : 0;
        }
    }

    public static SparseColumn Unit(int row) => new([row], [1]);

    /// <summary>The entries of a whole column that are not zero.</summary>
    public static SparseColumn Of(ReadOnlySpan<double> column)
    {
        int[] places = ArrayPool<int>.Shared.Rent(column.Length);
        SparseColumn result = Of(column, places.AsSpan(0, Supports.Find(column, places)));
        ArrayPool<int>.Shared.Return(places);
        return result;
    }

    /// <summary>The entries of a whole column in some ascending rows, in which it is not zero.</summary>
    public static SparseColumn Of(ReadOnlySpan<double> column, ReadOnlySpan<int> rows)
    {
        double[] values = GC.AllocateUninitializedArray<double>(rows.Length);
        PaddedColumns.Gather(column, rows, values);
        return new SparseColumn(rows.ToArray(), values);
    }

    /// <summary>Writes the entries into a whole column, and leaves its others as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Span<double> column)
    {
        for (int k = 0; k < Rows.Length; k++)
        {
            column[Rows[k]] = Values[k];
        }
    }

    /// <summary>The inner product with a whole column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Dot(ReadOnlySpan<double> column)
    {
        double sum = 0;
        for (int k = 0; k < Rows.Length; k++)
        {
            sum += Values[k] * column[Rows[k]];
        }

        return sum;
    }

    /// <summary>A copy with one entry changed. A value of zero takes it out.</summary>
    public SparseColumn With(int row, double value)
    {
        int place = Array.BinarySearch(Rows, row);
        int before = place >= 0 ? place : ~place;
        int after = place >= 0 ? place + 1 : before;
        if (value == 0)
        {
            return new([.. Rows[..before], .. Rows[after..]], [.. Values[..before], .. Values[after..]]);
        }

        return new([.. Rows[..before], row, .. Rows[after..]], [.. Values[..before], value, .. Values[after..]]);
    }

    /// <summary>The same entries, with each row moved to its place in an ascending list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseColumn Scatter(ReadOnlySpan<int> places)
    {
        int[] moved = new int[Rows.Length];
        for (int k = 0; k < moved.Length; k++)
        {
            moved[k] = places[Rows[k]];
        }

        return this with
        {
            Rows = moved,
        };
    }
}
