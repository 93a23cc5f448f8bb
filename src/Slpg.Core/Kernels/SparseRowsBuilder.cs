using System.Runtime.CompilerServices;

namespace Slpg.Kernels;

/// <summary>Puts <see cref="SparseRows"/> together a row at a time, or from entries in any order.</summary>
internal sealed class SparseRowsBuilder(int width, int capacity = 0)
{
    /// <summary>An entry's column and value, in doubles.</summary>
    public const double EntrySize = 1.5;

    private readonly List<int> starts = [0];
    private int[] columns = GC.AllocateUninitializedArray<int>(capacity);
    private double[] values = GC.AllocateUninitializedArray<double>(capacity);

    public int Count => starts.Count - 1;

    public int Entries => starts[^1];

    /// <summary>Takes over the arrays. Entries that have the same row and column are added up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SparseRows FromEntries(int count, int width, int[] rows, int[] columns, double[] values)
    {
        int[] starts = new int[count + 1];
        bool isInOrder = true;
        for (int at = 0; at < rows.Length; at++)
        {
            starts[rows[at] + 1]++;
            isInOrder &= at == 0 || rows[at - 1] <= rows[at];
        }

        for (int row = 0; row < count; row++)
        {
            starts[row + 1] += starts[row];
        }

        if (!isInOrder)
        {
            columns = ByRow(columns, rows, starts);
            MemoryBudget.Reclaim(rows.Length);
            values = ByRow(values, rows, starts);
        }

        // No row grows, so each can be written over those before it.
        var builder = new SparseRowsBuilder(width) { columns = columns, values = values };
        for (int row = 0; row < count; row++)
        {
            Range own = starts[row]..starts[row + 1];
            builder.Add(columns.AsSpan(own), values.AsSpan(own));
        }

        return builder.Finish();
    }

    /// <summary>The rows in this form, or null if that does not suit them or they have gaps.</summary>
    public static SparseRows? IfSuited(double[][] rows, int width)
    {
        long entries = 0;
        for (int row = 0; row < rows.Length && SparseRows.Suits(rows.Length, width, entries); row++)
        {
            entries += Simd.Best.CountNonZero(rows[row]);
        }

        if (
            !SparseRows.Suits(rows.Length, width, entries)
            || Array.Exists(rows, row => double.IsNaN(Simd.Best.SumAbs(row)))
        )
        {
            return null;
        }

        var builder = new SparseRowsBuilder(width, (int)entries);
        Array.ForEach(rows, builder.Add);
        return builder.Finish();
    }

    /// <summary>Adds a row that has its zeros.</summary>
    public void Add(double[] row)
    {
        int end = Entries;
        Reserve(Simd.Best.CountNonZero(row));
        for (int column = 0; column < row.Length; column++)
        {
            if (row[column] != 0)
            {
                columns[end] = column;
                values[end] = row[column];
                end++;
            }
        }

        starts.Add(end);
    }

    /// <summary>Adds a row's entries, which are sorted in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Span<int> ownColumns, Span<double> ownValues)
    {
        for (int k = 1; k < ownColumns.Length; k++)
        {
            if (ownColumns[k] < ownColumns[k - 1])
            {
                ownColumns.Sort(ownValues);
                break;
            }
        }

        Reserve(ownColumns.Length);
        int start = Entries;
        int end = start;
        for (int k = 0; k < ownColumns.Length; k++)
        {
            if (end > start && columns[end - 1] == ownColumns[k])
            {
                values[end - 1] += ownValues[k];
            }
            else if (ownValues[k] != 0)
            {
                columns[end] = ownColumns[k];
                values[end] = ownValues[k];
                end++;
            }
        }

        starts.Add(end);
    }

    /// <summary>Makes room for so many more entries.</summary>
    public void Reserve(int more)
    {
        long needed = (long)Entries + more;
        if (needed <= columns.Length)
        {
            return;
        }

        long capacity = Math.Min(Math.Max(needed, Entries * 3L / 2), Array.MaxLength);
        MemoryBudget.Require(
            needed > capacity ? double.MaxValue : EntrySize * (capacity + Entries),
            Invariant($"Holding over {Entries:N0} values that are not zero"),
            "Use fewer rows or variables."
        );
        Array.Resize(ref columns, (int)capacity);
        Array.Resize(ref values, (int)capacity);
    }

    public SparseRows Finish() => new(width, [.. starts], columns, values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] ByRow<T>(T[] entries, int[] rows, int[] starts)
    {
        int[] next = [.. starts];
        var sorted = new T[entries.Length];
        for (int at = 0; at < rows.Length; at++)
        {
            sorted[next[rows[at]]++] = entries[at];
        }

        return sorted;
    }
}
