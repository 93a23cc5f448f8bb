using System.Buffers;
using System.Runtime.CompilerServices;

namespace Slpg.Kernels;

/// <summary>Finds the entries of largest magnitude in linear time. Among equals, the first is taken.</summary>
internal static class Selection
{
    /// <summary>The positions of the <paramref name="count"/> largest magnitudes, in ascending order of position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Largest(ReadOnlySpan<double> values, int count)
    {
        count = Math.Min(count, values.Length);
        if (count == 0)
        {
            return [];
        }

        int[] candidates = ArrayPool<int>.Shared.Rent(values.Length + 1);
        double[] sizes = ArrayPool<double>.Shared.Rent(values.Length);
        int found = Above(values, Guess(values, count, sizes), candidates);
        found = found >= count ? found : Above(values, 0, candidates);
        for (int k = 0; k < found; k++)
        {
            sizes[k] = Math.Abs(values[candidates[k]]);
        }

        double threshold = Select(sizes.AsSpan(0, found), count - 1);
        int equal = sizes.AsSpan(0, count).Count(threshold),
            taken = 0;
        int[] result = new int[count];
        for (int k = 0; k < found && taken < count; k++)
        {
            double size = Math.Abs(values[candidates[k]]);
            result[taken] = candidates[k];
            taken += size == threshold ? (equal-- > 0 ? 1 : 0) : (size > threshold ? 1 : 0);
        }

        ArrayPool<int>.Shared.Return(candidates);
        ArrayPool<double>.Shared.Return(sizes);
        return result;
    }

    /// <summary>The same positions, largest magnitude first.</summary>
    public static int[] Ranked(double[] values, int count)
    {
        int[] places = Largest(values, count);
        Array.Sort(places, (a, b) =>
            Math.Abs(values[b]).CompareTo(Math.Abs(values[a])) is not 0 and int order ? order : a - b
        );
        return places;
    }

    /// <summary>A bound from a sample, which nearly always lets enough entries through and turns most of the rest away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Guess(ReadOnlySpan<double> values, int count, Span<double> work)
    {
        const int Spacing = 23;
        int samples = values.Length / Spacing,
            rank = (int)((count / Spacing) + (3 * Math.Sqrt((double)count / Spacing)) + 2);
        if (rank >= samples)
        {
            return 0;
        }

        for (int k = 0; k < samples; k++)
        {
            work[k] = Math.Abs(values[k * Spacing]);
        }

        return Select(work[..samples], rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Above(ReadOnlySpan<double> values, double bound, int[] places)
    {
        int found = 0;
        for (int i = 0; i < values.Length; i++)
        {
            places[found] = i;
            found += Math.Abs(values[i]) < bound ? 0 : 1;
        }

        return found;
    }

    /// <summary>Quickselect: moves the largest rank + 1 values to the front, and returns the smallest of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Select(Span<double> values, int rank)
    {
        for (int low = 0, high = values.Length; high - low > 1; )
        {
            double a = values[low],
                b = values[(low + high) / 2],
                c = values[high - 1];
            double pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            int split = Partition(values, low, high, pivot);
            if (rank < split)
            {
                high = split;
            }
            else
            {
                // When nothing exceeds the pivot, its equals are split off so that the range shrinks.
                int end = split > low ? split : Partition(values, low, high, Math.BitDecrement(pivot));
                if (rank < end || end == low)
                {
                    break;
                }

                low = end;
            }
        }

        return values[rank];
    }

    // Swapping every time avoids a branch that the processor cannot predict.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Partition(Span<double> values, int low, int high, double pivot)
    {
        int split = low;
        for (int i = low; i < high; i++)
        {
            double value = values[i];
            (values[i], values[split]) = (values[split], value);
            split += value > pivot ? 1 : 0;
        }

        return split;
    }
}
