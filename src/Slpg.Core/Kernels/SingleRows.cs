using System.Runtime.CompilerServices;

namespace Slpg.Kernels;

/// <summary>
/// A matrix in single precision, stored row after row, for searches that only rank its products. It takes half the
/// memory traffic of a <see cref="Tall"/>, and a choice of its rows is a list and not a copy.
/// </summary>
internal sealed class SingleRows
{
    /// <summary>The kernels take rows in groups of this many. Rows of zeros fill the last group.</summary>
    public const int GroupRows = 4;

    /// <summary>
    /// The singles in the widest vector, and in a cache line. Each row is padded with zeros to these.
    /// </summary>
    private const int Padding = 16;

    /// <summary>Products of smaller entries would be subnormal, which is slow, and they can never rank.</summary>
    public const double LeastEntry = 1e-18;

    /// <summary>Pinning keeps the alignment, but costs more to allocate than a small matrix repays.</summary>
    private const int LeastPinnedLength = 16384;

    private readonly float[] storage;

    /// <summary>Where each row starts in the storage, to the end of the last group.</summary>
    private readonly int[] starts;

    /// <summary>Where the row of zeros starts, which comes before all others.</summary>
    private readonly int zeros;

    public SingleRows(int rows, int columns)
    {
        Rows = rows;
        Stride = (columns + Padding - 1) / Padding * Padding;
        IsContiguous = true;
        int length = checked(((rows + 1) * Stride) + Padding);
        storage = GC.AllocateArray<float>(length, pinned: length >= LeastPinnedLength);
        zeros = CacheLine.EntriesBefore(storage);
        starts = NewStarts(rows);
        for (int i = 0; i < rows; i++)
        {
            starts[i] = zeros + ((i + 1) * Stride);
        }
    }

    private SingleRows(SingleRows source, int rows)
    {
        Rows = rows;
        Stride = source.Stride;
        storage = source.storage;
        zeros = source.zeros;
        starts = NewStarts(rows);
    }

    private SingleRows(SingleRows source, int first, int count)
        : this(source, count)
    {
        IsContiguous = source.IsContiguous;
        source.starts.AsSpan(first, count).CopyTo(starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SingleRows(SingleRows source, ReadOnlySpan<int> rows)
        : this(source, rows.Length)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            starts[i] = source.starts[rows[i]];
        }
    }

    public int Rows { get; }

    /// <summary>The rows to the end of the last group.</summary>
    public int PaddedRows => starts.Length;

    /// <summary>The length of a padded row.</summary>
    public int Stride { get; }

    /// <summary>Whether the rows lie one after another, which a choice of rows does not promise.</summary>
    public bool IsContiguous { get; }

    /// <summary>A matrix times a factor, which should bring its entries to at most about 1.</summary>
    public static SingleRows From(Tall source, double factor)
    {
        var result = new SingleRows(source.Rows, source.Columns);
        Sweep.Run(source, 4 * source.Columns, [], (block, _) => result.CopyBlock(source, factor, block));
        return result;
    }

    /// <summary>The given rows, in the given order. They share this matrix's storage.</summary>
    public SingleRows SelectRows(ReadOnlySpan<int> rows) => new(this, rows);

    /// <summary>A run of rows, which share this matrix's storage.</summary>
    public SingleRows Slice(int first, int count) => new(this, first, count);

    /// <summary>The first entry of a padded row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Row(int i) => ref storage[starts[i]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRow(int i, ReadOnlySpan<double> entries)
    {
        Span<float> row = storage.AsSpan(starts[i], Stride)[..entries.Length];
        for (int j = 0; j < row.Length; j++)
        {
            row[j] = Narrow(entries[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Narrow(double entry) => Math.Abs(entry) < LeastEntry ? 0 : (float)entry;

    private int[] NewStarts(int rows)
    {
        int[] padded = new int[(rows + GroupRows - 1) / GroupRows * GroupRows];
        padded.AsSpan(rows).Fill(zeros);
        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyBlock(Tall source, double factor, Block block)
    {
        ReadOnlySpan<double> packed = source.Data;
        int end = Math.Min(Rows, block.End * Tall.PanelRows);
        for (int i = block.Start * Tall.PanelRows; i < end; i++)
        {
            ReadOnlySpan<double> spread = packed[Tall.RowStart(i, source.Columns)..];
            Span<float> row = storage.AsSpan(starts[i], source.Columns);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = Narrow(factor * spread[j * Tall.PanelRows]);
            }
        }
    }
}
