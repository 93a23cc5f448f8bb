using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// Small structs hold the arithmetic; Transform and Reduce hold the loops.
internal sealed partial class Simd<T> : Simd
    where T : unmanaged, ILanes<T>
{
    // A solve is over before tiered compilation would get round to optimising its kernels.
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private interface IOperation
    {
        static abstract T Apply(T x, T y, T a, T b);
    }

    public override int Bits => T.Count * 64;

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

    public override void Mask(ReadOnlySpan<double> x, ReadOnlySpan<double> pattern, Span<double> result) =>
        Transform<Masked>(x, pattern, 0, 0, result);

    public override void PositivePart(Span<double> x) => Transform<Positive>(x, x, 0, 0, x);

    public override void Sqrt(Span<double> x) => Transform<Root>(x, x, 0, 0, x);

    public override void Quotient(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result) =>
        Transform<Ratio>(x, y, 0, 0, result);

    [MethodImpl(Hot)]
    public override void RowProducts(Matrix left, Matrix right, Matrix result)
    {
        for (int i = 0, k = 0; i < left.Rows; i++)
        {
            ReadOnlySpan<double> row = left.Row(i);
            for (int j = 0; j < right.Rows; j++)
            {
                ReadOnlySpan<double> other = right.Row(j);
                double sum = 0;
                if (row.Length >= 16)
                {
                    sum = Reduce<Product>(row, other);
                }
                else
                {
                    for (int c = 0; c < row.Length; c++)
                    {
                        sum += row[c] * other[c];
                    }
                }

                result.Data[k++] = sum;
            }
        }
    }

    [MethodImpl(Hot)]
    public override void RowDots(Tall x, Tall y, Block block, Span<double> dots)
    {
        int rows = block.Rows,
            columns = x.Columns;
        ref double left = ref GetReference(x[block]),
            right = ref GetReference(y[block]),
            result = ref GetReference(dots[..rows]);
        for (int i = 0; i < rows; i += T.Count)
        {
            T sum = default;
            for (int j = 0, k = ((i & ~31) * columns) + (i & 31); j < columns; j++, k += Tall.PanelRows)
            {
                sum = T.MultiplyAdd(At(ref left, k), At(ref right, k), sum);
            }

            T.Store(sum, ref Unsafe.Add(ref result, i));
        }
    }

    [MethodImpl(Hot)]
    public override void ScaleRows(ReadOnlySpan<double> factors, Tall x, Tall result, Block block, bool add = false)
    {
        int rows = block.Rows,
            columns = x.Columns;
        ref double source = ref GetReference(x[block]),
            target = ref GetReference(result[block]),
            scale = ref GetReference(factors[..rows]);
        for (int i = 0; i < rows; i += T.Count)
        {
            T factor = At(ref scale, i);
            for (int j = 0, k = ((i & ~31) * columns) + (i & 31); j < columns; j++, k += Tall.PanelRows)
            {
                T.Store(
                    T.MultiplyAdd(factor, At(ref source, k), add ? At(ref target, k) : default),
                    ref Unsafe.Add(ref target, k)
                );
            }
        }
    }

    [MethodImpl(Hot)]
    public override void ScaleColumns(Tall y, ReadOnlySpan<double> factors, Tall x, Block block, Span<double> distances)
    {
        int length = y[block].Length,
            columns = y.Columns;
        ref double target = ref GetReference(y[block]),
            origin = ref GetReference(x[block][..length]);
        for (int j = 0; j < columns; j++)
        {
            T factor = T.All(factors[j]),
                even = default,
                odd = default;
            for (int segment = j * Tall.PanelRows; segment < length; segment += columns * Tall.PanelRows)
            {
                for (int k = segment; k < segment + Tall.PanelRows; k += 2 * T.Count)
                {
                    T first = factor * At(ref target, k),
                        second = factor * At(ref target, k + T.Count);
                    T.Store(first, ref Unsafe.Add(ref target, k));
                    T.Store(second, ref Unsafe.Add(ref target, k + T.Count));
                    first -= At(ref origin, k);
                    second -= At(ref origin, k + T.Count);
                    even = T.MultiplyAdd(first, first, even);
                    odd = T.MultiplyAdd(second, second, odd);
                }
            }

            distances[j] += T.Sum(even + odd);
        }
    }

    [MethodImpl(Inline)]
    private static T At(ref double origin, nint index) => T.Load(ref Unsafe.Add(ref origin, index));

    /// <summary>The last, partial vector of a span, padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Tail(ReadOnlySpan<double> rest)
    {
        T padded = default;
        rest.CopyTo(CreateSpan(ref Unsafe.As<T, double>(ref padded), T.Count));
        return padded;
    }

    [MethodImpl(Hot)]
    private static void Transform<TOperation>(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        double first,
        double second,
        Span<double> result
    )
        where TOperation : struct, IOperation
    {
        int length = x.Length,
            i = 0;
        ref double left = ref GetReference(x),
            right = ref GetReference(y[..length]),
            target = ref GetReference(result[..length]);
        T a = T.All(first),
            b = T.All(second);
        for (; i <= length - T.Count; i += T.Count)
        {
            T.Store(TOperation.Apply(At(ref left, i), At(ref right, i), a, b), ref Unsafe.Add(ref target, i));
        }

        if (i < length)
        {
            T last = TOperation.Apply(Tail(x[i..]), Tail(y[i..length]), T.All(first), T.All(second));
            CreateSpan(ref Unsafe.As<T, double>(ref last), length - i).CopyTo(result[i..]);
        }
    }

    [MethodImpl(Hot)]
    private static double Reduce<TOperation>(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        where TOperation : struct, IOperation
    {
        int length = x.Length,
            i = 0;
        ref double left = ref GetReference(x),
            right = ref GetReference(y[..length]);
        T even = default,
            odd = default;
        for (; i <= length - (2 * T.Count); i += 2 * T.Count)
        {
            even += TOperation.Apply(At(ref left, i), At(ref right, i), default, default);
            odd += TOperation.Apply(At(ref left, i + T.Count), At(ref right, i + T.Count), default, default);
        }

        if (i <= length - T.Count)
        {
            even += TOperation.Apply(At(ref left, i), At(ref right, i), default, default);
            i += T.Count;
        }

        double sum = T.Sum(even + odd);
        return i == length ? sum : sum + T.Sum(TOperation.Apply(Tail(x[i..]), Tail(y[i..length]), default, default));
    }

    private readonly struct Combination : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.MultiplyAdd(a, x, b * y);
    }

    private readonly struct Product : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => x * y;
    }

    private readonly struct Ratio : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.ZeroWhereAtMost(x / y, T.Abs(y), default);
    }

    private readonly struct Positive : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.ZeroWhereAtMost(x, x, default);
    }

    private readonly struct Root : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.Sqrt(x);
    }

    private readonly struct Magnitude : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.Abs(x);
    }

    private readonly struct Indicator : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.ZeroWhereAtMost(T.All(1), T.Abs(x), default);
    }

    private readonly struct Shrink : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.ZeroWhereAtMost(T.WithSignOf(T.Abs(x) - a, x), T.Abs(x), a);
    }

    private readonly struct Masked : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.ZeroWhereAtMost(x, T.Abs(y), default);
    }
}
