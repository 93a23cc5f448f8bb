using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
    private const float LeastEntry = 1e-18f;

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
    /// <param name="source">The matrix.</param>
    /// <param name="factor">The factor.</param>
    /// <param name="order">The different rows to take, or null for all of them as they come.</param>
    public static SingleRows From(Tall source, double factor, int[]? order = null)
    {
        var result = new SingleRows(order?.Length ?? source.Rows, source.Columns);

        // The source is read in its own order, as a row of it is spread over as many cache lines as it has entries.
        int[] targets = new int[source.Rows];
        for (int i = 0; i < result.Rows; i++)
        {
            targets[order?[i] ?? i] = result.starts[i];
        }

        Sweep.Run(source, 4 * source.Columns, [], (block, _) => result.CopyBlock(source, factor, targets, block));
        return result;
    }

    /// <summary>Rounds some entries times a factor. They must be a multiple of a padded row's 16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Narrow(ReadOnlySpan<double> source, double factor, Span<float> target)
    {
        ReadOnlySpan<Vector<double>> wide = MemoryMarshal.Cast<double, Vector<double>>(source);
        Span<Vector<float>> narrow = MemoryMarshal.Cast<float, Vector<float>>(target[..source.Length]);
        var least = new Vector<float>(LeastEntry);
        for (int k = 0; k < narrow.Length; k++)
        {
            Vector<float> entries = Vector.Narrow(factor * wide[2 * k], factor * wide[(2 * k) + 1]);
            narrow[k] = Vector.AndNot(entries, Vector.AsVectorSingle(Vector.LessThan(Vector.Abs(entries), least)));
        }
    }

    /// <summary>The given rows, in the given order. They share this matrix's storage.</summary>
    public SingleRows SelectRows(ReadOnlySpan<int> rows) => new(this, rows);

    /// <summary>A run of rows, which share this matrix's storage.</summary>
    public SingleRows Slice(int first, int count) => new(this, first, count);

    /// <summary>The first entry of a padded row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Row(int i) => ref storage[starts[i]];

    /// <summary>Sets a row from entries that are padded as it is.</summary>
    public void SetRow(int i, ReadOnlySpan<double> entries) =>
        Narrow(entries[..Stride], 1, storage.AsSpan(starts[i], Stride));

    private int[] NewStarts(int rows)
    {
        int[] padded = new int[(rows + GroupRows - 1) / GroupRows * GroupRows];
        padded.AsSpan(rows).Fill(zeros);
        return padded;
    }

    /// <summary>A target of zero, where no row can start, marks a row that is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyBlock(Tall source, double factor, int[] targets, Block block)
    {
        float[] narrowed = ArrayPool<float>.Shared.Rent(Tall.PanelRows * source.Columns);
        for (int panel = block.Start; panel < block.End; panel++)
        {
            Narrow(source[new Block(panel, panel + 1)], factor, narrowed);
            int first = panel * Tall.PanelRows;
            for (int i = first; i < Math.Min(source.Rows, first + Tall.PanelRows); i++)
            {
                Span<float> row = storage.AsSpan(targets[i], targets[i] == 0 ? 0 : source.Columns);
                ref float spread = ref narrowed[i - first];
                for (int j = 0; j < row.Length; j++)
                {
                    row[j] = Unsafe.Add(ref spread, j * Tall.PanelRows);
                }
            }
        }

        ArrayPool<float>.Shared.Return(narrowed);
    }
}
