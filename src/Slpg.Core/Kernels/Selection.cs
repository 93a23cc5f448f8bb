using System.Buffers;
using System.Runtime.CompilerServices;

namespace Slpg.Kernels;

/// <summary>Finds the entries of largest magnitude in linear time. Among equals, the first is taken.</summary>
internal static class Selection
{
    /// <summary>The distance between sampled entries. A prime does not fall into step with a table's pattern.</summary>
    private const int SampleSpacing = 23;

    /// <summary>The standard deviations by which a sampled bound errs towards letting too many through.</summary>
    private const double SafetyDeviations = 3;

    /// <summary>Further room, for counts so small that the standard deviation says little.</summary>
    private const int SafetyRanks = 2;

    /// <summary>A sample repays itself on so many entries, if at most one in so many of them is wanted.</summary>
    private const int FewestSampled = 2048;
    private const long LeastThinning = 12;

    /// <summary>A search for a threshold that takes more passes than this has met equal entries.</summary>
    private const int MostPasses = 20;

    /// <summary>
    /// A guess keeps this share of the gap from either bound, and grows by this factor until it has two.
    /// </summary>
    private const double LeastShare = 0.15;
    private const double Growth = 1.4;

    private const int MostOnStack = 256;

    /// <summary>The positions of the <paramref name="count"/> largest magnitudes, in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Largest(ReadOnlySpan<double> values, int count)
    {
        count = Math.Min(count, values.Length);
        if (count == 0)
        {
            return [];
        }

        if (values.Length < FewestSampled || count * LeastThinning > values.Length)
        {
            return AmongAll(values, count);
        }

        int[] places = ArrayPool<int>.Shared.Rent(values.Length);
        double[] work = ArrayPool<double>.Shared.Rent(values.Length);
        int[] largest = AmongLikely(values, count, places, work) ?? AmongAll(values, count);
        ArrayPool<int>.Shared.Return(places);
        ArrayPool<double>.Shared.Return(work);
        return largest;
    }

    /// <summary>Zeroes all but the <paramref name="count"/> largest magnitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepLargest(Span<double> values, int count)
    {
        if (count >= values.Length)
        {
            return;
        }

        if (Bracket(values, count) is { IsExact: true } bounds)
        {
            Simd.Best.HardThreshold(values, bounds.Low);
            return;
        }

        int next = 0;
        foreach (int place in Largest(values, count))
        {
            values[next..place].Clear();
            next = place + 1;
        }

        values[next..].Clear();
    }

    /// <summary>The positions of the largest, largest magnitude first.</summary>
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

    /// <summary>Null in the rare case that the sample's bound turns too many away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[]? AmongLikely(ReadOnlySpan<double> values, int count, Span<int> places, Span<double> work)
    {
        int found = Simd.Best.FindBetween(values, SampledBound(values, count, work), double.PositiveInfinity, places);
        if (found < count)
        {
            return null;
        }

        for (int k = 0; k < found; k++)
        {
            work[k] = values[places[k]];
        }

        int[] largest = AmongAll(work[..found], count);
        for (int k = 0; k < largest.Length; k++)
        {
            largest[k] = places[largest[k]];
        }

        return largest;
    }

    /// <summary>A magnitude that nearly always lets enough entries through, and turns most of the rest away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SampledBound(ReadOnlySpan<double> values, int count, Span<double> work)
    {
        Span<double> sample = work[..(values.Length / SampleSpacing)];
        for (int k = 0; k < sample.Length; k++)
        {
            sample[k] = values[k * SampleSpacing];
        }

        double expected = (double)count / SampleSpacing;
        int rank = (int)(expected + (SafetyDeviations * Math.Sqrt(expected)) + SafetyRanks);
        return Bracket(sample, rank + 1).Low;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] AmongAll(ReadOnlySpan<double> values, int count)
    {
        int[] places = ArrayPool<int>.Shared.Rent(values.Length);
        Bounds bounds = Bracket(values, count);
        double threshold = bounds.IsExact ? Math.BitIncrement(bounds.Low) : Threshold(values, count, bounds, places);
        int found = Simd.Best.FindBetween(values, threshold, double.PositiveInfinity, places);
        int[] largest =
            found == count ? places[..count] : WithFirstTies(values, places.AsSpan(0, found), threshold, count);
        ArrayPool<int>.Shared.Return(places);
        return largest;
    }

    /// <summary>The least of the largest magnitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Threshold(ReadOnlySpan<double> values, int count, Bounds bounds, Span<int> places)
    {
        int found = Simd.Best.FindBetween(values, bounds.Low, bounds.High, places);
        Span<double> between = found <= MostOnStack ? stackalloc double[found] : new double[found];
        for (int k = 0; k < found; k++)
        {
            between[k] = Math.Abs(values[places[k]]);
        }

        return Quickselect(between, count - bounds.AboveHigh - 1);
    }

    /// <summary>
    /// Looks for a magnitude that exactly so many entries exceed. Counting those above a guess goes a whole vector at a
    /// time, so ten such passes cost less than one that moves entries about.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Bounds Bracket(ReadOnlySpan<double> values, int count)
    {
        double low = 0;
        double high = double.PositiveInfinity;
        int aboveLow = values.Length;
        int aboveHigh = 0;

        // No count of entries can all exceed twice this (Chebyshev's inequality).
        double guess = Math.Sqrt(Simd.Best.Dot(values, values) / count) / 2;
        for (int pass = 0; pass < MostPasses && guess > 0; pass++)
        {
            int above = Simd.Best.CountAbove(values, guess);
            if (above == count)
            {
                return new Bounds(guess, high, aboveHigh, IsExact: true);
            }

            if (above > count)
            {
                low = guess;
                aboveLow = above;
            }
            else
            {
                high = guess;
                aboveHigh = above;
            }

            // The count falls about evenly between close bounds. The clamp keeps the progress if it does not.
            double share = Math.Clamp((aboveLow - count) / (double)(aboveLow - aboveHigh), LeastShare, 1 - LeastShare);
            guess = Math.Min(low + (share * (high - low)), Growth * guess);
        }

        return new Bounds(low, high, aboveHigh, IsExact: false);
    }

    /// <summary>Of the places that are not below the threshold, all above it and the first of the others.</summary>
    private static int[] WithFirstTies(
        ReadOnlySpan<double> values,
        ReadOnlySpan<int> places,
        double threshold,
        int count
    )
    {
        int tiesLeft = count - Simd.Best.CountAbove(values, threshold);
        int[] kept = new int[count];
        int taken = 0;
        for (int k = 0; k < places.Length && taken < count; k++)
        {
            bool isAbove = !(Math.Abs(values[places[k]]) <= threshold);
            if (isAbove || tiesLeft > 0)
            {
                kept[taken] = places[k];
                taken++;
                tiesLeft -= isAbove ? 0 : 1;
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
            // Swapping every time avoids a branch that the processor could not predict.
            double value = values[i];
            values[i] = values[split];
            values[split] = value;
            split += value > pivot ? 1 : 0;
        }

        return split;
    }

    /// <summary>The least of the largest magnitudes is between Low and High.</summary>
    /// <param name="IsExact">Whether the largest are just those above Low.</param>
    private readonly record struct Bounds(double Low, double High, int AboveHigh, bool IsExact);
}
