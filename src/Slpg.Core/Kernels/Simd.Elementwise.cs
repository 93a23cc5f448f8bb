using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// Small structs in Simd.Operations.cs hold the arithmetic, and Transform and Reduce hold the loops. The benchmark
// measures these kernels beside System.Numerics.Tensors.
internal sealed partial class Simd<T> : Simd
    where T : unmanaged, ILanes<T>
{
    // A solve is over before tiered compilation would get round to optimising its kernels. Nor may a kernel be inlined:
    // its caller can run out of room for inlining halfway, and then each vector operation is a call.
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public override int Bits => T.Count * 64;

    private static ReadOnlySpan<double> LaneNumbers => [1, 2, 3, 4, 5, 6, 7, 8];

    public override double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Reduce<Product>(x, y);

    public override double SumAbs(ReadOnlySpan<double> x) => Reduce<Magnitude>(x, x);

    public override int CountNonZero(ReadOnlySpan<double> x) => (int)Reduce<Indicator>(x, x);

    public override void Combine(
        double a,
        ReadOnlySpan<double> x,
        double b,
        ReadOnlySpan<double> y,
        Span<double> result
    ) => Transform<Combination>(x, y, a, b, result);

    public override void Hadamard(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result) =>
        Transform<Product>(x, y, 0, 0, result);

    public override void SoftThreshold(ReadOnlySpan<double> x, double threshold, Span<double> result) =>
        Transform<Shrink>(x, x, threshold, 0, result);

    public override void HardThreshold(Span<double> x, double threshold) => Transform<Cut>(x, x, threshold, 0, x);

    public override void Mask(ReadOnlySpan<double> x, ReadOnlySpan<double> pattern, Span<double> result) =>
        Transform<Masked>(x, pattern, 0, 0, result);

    public override void PositivePart(Span<double> x) => Transform<Positive>(x, x, 0, 0, x);

    public override void Sqrt(Span<double> x) => Transform<Root>(x, x, 0, 0, x);

    public override void Quotient(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result) =>
        Transform<Ratio>(x, y, 0, 0, result);

    /// <summary>No bounds are checked here. A kernel checks them once, by slicing its spans.</summary>
    [MethodImpl(Inline)]
    private static T Load(ref double origin, nint index) => T.Load(ref Unsafe.Add(ref origin, index));

    [MethodImpl(Inline)]
    private static void Store(T vector, ref double origin, nint index) =>
        T.Store(vector, ref Unsafe.Add(ref origin, index));

    /// <summary>A span that is shorter than a vector, padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T LoadPadded(ReadOnlySpan<double> entries)
    {
        T padded = default;
        entries.CopyTo(Lanes(ref padded));
        return padded;
    }

    [MethodImpl(Inline)]
    private static Span<double> Lanes(ref T vector) => CreateSpan(ref Unsafe.As<T, double>(ref vector), T.Count);

    /// <summary>Stores the operation's result for each pair of entries, with the constants a and b.</summary>
    [MethodImpl(Hot)]
    private static void Transform<TOperation>(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        double a,
        double b,
        Span<double> result
    )
        where TOperation : struct, IOperation
    {
        int length = x.Length;
        if (length < T.Count)
        {
            T only = TOperation.Apply(LoadPadded(x), LoadPadded(y[..length]), T.All(a), T.All(b));
            Lanes(ref only)[..length].CopyTo(result);
            return;
        }

        ref double left = ref GetReference(x);
        ref double right = ref GetReference(y[..length]);
        ref double target = ref GetReference(result[..length]);
        T allA = T.All(a);
        T allB = T.All(b);

        // The last vector may overlap the one before it, so it is read before anything is overwritten.
        int lastStart = length - T.Count;
        T last = TOperation.Apply(Load(ref left, lastStart), Load(ref right, lastStart), allA, allB);
        for (int start = 0; start < lastStart; start += T.Count)
        {
            T vector = TOperation.Apply(Load(ref left, start), Load(ref right, start), allA, allB);
            Store(vector, ref target, start);
        }

        Store(last, ref target, lastStart);
    }

    /// <summary>Sums the operation's result over the pairs of entries. It must give zero for the padding.</summary>
    [MethodImpl(Hot)]
    private static double Reduce<TOperation>(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        where TOperation : struct, IOperation
    {
        int length = x.Length;
        if (length < T.Count)
        {
            // Like the longer sums, this one starts from zero, so it is never −0.
            T only = TOperation.Apply(LoadPadded(x), LoadPadded(y[..length]), default, default);
            return T.Sum(T.All(0) + only);
        }

        ref double left = ref GetReference(x);
        ref double right = ref GetReference(y[..length]);

        // With two sums, neither waits for its own last addition.
        T even = default;
        T odd = default;
        int done = 0;
        while (done <= length - (2 * T.Count))
        {
            even += Term<TOperation>(ref left, ref right, done);
            odd += Term<TOperation>(ref left, ref right, done + T.Count);
            done += 2 * T.Count;
        }

        if (done <= length - T.Count)
        {
            even += Term<TOperation>(ref left, ref right, done);
            done += T.Count;
        }

        double sum = T.Sum(even + odd);
        if (done < length)
        {
            // The last vector overlaps the one before it, and the lanes that they share are already in the sum.
            int lastStart = length - T.Count;
            T last = Term<TOperation>(ref left, ref right, lastStart);
            T laneNumbers = T.Load(ref GetReference(LaneNumbers));
            sum += T.Sum(T.ZeroWhereAtMost(last, laneNumbers, T.All(done - lastStart)));
        }

        return sum;
    }

    [MethodImpl(Inline)]
    private static T Term<TOperation>(ref double left, ref double right, nint index)
        where TOperation : struct, IOperation =>
        TOperation.Apply(Load(ref left, index), Load(ref right, index), default, default);
}
