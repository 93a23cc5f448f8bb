using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slpg.Kernels;

/// <summary>
/// A matrix packed for the kernels: panels of 32 rows, each stored column after column, so that every product
/// streams through memory once. The rows that pad the last panel are always zero.
/// </summary>
internal sealed class Tall
{
    public const int PanelRows = 32;

    /// <summary>Pinning keeps the alignment, but costs more to allocate than a small matrix repays.</summary>
    private const int LeastPinnedLength = 8192;

    private readonly double[] storage;

    /// <summary>Where the entries start in the storage: at the first cache line's boundary.</summary>
    private readonly int offset;

    public Tall(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
        Panels = (rows + PanelRows - 1) / PanelRows;
        MemoryBudget.RequireMatrix((long)Panels * PanelRows, columns, "Use fewer variables, rows or components.");

        int length = Panels * PanelRows * columns;
        int roomToAlign = CacheLine.Bytes / sizeof(double);
        storage = GC.AllocateArray<double>(length + roomToAlign, pinned: length >= LeastPinnedLength);
        offset = CacheLine.EntriesBefore(storage);
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Panels { get; }

    public Block All => new(0, Panels);

    public Span<double> Data => this[All];

    public Span<double> this[Block block] =>
        storage.AsSpan(offset + (block.Start * PanelRows * Columns), block.Rows * Columns);

    public ref double this[int i, int j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref storage[offset + RowStart(i, Columns) + (j * PanelRows)];
    }

    /// <summary>Where row i's first entry is. Each next one is <see cref="PanelRows"/> further on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RowStart(int i, int columns)
    {
        // An unsigned remainder compiles to a single mask.
        int rowInPanel = (int)((uint)i % PanelRows);
        int rowsBeforePanel = i - rowInPanel;
        return (rowsBeforePanel * columns) + rowInPanel;
    }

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
            Session.ThrowIfCancelled();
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

    public void CopyTo(Tall destination)
    {
        ReadOnlySpan<double> source = Data;
        Span<double> target = destination.Data;
        while (!source.IsEmpty)
        {
            Session.ThrowIfCancelled();
            int length = Math.Min(source.Length, Matrix.ChunkLength);
            source[..length].CopyTo(target);
            source = source[length..];
            target = target[length..];
        }
    }

    public void CopyFrom(Matrix matrix)
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        for (int i = 0; i < Rows; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            SetRow(i, matrix.Row(i));
        }
    }

    public void CopyTo(Matrix matrix)
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        for (int i = 0; i < Rows; i++)
        {
            cancellation.ThrowIfCancellationRequested();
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
        Session.ThrowIfCancelled();
        double[] column = new double[Rows];
        GetColumn(j, column);
        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GetColumn(int j, Span<double> destination)
    {
        ReadOnlySpan<PanelColumn> source = MemoryMarshal.Cast<double, PanelColumn>(Data);
        Span<PanelColumn> wholePanels = MemoryMarshal.Cast<double, PanelColumn>(destination[..Rows]);
        for (int panel = 0; panel < wholePanels.Length; panel++)
        {
            wholePanels[panel] = source[(panel * Columns) + j];
        }

        int done = wholePanels.Length * PanelRows;
        if (done < Rows)
        {
            Segment(done, j).CopyTo(destination[done..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetColumn(int j, ReadOnlySpan<double> source)
    {
        Span<PanelColumn> target = MemoryMarshal.Cast<double, PanelColumn>(Data);
        ReadOnlySpan<PanelColumn> wholePanels = MemoryMarshal.Cast<double, PanelColumn>(source[..Rows]);
        for (int panel = 0; panel < wholePanels.Length; panel++)
        {
            target[(panel * Columns) + j] = wholePanels[panel];
        }

        int done = wholePanels.Length * PanelRows;
        if (done < Rows)
        {
            source[done..Rows].CopyTo(Segment(done, j));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GetRow(int i, Span<double> destination)
    {
        int rowStart = offset + RowStart(i, Columns);
        for (int j = 0; j < Columns; j++)
        {
            destination[j] = storage[rowStart + (j * PanelRows)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRow(int i, ReadOnlySpan<double> source)
    {
        int rowStart = offset + RowStart(i, Columns);
        for (int j = 0; j < Columns; j++)
        {
            storage[rowStart + (j * PanelRows)] = source[j];
        }
    }

    /// <summary>Column j's part of the panel that starts at row i, without the padding.</summary>
    public Span<double> Segment(int i, int j) =>
        storage.AsSpan(offset + (i * Columns) + (j * PanelRows), Math.Min(PanelRows, Rows - i));

    /// <summary>The given rows, in the given order.</summary>
    public Tall SelectRows(ReadOnlySpan<int> rows)
    {
        var result = new Tall(rows.Length, Columns);
        CopyRows(rows, result);
        return result;
    }

    /// <summary>The same, into a matrix that has room for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyRows(ReadOnlySpan<int> rows, Tall result)
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        for (int i = 0; i < rows.Length && Columns > 0; i++)
        {
            // A row at a time, the reads have one stride, which the processor can fetch ahead.
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> source = Data[RowStart(rows[i], Columns)..];
            Span<double> target = result.Data[RowStart(i, Columns)..];
            for (int at = 0; at < Columns * PanelRows; at += PanelRows)
            {
                target[at] = source[at];
            }
        }
    }

    /// <summary>The inverse of <see cref="SelectRows"/>: this matrix's rows at the given places among zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tall ScatterRows(ReadOnlySpan<int> places, int rows)
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        var result = new Tall(rows, Columns);
        for (int i = 0; i < Rows; i++)
        {
            cancellation.ThrowIfCancellationRequested();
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
            Session.ThrowIfCancelled();
            GetColumn(j, column);
            result.SetRow(j, column);
        }

        return result;
    }

    /// <summary>The given columns, in the given order.</summary>
    public Tall SelectColumns(IEnumerable<int> columns)
    {
        int[] chosen = [.. columns];
        var result = new Tall(Rows, chosen.Length);
        Sweep.Run(result, chosen.Length, [], (block, _) => CopyColumns(chosen, result, block));
        return result;
    }

    /// <summary>The same on a block's rows, into a matrix that has room for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyColumns(ReadOnlySpan<int> columns, Tall destination, Block block)
    {
        ReadOnlySpan<PanelColumn> source = MemoryMarshal.Cast<double, PanelColumn>(this[block]);
        Span<PanelColumn> target = MemoryMarshal.Cast<double, PanelColumn>(destination[block]);
        for (int panel = 0; panel < block.Panels; panel++)
        {
            ReadOnlySpan<PanelColumn> ofPanel = source.Slice(panel * Columns, Columns);
            for (int k = 0; k < columns.Length; k++)
            {
                target[(panel * columns.Length) + k] = ofPanel[columns[k]];
            }
        }
    }

    /// <summary>One column of a panel. A copy of known size is a few vector moves, where a span's is a call.</summary>
    [InlineArray(PanelRows)]
    private struct PanelColumn
    {
        private double first;
    }
}
