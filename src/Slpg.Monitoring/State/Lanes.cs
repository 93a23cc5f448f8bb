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
    /// <summary>The floats in the widest vector of any machine, so that saved state is the same size on all.</summary>
    private const int WidestVector = 16;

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
    public static Vector<float> Clamp(Vector<float> value, Vector<float> bound) =>
        Vector.Min(Vector.Max(value, -bound), bound);

    /// <summary>The value, or the substitute where it is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Or(Vector<float> value, Vector<float> substitute) =>
        Vector.ConditionalSelect(Vector.Equals(value, value), value, substitute);

    /// <summary>The weight of a new value in an exponential average that forgets over so many minutes.</summary>
    public static float Rate(double stepMinutes, double memoryMinutes) =>
        memoryMinutes > 0 ? (float)(1 - Math.Exp(-stepMinutes / memoryMinutes)) : 1;
}
