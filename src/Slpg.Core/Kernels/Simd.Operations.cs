using System.Runtime.CompilerServices;

namespace Slpg.Kernels;

// The arithmetic of each element-wise kernel. The loops are in Simd.Elementwise.cs.
internal sealed partial class Simd<T>
{
    private interface IOperation
    {
        /// <summary>The result for the entries x and y, and the constants a and b. It need not use them all.</summary>
        static abstract T Apply(T x, T y, T a, T b);
    }

    private readonly struct Combination : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b)
        {
            T sum = b * y;
            T.AddProduct(ref sum, a, x);
            return sum;
        }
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

    /// <summary>1 where x is not zero.</summary>
    private readonly struct Indicator : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.ZeroWhereAtMost(T.All(1), T.Abs(x), default);
    }

    /// <summary>Moves x towards zero by a, and stops there.</summary>
    private readonly struct Shrink : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b)
        {
            T magnitude = T.Abs(x);
            T moved = T.WithSignOf(magnitude - a, x);
            return T.ZeroWhereAtMost(moved, magnitude, a);
        }
    }

    /// <summary>Zero where the magnitude of x is at most a.</summary>
    private readonly struct Cut : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.ZeroWhereAtMost(x, T.Abs(x), a);
    }

    private readonly struct Masked : IOperation
    {
        [MethodImpl(Inline)]
        public static T Apply(T x, T y, T a, T b) => T.ZeroWhereAtMost(x, T.Abs(y), default);
    }
}
