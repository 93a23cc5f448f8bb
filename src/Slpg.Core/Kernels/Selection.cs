using System.Buffers;
using System.Runtime.CompilerServices;

namespace Slpg.Kernels;

/// <summary>
/// Finds the entries of largest magnitude in linear time. Among equals, the first is taken. Several loops write every
/// entry and then advance by 0 or 1, which avoids a branch that the processor could not predict.
/// </summary>
internal static class Selection
{
    /// <summary>The distance between sampled entries. A prime does not fall into step with a table's pattern.</summary>
    private const int SampleSpacing = 23;

    /// <summary>The standard deviations by which a sampled bound errs towards letting too many through.</summary>
    private const double SafetyDeviations = 3;

    /// <summary>Further room, for counts so small that the standard deviation says little.</summary>
    private const int SafetyRanks = 2;

    /// <summary>The positions of the <paramref name="count"/> largest magnitudes, in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Largest(ReadOnlySpan<double> values, int count)
    {
        count = Math.Min(count, values.Length);
        if (count == 0)
        {
            return [];
        }

        int[] candidates = ArrayPool<int>.Shared.Rent(values.Length + 1);
        double[] work = ArrayPool<double>.Shared.Rent(values.Length);

        int found = FindAtLeast(values, SampledBound(values, count, work), candidates);
        if (found < count)
        {
            found = FindAtLeast(values, 0, candidates);
        }

        int[] largest = KeepLargest(values, candidates.AsSpan(0, found), count, work.AsSpan(0, found));
        ArrayPool<int>.Shared.Return(candidates);
        ArrayPool<double>.Shared.Return(work);
        return largest;
    }

    /// <summary>The same positions, largest magnitude first.</summary>
    public static int[] Ranked(double[] values, int count)
    {
        int[] places = Largest(values, count);
        Array.Sort(places, (first, second) =>
        {
            int byMagnitude = Math.Abs(values[second]).CompareTo(Math.Abs(values[first]));
            return byMagnitude != 0 ? byMagnitude : first - second;
        });
        return places;
    }

    /// <summary>Zero if there are no values, and NaN if any of them is.</summary>
    public static double LargestMagnitude(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    /// <summary>A magnitude that nearly always lets enough entries through, and turns most of the rest away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SampledBound(ReadOnlySpan<double> values, int count, Span<double> work)
    {
        int samples = values.Length / SampleSpacing;
        int expectedRank = count / SampleSpacing;
        double deviation = Math.Sqrt((double)count / SampleSpacing);
        int rank = (int)(expectedRank + (SafetyDeviations * deviation) + SafetyRanks);
        if (rank >= samples)
        {
            return 0;
        }

        for (int k = 0; k < samples; k++)
        {
            work[k] = Math.Abs(values[k * SampleSpacing]);
        }

        return Quickselect(work[..samples], rank);
    }

    /// <summary>Lists the positions whose magnitude is not below the bound, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindAtLeast(ReadOnlySpan<double> values, double bound, int[] places)
    {
        int found = 0;
        for (int i = 0; i < values.Length; i++)
        {
            places[found] = i;
            found += Math.Abs(values[i]) < bound ? 0 : 1;
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] KeepLargest(
        ReadOnlySpan<double> values,
        ReadOnlySpan<int> candidates,
        int count,
        Span<double> magnitudes
    )
    {
        for (int k = 0; k < candidates.Length; k++)
        {
            magnitudes[k] = Math.Abs(values[candidates[k]]);
        }

        double threshold = Quickselect(magnitudes, count - 1);
        int tiesLeft = magnitudes[..count].Count(threshold);
        int[] kept = new int[count];
        int taken = 0;
        for (int k = 0; k < candidates.Length && taken < count; k++)
        {
            double magnitude = Math.Abs(values[candidates[k]]);
            kept[taken] = candidates[k];
            taken += magnitude > threshold ? 1 : 0;
            if (magnitude == threshold && tiesLeft > 0)
            {
                tiesLeft--;
                taken++;
            }
        }

        return kept;
    }

    /// <summary>Moves the largest rank + 1 values to the front, and returns the least of them (Hoare, 1961).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Quickselect(Span<double> values, int rank)
    {
        int low = 0;
        int high = values.Length;
        while (high - low > 1)
        {
            double pivot = Median(values[low], values[(low + high) / 2], values[high - 1]);
            int split = Partition(values, low, high, pivot);
            if (rank < split)
            {
                high = split;
                continue;
            }

            if (split == low)
            {
                // Nothing exceeds the pivot, so its equals are split off to make the range shrink.
                split = Partition(values, low, high, Math.BitDecrement(pivot));
                bool isAmongEquals = rank < split;
                bool isPivotNaN = split == low;
                if (isAmongEquals || isPivotNaN)
                {
                    break;
                }
            }

            low = split;
        }

        return values[rank];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Median(double a, double b, double c) => Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));

    /// <summary>Moves the values above the pivot to the front of the range, and returns where the rest begin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Partition(Span<double> values, int low, int high, double pivot)
    {
        int split = low;
        for (int i = low; i < high; i++)
        {
            double value = values[i];
            values[i] = values[split];
            values[split] = value;
            split += value > pivot ? 1 : 0;
        }

        return split;
    }
}
