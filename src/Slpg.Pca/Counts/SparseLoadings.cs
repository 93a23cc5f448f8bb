using System.Buffers;
using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Counts;

/// <summary>
/// Loadings that a step works on in place: whole columns, with a list of each one's non-zeros, so that a product with
/// them costs in proportion to those. Whoever changes which values are zero calls <see cref="FindSupports"/>.
/// </summary>
internal sealed class SparseLoadings : IDisposable
{
    /// <summary>With one entry in so many not zero, vectors over a whole column beat visits to its entries.</summary>
    private const int DenseRatio = 6;

    /// <summary>So many entries are visited in the time that it takes to call a kernel.</summary>
    private const int EntriesPerCall = 6;

    private readonly int[] supports;
    private readonly int[] sizes;

    public SparseLoadings(int rows, int columns)
    {
        Whole = PaddedColumns.Unset(rows, columns);
        supports = ArrayPool<int>.Shared.Rent(Whole.Values.Length);
        sizes = new int[columns];
    }

    public PaddedColumns Whole { get; }

    public int Rows => Whole.Rows;

    public int Columns => Whole.Columns;

    public int NonZero { get; private set; }

    private int Stride => Whole.Stride;

    public Span<double> Column(int j) => Whole.Column(j);

    /// <summary>The rows in which a column is not zero, ascending.</summary>
    public ReadOnlySpan<int> Support(int j) => supports.AsSpan(j * Stride, sizes[j]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindSupports()
    {
        NonZero = 0;
        for (int j = 0; j < Columns; j++)
        {
            sizes[j] = Supports.Find(Column(j), supports.AsSpan(j * Stride, Stride));
            NonZero += sizes[j];
        }
    }

    /// <summary>As <see cref="FindSupports"/>, but quicker, if no zero has become anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DropZeros()
    {
        NonZero = 0;
        for (int j = 0; j < Columns; j++)
        {
            ReadOnlySpan<double> column = Column(j);
            Span<int> support = supports.AsSpan(j * Stride, sizes[j]);
            int kept = 0;
            foreach (int row in support)
            {
                support[kept] = row;
                kept += column[row] != 0 ? 1 : 0;
            }

            sizes[j] = kept;
            NonZero += kept;
        }
    }

    /// <summary>The inner product of a column with a padded vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int j, ReadOnlySpan<double> other)
    {
        ReadOnlySpan<double> column = Column(j);
        if (IsDense(j))
        {
            return Simd.Best.Dot(column, other);
        }

        double sum = 0;
        foreach (int i in Support(j))
        {
            sum += column[i] * other[i];
        }

        return sum;
    }

    /// <summary>Adds a multiple of a column to a padded vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(int j, double factor, Span<double> target)
    {
        ReadOnlySpan<double> column = Column(j);
        if (IsDense(j))
        {
            Simd.Best.Combine(1, target, factor, column, target);
            return;
        }

        foreach (int i in Support(j))
        {
            target[i] += factor * column[i];
        }
    }

    /// <summary>Scales each column to unit length, unless it is zero.</summary>
    public void Normalize()
    {
        for (int j = 0; j < Columns; j++)
        {
            Span<double> column = Column(j);
            double square = Dot(j, column);
            Simd.Best.Combine(square > 0 ? 1 / Math.Sqrt(square) : 0, column, 0, column, column);
        }
    }

    public void CopyFrom(SparseLoadings source)
    {
        source.Whole.Values.CopyTo(Whole.Values);
        for (int j = 0; j < Columns; j++)
        {
            source.Support(j).CopyTo(supports.AsSpan(j * Stride));
        }

        source.sizes.CopyTo(sizes, 0);
        NonZero = source.NonZero;
    }

    public void CopyFrom(SparseColumns source)
    {
        Whole.Values.Clear();
        for (int j = 0; j < Columns; j++)
        {
            source[j].CopyTo(Column(j));
        }

        FindSupports();
    }

    /// <summary>The loadings as they are now, which later steps leave alone.</summary>
    public SparseColumns Snapshot()
    {
        var columns = new SparseColumn[Columns];
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = SparseColumn.Of(Column(j), Support(j));
        }

        return new SparseColumns(Rows, columns);
    }

    public void Dispose()
    {
        Whole.Dispose();
        ArrayPool<int>.Shared.Return(supports);
    }

    private bool IsDense(int j) => (sizes[j] - EntriesPerCall) * DenseRatio > Rows;
}
