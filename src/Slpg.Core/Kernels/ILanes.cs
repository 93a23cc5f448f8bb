using System.Runtime.Intrinsics;

namespace Slpg.Kernels;

/// <summary>A vector register of doubles. A kernel written against this is compiled once for each width.</summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>Whether a tile may hold 24 accumulators rather than 12.</summary>
    static abstract bool Has32Registers { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Load(ref double source);

    static abstract void Store(T a, ref double destination);

    /// <summary>The same number in every lane.</summary>
    static abstract T All(double scalar);

    /// <summary>
    /// Adds a * b to a sum, fused where the processor can. A sum that is changed in place keeps its register, where one
    /// that is returned costs a move.
    /// </summary>
    static abstract void AddProduct(ref T sum, T a, T b);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    /// <summary>A non-negative magnitude with the sign of another number.</summary>
    static abstract T WithSignOf(T magnitude, T sign);

    /// <summary>
    /// Exact zeros in the lanes where test ≤ bound, and a elsewhere. A NaN in test keeps a, so that it is noticed.
    /// </summary>
    static abstract T ZeroWhereAtMost(T a, T test, T bound);

    /// <summary>The sum of the lanes.</summary>
    static abstract double Sum(T a);

    /// <summary>A bit for each lane in which a is less than b, the first lane's lowest.</summary>
    static abstract ulong BitsWhereLess(T a, T b);

    /// <summary>Loads one single for each lane.</summary>
    static abstract T LoadWidened(ref float source);

    /// <summary>The same single twice in every lane.</summary>
    static abstract T AllSingles(float scalar);

    /// <summary>As <see cref="AddProduct"/>, for registers that hold two singles in each lane.</summary>
    static abstract void AddProductOfSingles(ref T sum, T a, T b);

    /// <summary>The sum of the singles in each of four registers.</summary>
    static abstract Vector128<float> SumSingles(T a, T b, T c, T d);
}
