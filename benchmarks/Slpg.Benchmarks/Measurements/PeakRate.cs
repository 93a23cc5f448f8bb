using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Benchmarks.Measurements;

/// <summary>Floating-point operations a second on all cores, from multiply-adds that stay in registers.</summary>
internal static class PeakRate
{
    private const int Steps = 1_000_000;

    /// <summary>Independent sums, enough to hide a multiply-add's latency and few enough for 16 registers.</summary>
    private const int Chains = 12;

    public static double Measure() =>
        Simd.Best.Bits switch
        {
            512 => Measure<Lanes512>(),
            256 => Measure<Lanes256>(),
            _ => Measure<Lanes128>(),
        };

    private static double Measure<T>()
        where T : unmanaged, ILanes<T>
    {
        int cores = Environment.ProcessorCount;
        double operations = 2.0 * Chains * T.Count * Steps * cores;
        return operations / Timing.Best(() => Workers.For(cores, core => Spin<T>(core)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Spin<T>(double seed)
        where T : unmanaged, ILanes<T>
    {
        // The sums start apart, so that the compiler cannot merge them.
        T x = T.All(1e-9 + seed);
        T a = x;
        T b = a + x;
        T c = b + x;
        T d = c + x;
        T e = d + x;
        T f = e + x;
        T g = f + x;
        T h = g + x;
        T i = h + x;
        T j = i + x;
        T k = j + x;
        T l = k + x;
        for (int step = 0; step < Steps; step++)
        {
            T.AddProduct(ref a, x, x);
            T.AddProduct(ref b, x, x);
            T.AddProduct(ref c, x, x);
            T.AddProduct(ref d, x, x);
            T.AddProduct(ref e, x, x);
            T.AddProduct(ref f, x, x);
            T.AddProduct(ref g, x, x);
            T.AddProduct(ref h, x, x);
            T.AddProduct(ref i, x, x);
            T.AddProduct(ref j, x, x);
            T.AddProduct(ref k, x, x);
            T.AddProduct(ref l, x, x);
        }

        return T.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }
}
