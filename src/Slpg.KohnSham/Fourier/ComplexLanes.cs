using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>A complex number in each lane, as a vector of real parts and a vector of imaginary parts.</summary>
internal readonly struct ComplexLanes<T>
    where T : unmanaged, ILanes<T>
{
    public readonly T Real;
    public readonly T Imaginary;

    [MethodImpl(Compilation.Inline)]
    public ComplexLanes(T real, T imaginary)
    {
        Real = real;
        Imaginary = imaginary;
    }

    /// <summary>The doubles that one takes, which is also the number of real orbitals that it carries.</summary>
    public static int Size
    {
        [MethodImpl(Compilation.Inline)]
        get => 2 * T.Count;
    }

    [MethodImpl(Compilation.Inline)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(Compilation.Inline)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(Compilation.Inline)]
    public static ComplexLanes<T> operator *(T factor, ComplexLanes<T> a) => new(factor * a.Real, factor * a.Imaginary);

    /// <summary>Reads one whose imaginary parts follow its real parts.</summary>
    [MethodImpl(Compilation.Inline)]
    public static ComplexLanes<T> Load(Span<double> source, int at) =>
        new(T.Load(ref source[at]), T.Load(ref source[at + T.Count]));

    /// <summary>factor · a + this, fused where the processor can.</summary>
    [MethodImpl(Compilation.Inline)]
    public ComplexLanes<T> Plus(T factor, ComplexLanes<T> a) =>
        new(MultiplyAdd(factor, a.Real, Real), MultiplyAdd(factor, a.Imaginary, Imaginary));

    /// <summary>−i(this − other): their difference, turned back by a quarter.</summary>
    [MethodImpl(Compilation.Inline)]
    public ComplexLanes<T> TurnedDifference(ComplexLanes<T> other) =>
        new(Imaginary - other.Imaginary, other.Real - Real);

    /// <summary>The product with cos + i sin.</summary>
    [MethodImpl(Compilation.Inline)]
    public ComplexLanes<T> Turned(T cos, T sin) =>
        new((Real * cos) - (Imaginary * sin), MultiplyAdd(Real, sin, Imaginary * cos));

    [MethodImpl(Compilation.Inline)]
    public T SquaredMagnitude() => MultiplyAdd(Real, Real, Imaginary * Imaginary);

    [MethodImpl(Compilation.Inline)]
    public void Store(Span<double> target, int at)
    {
        T.Store(Real, ref target[at]);
        T.Store(Imaginary, ref target[at + T.Count]);
    }

    [MethodImpl(Compilation.Inline)]
    private static T MultiplyAdd(T a, T b, T sum)
    {
        T.AddProduct(ref sum, a, b);
        return sum;
    }
}
