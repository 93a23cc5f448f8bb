using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slpg.Pca.Proofs;

/// <summary>
/// Bounds the sum of the r largest of some values that are not negative. For any θ ≥ 0 it is at most
/// rθ + Σ max(v − θ, 0), with equality when r values exceed θ. So each try at θ is one vectorised pass that moves
/// nothing, and the search may stop at any time.
/// </summary>
internal static class TopSum
{
    /// <summary>Far below the margin by which a search's target lies above its best value.</summary>
    private const double Exact = 1e-13;

    /// <summary>A closer bound on a ratio of loadings prunes no more.</summary>
    private const double Rough = 1e-3;

    /// <summary>A pass usually halves the values in doubt. This only ends a run on very skewed ones.</summary>
    private const int MostPasses = 48;

    public static double Of(ReadOnlySpan<double> values, int count) => Within(Exact, values, count);

    public static double Roughly(ReadOnlySpan<double> values, int count) => Within(Rough, values, count);

    /// <summary>Each next θ is the mean of the values between the two nearest tries on either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Within(double tolerance, ReadOnlySpan<double> values, int count)
    {
        if (count <= 0)
        {
            return 0;
        }

        Tail tooMany = Above(values, 0);
        Tail tooFew = default;
        double bound = tooMany.Sum;
        for (int pass = 0; pass < MostPasses && tooMany.Count > count; pass++)
        {
            double mean = Math.Max(0, (tooMany.Sum - tooFew.Sum) / (tooMany.Count - tooFew.Count));
            Tail tail = Above(values, mean);
            bound = Math.Min(bound, (count * mean) + tail.Excess);
            double atLeast = tooFew.Sum + ((count - tooFew.Count) * mean);
            if (bound - atLeast <= tolerance * bound)
            {
                break;
            }

            if (tail.Count < count)
            {
                tooFew = tail;
            }
            else
            {
                tooMany = tail;
            }
        }

        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tail Above(ReadOnlySpan<double> values, double threshold)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var thresholds = new Vector<double>(threshold);
        Vector<double> excesses = Vector<double>.Zero;
        Vector<long> counts = Vector<long>.Zero;
        foreach (Vector<double> vector in vectors)
        {
            // A comparison that holds gives all ones, which is both a mask and −1.
            Vector<long> isAbove = Vector.GreaterThan(vector, thresholds);
            excesses += (vector - thresholds) & Vector.AsVectorDouble(isAbove);
            counts -= isAbove;
        }

        double excess = Vector.Sum(excesses);
        long count = Vector.Sum(counts);
        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            double difference = value - threshold;
            excess += (difference + Math.Abs(difference)) / 2;
            count += value > threshold ? 1 : 0;
        }

        return new Tail(count, excess, excess + (count * threshold));
    }

    /// <summary>The values above a threshold: how many, by how much in all, and their sum.</summary>
    private readonly record struct Tail(long Count, double Excess, double Sum);
}
