using System.Runtime.CompilerServices;

namespace Slpg.Kernels;

/// <summary>A run of consecutive panels of a <see cref="Tall"/> matrix, from Start up to but not including End.</summary>
internal readonly record struct Block(int Start, int End)
{
    /// <summary>The number of rows, padding included.</summary>
    public int Rows => (End - Start) * Tall.PanelRows;
}

/// <summary>
/// A matrix packed for the kernels: panels of 32 rows, each stored column after column, so that every product
/// streams through memory once. The rows that pad the last panel are always zero.
/// </summary>
internal sealed class Tall
{
    public const int PanelRows = 32;

    private const int CacheLine = 64;
    private readonly double[] storage;
    private readonly int offset;

    public unsafe Tall(int rows, int columns)
    {
        (Rows, Columns, Panels) = (rows, columns, (rows + PanelRows - 1) / PanelRows);
        MemoryBudget.RequireMatrix((long)Panels * PanelRows, columns, "Use fewer variables, rows or components.");
        int length = Panels * PanelRows * columns;

        // Pinning keeps the alignment, but is slow to allocate and to collect, which small matrices do not repay.
        bool pinned = length >= 8192;
        storage = GC.AllocateArray<double>(length + (CacheLine / sizeof(double)), pinned);
        offset = (int)((0 - (nuint)Unsafe.AsPointer(ref storage[0])) % CacheLine) / sizeof(double);
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Panels { get; }

    public Block All => new(0, Panels);

    public Span<double> Data => this[All];

    public Span<double> this[Block block] =>
        storage.AsSpan(offset + (block.Start * PanelRows * Columns), (block.End - block.Start) * PanelRows * Columns);

    public ref double this[int i, int j] => ref storage[offset + ((((i >> 5) * Columns) + j) << 5) + (i & 31)];

    public static Tall From(Matrix matrix)
    {
        var result = new Tall(matrix.Rows, matrix.Columns);
        result.CopyFrom(matrix);
        return result;
    }

    public static Tall FromColumns(IReadOnlyList<double[]> columns)
    {
        var result = new Tall(columns[0].Length, columns.Count);
        for (int j = 0; j < columns.Count; j++)
        {
            result.SetColumn(j, columns[j]);
        }

        return result;
    }

    /// <summary>Zeros of the same shape.</summary>
    public Tall Like() => new(Rows, Columns);

    public Tall Clone()
    {
        Tall copy = Like();
        CopyTo(copy);
        return copy;
    }

    public void CopyTo(Tall destination) => Data.CopyTo(destination.Data);

    public void CopyFrom(Matrix matrix)
    {
        for (int i = 0; i < Rows; i++)
        {
            SetRow(i, matrix.Row(i));
        }
    }

    public void CopyTo(Matrix matrix)
    {
        for (int i = 0; i < Rows; i++)
        {
            GetRow(i, matrix.Row(i));
        }
    }

    public Matrix ToMatrix()
    {
        var matrix = new Matrix(Rows, Columns);
        CopyTo(matrix);
        return matrix;
    }

    public double[][] ToColumns() => [.. Enumerable.Range(0, Columns).Select(Column)];

    public double[] Column(int j)
    {
        double[] column = new double[Rows];
        GetColumn(j, column);
        return column;
    }

    public void GetColumn(int j, Span<double> destination)
    {
        for (int i = 0; i < Rows; i += PanelRows)
        {
            Segment(i, j).CopyTo(destination[i..]);
        }
    }

    public void SetColumn(int j, ReadOnlySpan<double> source)
    {
        for (int i = 0; i < Rows; i += PanelRows)
        {
            Span<double> segment = Segment(i, j);
            source.Slice(i, segment.Length).CopyTo(segment);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GetRow(int i, Span<double> destination)
    {
        for (int j = 0; j < Columns; j++)
        {
            destination[j] = this[i, j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRow(int i, ReadOnlySpan<double> source)
    {
        for (int j = 0; j < Columns; j++)
        {
            this[i, j] = source[j];
        }
    }

    /// <summary>Column j's part of the panel that starts at row i, without the padding.</summary>
    public Span<double> Segment(int i, int j) =>
        storage.AsSpan(offset + (i * Columns) + (j * PanelRows), Math.Min(PanelRows, Rows - i));

    /// <summary>The given rows, in the given order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tall SelectRows(ReadOnlySpan<int> rows)
    {
        var result = new Tall(rows.Length, Columns);
        for (int start = 0; start < rows.Length; start += PanelRows)
        {
            ReadOnlySpan<int> panel = rows.Slice(start, Math.Min(PanelRows, rows.Length - start));
            for (int j = 0; j < Columns; j++)
            {
                Span<double> segment = result.Segment(start, j);
                for (int i = 0; i < panel.Length; i++)
                {
                    segment[i] = this[panel[i], j];
                }
            }
        }

        return result;
    }

    /// <summary>The inverse of <see cref="SelectRows"/>: this matrix's rows at the given places among zeros.</summary>
    public Tall Spread(ReadOnlySpan<int> places, int rows)
    {
        var result = new Tall(rows, Columns);
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
            {
                result[places[i], j] = this[i, j];
            }
        }

        return result;
    }

    public Tall Transpose()
    {
        var result = new Tall(Columns, Rows);
        double[] column = new double[Rows];
        for (int j = 0; j < Columns; j++)
        {
            GetColumn(j, column);
            result.SetRow(j, column);
        }

        return result;
    }

    public Tall SelectColumns(IEnumerable<int> columns) => FromColumns([.. columns.Select(Column)]);
}
