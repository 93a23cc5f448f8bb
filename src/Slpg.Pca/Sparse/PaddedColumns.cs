using System.Buffers;
using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Sparse;

/// <summary>
/// A matrix stored column after column, for work that goes a column at a time. Each column is padded with zeros to
/// whole vectors, which spares the kernels a slow tail. A search needs thousands of these in turn, so their storage is
/// borrowed, and disposing of one hands it on while it is still in cache.
/// </summary>
internal sealed class PaddedColumns : IDisposable
{
    /// <summary>The doubles in the widest vector.</summary>
    private const int Padding = 8;

    private readonly int offset;
    private double[] storage;

    /// <summary>A matrix of zeros.</summary>
    public PaddedColumns(int rows, int columns)
        : this(rows, columns, Padded(rows)) => Values.Clear();

    private PaddedColumns(int rows, int columns, int stride)
    {
        Rows = rows;
        Columns = columns;
        Stride = stride;
        storage = ArrayPool<double>.Shared.Rent((stride * columns) + Padding);
        offset = CacheLine.EntriesBefore(storage);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The length of a padded column.</summary>
    public int Stride { get; }

    public Span<double> Values => storage.AsSpan(offset, Stride * Columns);

    public static int Padded(int rows) => (rows + Padding - 1) / Padding * Padding;

    /// <summary>A matrix whose entries are all about to be overwritten, so that only its padding is cleared.</summary>
    public static PaddedColumns Unset(int rows, int columns)
    {
        var result = new PaddedColumns(rows, columns, Padded(rows));
        for (int j = 0; j < columns; j++)
        {
            result.Column(j)[rows..].Clear();
        }

        return result;
    }

    public PaddedColumns Clone()
    {
        var copy = new PaddedColumns(Rows, Columns, Stride);
        Values.CopyTo(copy.Values);
        return copy;
    }

    /// <summary>A column with its padding.</summary>
    public Span<double> Column(int j) => storage.AsSpan(offset + (j * Stride), Stride);

    /// <summary>A column without its padding.</summary>
    public Span<double> Entries(int j) => storage.AsSpan(offset + (j * Stride), Rows);

    public void CopyFrom(Tall source)
    {
        for (int j = 0; j < Columns; j++)
        {
            source.GetColumn(j, Column(j));
        }
    }

    /// <summary>Sets a padded vector to one column of this matrix times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mix(Matrix factor, int column, Span<double> result)
    {
        result.Clear();
        for (int k = 0; k < Columns; k++)
        {
            double weight = factor.Row(k)[column];
            if (weight != 0)
            {
                Simd.Best.Combine(1, result, weight, Column(k), result);
            }
        }
    }

    /// <summary>The given rows, in the given order.</summary>
    public PaddedColumns SelectRows(ReadOnlySpan<int> rows)
    {
        var result = new PaddedColumns(rows.Length, Columns);
        for (int j = 0; j < Columns; j++)
        {
            Gather(Column(j), rows, result.Column(j));
        }

        return result;
    }

    public Tall ToTall()
    {
        var result = new Tall(Rows, Columns);
        for (int j = 0; j < Columns; j++)
        {
            result.SetColumn(j, Column(j));
        }

        return result;
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(storage);
        storage = [];
    }

    /// <summary>Copies the entries at some places to the start of the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(ReadOnlySpan<double> source, ReadOnlySpan<int> places, Span<double> target)
    {
        for (int k = 0; k < places.Length; k++)
        {
            target[k] = source[places[k]];
        }
    }
}
