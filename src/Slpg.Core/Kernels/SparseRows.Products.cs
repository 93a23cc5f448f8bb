using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slpg.Kernels;

/// <summary>
/// Products with the rows A. Each entry meets a whole row of the other matrix, a vector at a time. The rows are split
/// into parts by the table's size alone, so the result does not depend on the number of threads. A row whose factor is
/// zero is passed over, which lets a fold share the table.
/// </summary>
internal sealed partial class SparseRows
{
    /// <summary>
    /// A part that sums over rows needs a result of its own, so it must have this many entries a column.
    /// </summary>
    private const int EntriesPerColumnOfPart = 8;
    private const int MostParts = 4;

    private int Parts =>
        1 << BitOperations.Log2((uint)Math.Clamp(Entries / width / EntriesPerColumnOfPart, 1, MostParts));

    /// <summary>Sets the first rows of the result to diag(factors) · A[:, chosen] · X.</summary>
    public void Multiply(double[] factors, int[] chosen, Matrix x, Matrix result)
    {
        // With most columns chosen, looking each entry up would cost more than multiplying the others by zero.
        int[]? places = 2 * chosen.Length > width ? null : PlacesOf(chosen);
        int stride = Padded(x.Columns);
        double[] padded = Zeros((places is null ? width : chosen.Length) * stride);
        for (int k = 0; k < chosen.Length; k++)
        {
            x.Row(k).CopyTo(padded.AsSpan((places is null ? chosen[k] : k) * stride));
        }

        Workers.For(Parts, part => MultiplyPart(part, factors, places, padded, result));
        ArrayPool<double>.Shared.Return(padded);
    }

    /// <summary>A[:, chosen]ᵀ · diag(factors) · T, for the first rows of T.</summary>
    public Matrix MultiplyTransposed(double[] factors, int[] chosen, Matrix t)
    {
        int stride = Padded(t.Columns);
        double[] sums = SumOverParts(width * stride, (part, own) => AddTransposed(part, factors, t, own));
        var result = new Matrix(chosen.Length, t.Columns);
        for (int k = 0; k < chosen.Length; k++)
        {
            sums.AsSpan(chosen[k] * stride, t.Columns).CopyTo(result.Row(k));
        }

        ArrayPool<double>.Shared.Return(sums);
        return result;
    }

    /// <summary>BᵀB for B = diag(factors) · A[:, chosen].</summary>
    public Matrix Gram(double[] factors, int[] chosen)
    {
        int size = chosen.Length;
        int[] places = PlacesOf(chosen);
        double[] sums = SumOverParts(size * size, (part, own) => AddPairs(part, factors, places, size, own));

        // Each pair was counted on one side of the diagonal.
        var result = new Matrix(size, size);
        for (int i = 0; i < size; i++)
        {
            Span<double> row = result.Row(i);
            for (int j = 0; j < size; j++)
            {
                row[j] = sums[(i * size) + j] + (i == j ? 0 : sums[(j * size) + i]);
            }
        }

        ArrayPool<double>.Shared.Return(sums);
        return result;
    }

    /// <summary>The same table with each entry changed by a function of its column and its value.</summary>
    public SparseRows Map(Func<int, double, double> change)
    {
        double[] changed = new double[Entries];
        for (int at = 0; at < changed.Length; at++)
        {
            changed[at] = change(columns[at], values[at]);
        }

        return new SparseRows(width, starts, columns, changed);
    }

    private static int Padded(int length) =>
        (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    private static double[] Zeros(int length)
    {
        double[] borrowed = ArrayPool<double>.Shared.Rent(length);
        Array.Clear(borrowed, 0, length);
        return borrowed;
    }

    private int FirstRow(int part) => (int)((long)Count * part / Parts);

    /// <summary>The result is borrowed.</summary>
    private double[] SumOverParts(int length, Action<int, double[]> add)
    {
        double[][] sums = Workers.Map(Parts, part =>
        {
            double[] own = Zeros(length);
            add(part, own);
            return own;
        });
        Span<double> total = sums[0].AsSpan(0, length);
        foreach (double[] other in sums.Skip(1))
        {
            Simd.Best.Combine(1, total, 1, other.AsSpan(0, length), total);
            ArrayPool<double>.Shared.Return(other);
        }

        return sums[0];
    }

    /// <summary>Lists a row's entries in the chosen columns, with room for one more, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Pick(int row, int[] places, Span<int> ownColumns, Span<double> ownValues)
    {
        ReadOnlySpan<int> rowColumns = ColumnsOf(row);
        ReadOnlySpan<double> rowValues = ValuesOf(row);
        int count = 0;
        for (int k = 0; k < rowColumns.Length; k++)
        {
            // Whether a column is chosen is too random to branch on.
            int place = places[rowColumns[k]];
            ownColumns[count] = place;
            ownValues[count] = rowValues[k];
            count += place >= 0 ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyPart(int part, double[] factors, int[]? places, double[] x, Matrix result)
    {
        int stride = Padded(result.Columns);
        double[] sums = new double[stride];
        int[] pickedColumns = ArrayPool<int>.Shared.Rent(width + 1);
        double[] pickedValues = ArrayPool<double>.Shared.Rent(width + 1);
        ref double first = ref MemoryMarshal.GetArrayDataReference(x);
        for (int row = FirstRow(part), end = FirstRow(part + 1); row < end; row++)
        {
            if (factors[row] == 0)
            {
                continue;
            }

            int count = places is null ? 0 : Pick(row, places, pickedColumns, pickedValues);
            ReadOnlySpan<int> rowColumns = places is null ? ColumnsOf(row) : pickedColumns.AsSpan(0, count);
            ReadOnlySpan<double> rowValues = places is null ? ValuesOf(row) : pickedValues.AsSpan(0, count);
            for (int lane = 0; lane < stride; lane += Vector<double>.Count)
            {
                Vector<double> sum = Vector<double>.Zero;
                for (int k = 0; k < rowColumns.Length; k++)
                {
                    sum += rowValues[k] * Vector.LoadUnsafe(ref first, (uint)((rowColumns[k] * stride) + lane));
                }

                (factors[row] * sum).CopyTo(sums, lane);
            }

            sums.AsSpan(0, result.Columns).CopyTo(result.Row(row));
        }

        ArrayPool<int>.Shared.Return(pickedColumns);
        ArrayPool<double>.Shared.Return(pickedValues);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTransposed(int part, double[] factors, Matrix t, double[] sums)
    {
        int stride = Padded(t.Columns);
        double[] padded = new double[stride];
        ref double first = ref MemoryMarshal.GetArrayDataReference(sums);
        for (int row = FirstRow(part), end = FirstRow(part + 1); row < end; row++)
        {
            ReadOnlySpan<int> rowColumns = ColumnsOf(row);
            ReadOnlySpan<double> rowValues = ValuesOf(row);
            t.Row(row).CopyTo(padded);
            for (int lane = 0; lane < stride; lane += Vector<double>.Count)
            {
                // Most rows have no score on a sparse component.
                Vector<double> weights = factors[row] * new Vector<double>(padded, lane);
                for (int k = 0, count = weights == Vector<double>.Zero ? 0 : rowColumns.Length; k < count; k++)
                {
                    ref double sum = ref Unsafe.Add(ref first, (uint)((rowColumns[k] * stride) + lane));
                    (Vector.LoadUnsafe(ref sum) + (rowValues[k] * weights)).StoreUnsafe(ref sum);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPairs(int part, double[] factors, int[] places, int size, double[] sums)
    {
        int[] picked = new int[size + 1];
        double[] pickedValues = new double[size + 1];
        for (int row = FirstRow(part), end = FirstRow(part + 1); row < end; row++)
        {
            int count = factors[row] == 0 ? 0 : Pick(row, places, picked, pickedValues);
            for (int i = 0; i < count; i++)
            {
                Span<double> ofColumn = sums.AsSpan(picked[i] * size, size);
                double weighed = factors[row] * factors[row] * pickedValues[i];
                for (int j = i; j < count; j++)
                {
                    ofColumn[picked[j]] += weighed * pickedValues[j];
                }
            }
        }
    }
}
