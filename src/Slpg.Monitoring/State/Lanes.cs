using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slpg.Monitoring.State;

/// <summary>
/// Arrays with a number for each counter. They are single precision, which halves the saved state, and padded to whole
/// vectors, so that no loop needs a remainder.
/// </summary>
internal static class Lanes
{
    public const int DaysInWeek = 7;

    /// <summary>The floats in the widest vector of any machine, so that saved state is the same size on all.</summary>
    private const int WidestVector = 16;

    /// <summary>Putting these pairs of places in order, one after another, sorts any seven values.</summary>
    private static ReadOnlySpan<byte> SortingPairs =>
        [0, 6, 2, 3, 4, 5, 0, 2, 1, 4, 3, 6, 0, 1, 2, 5, 3, 4, 1, 2, 4, 6, 2, 3, 4, 5, 1, 2, 3, 4, 5, 6];

    public static int Width(int counters) => (counters + WidestVector - 1) / WidestVector * WidestVector;

    public static float[] Zeros(int counters) => new float[Width(counters)];

    /// <summary>Several such arrays end to end, in which NaN stands for what is not known yet.</summary>
    public static float[] Unknown(int counters, int rows = 1)
    {
        float[] values = new float[checked(rows * Width(counters))];
        Array.Fill(values, float.NaN);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Of(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Clamp(Vector<float> value, Vector<float> least, Vector<float> most) =>
        Vector.Min(Vector.Max(value, least), most);

    /// <summary>The value, or the substitute where it is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Or(Vector<float> value, Vector<float> substitute) =>
        Vector.ConditionalSelect(Vector.Equals(value, value), value, substitute);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Median(Vector<float> first, Vector<float> second, Vector<float> third) =>
        Clamp(third, Vector.Min(first, second), Vector.Max(first, second));

    /// <summary>The median of those of seven that are known, or NaN if none is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector<float> MedianOfWeek(ReadOnlySpan<Vector<float>> days)
    {
        // The unknown go to the two ends in turn, which leaves the middle where it was.
        var end = new Vector<float>(float.NegativeInfinity);
        Span<Vector<float>> sorted = stackalloc Vector<float>[DaysInWeek];
        for (int day = 0; day < DaysInWeek; day++)
        {
            Vector<int> isKnown = Vector.Equals(days[day], days[day]);
            sorted[day] = Vector.ConditionalSelect(isKnown, days[day], end);
            end = Vector.ConditionalSelect(isKnown, end, -end);
        }

        for (int pair = 0; pair < SortingPairs.Length; pair += 2)
        {
            Vector<float> left = sorted[SortingPairs[pair]];
            Vector<float> right = sorted[SortingPairs[pair + 1]];
            Vector<int> isInOrder = Vector.LessThan(left, right);
            sorted[SortingPairs[pair]] = Vector.ConditionalSelect(isInOrder, left, right);
            sorted[SortingPairs[pair + 1]] = Vector.ConditionalSelect(isInOrder, right, left);
        }

        Vector<int> hasOneMiddle = Vector.LessThan(end, Vector<float>.Zero);
        return Vector.ConditionalSelect(hasOneMiddle, sorted[3], (sorted[3] + sorted[4]) / 2);
    }

    /// <summary>The weight of a new value in an exponential average that forgets over so many minutes.</summary>
    public static float Rate(double stepMinutes, double memoryMinutes) =>
        memoryMinutes > 0 ? (float)(1 - Math.Exp(-stepMinutes / memoryMinutes)) : 1;
}
