using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>
/// One transform of length 1 to 5 inside a pass: where its inputs, outputs and twiddle factors lie, and its arithmetic.
/// The references are not checked, so the caller answers for the bounds.
/// </summary>
internal ref struct Butterfly<T>
    where T : unmanaged, ILanes<T>
{
    // The first input and output, the steps to the next ones, and the distances to their imaginary parts.
    public ref double Input;
    public ref double Output;
    public nint InputStep;
    public nint OutputStep;
    public nint InputImaginary;
    public nint OutputImaginary;

    // A cosine and a sine for each output. In a pass's first group the factors are all 1, and are skipped.
    public ref double Twiddles;
    public bool HasTwiddles;

    // The cosines and sines of a third, one fifth and two fifths of a turn.
    private const double CosThird = -0.5;
    private const double SinThird = 0.8660254037844386;
    private const double CosFifth = 0.30901699437494745;
    private const double SinFifth = 0.9510565162951535;
    private const double CosTwoFifths = -0.8090169943749475;
    private const double SinTwoFifths = 0.5877852522924731;

    [MethodImpl(Compilation.Inline)]
    public readonly void OfOne() => Write(0, Read(0));

    [MethodImpl(Compilation.Inline)]
    public readonly void OfTwo()
    {
        ComplexLanes<T> a = Read(0);
        ComplexLanes<T> b = Read(1);
        Write(0, a + b);
        WriteTwiddled(1, a - b);
    }

    [MethodImpl(Compilation.Inline)]
    public readonly void OfThree()
    {
        ComplexLanes<T> a = Read(0);
        ComplexLanes<T> b = Read(1);
        ComplexLanes<T> c = Read(2);

        ComplexLanes<T> sum = b + c;
        ComplexLanes<T> even = a.Plus(T.All(CosThird), sum);
        ComplexLanes<T> odd = T.All(SinThird) * b.TurnedDifference(c);
        Write(0, a + sum);
        WriteTwiddled(1, even + odd);
        WriteTwiddled(2, even - odd);
    }

    [MethodImpl(Compilation.Inline)]
    public readonly void OfFour()
    {
        ComplexLanes<T> a = Read(0);
        ComplexLanes<T> b = Read(1);
        ComplexLanes<T> c = Read(2);
        ComplexLanes<T> d = Read(3);

        ComplexLanes<T> evenSum = a + c;
        ComplexLanes<T> evenDifference = a - c;
        ComplexLanes<T> oddSum = b + d;
        ComplexLanes<T> oddDifference = b.TurnedDifference(d);
        Write(0, evenSum + oddSum);
        WriteTwiddled(1, evenDifference + oddDifference);
        WriteTwiddled(2, evenSum - oddSum);
        WriteTwiddled(3, evenDifference - oddDifference);
    }

    [MethodImpl(Compilation.Inline)]
    public readonly void OfFive()
    {
        ComplexLanes<T> a = Read(0);
        ComplexLanes<T> b = Read(1);
        ComplexLanes<T> c = Read(2);
        ComplexLanes<T> d = Read(3);
        ComplexLanes<T> e = Read(4);

        // Inputs k and 5 − k share their cosines and have opposite sines, and so do the outputs.
        ComplexLanes<T> outerSum = b + e;
        ComplexLanes<T> innerSum = c + d;
        ComplexLanes<T> firstEven = a.Plus(T.All(CosTwoFifths), innerSum).Plus(T.All(CosFifth), outerSum);
        ComplexLanes<T> secondEven = a.Plus(T.All(CosFifth), innerSum).Plus(T.All(CosTwoFifths), outerSum);

        ComplexLanes<T> outerDifference = b.TurnedDifference(e);
        ComplexLanes<T> innerDifference = c.TurnedDifference(d);
        ComplexLanes<T> firstOdd = (T.All(SinTwoFifths) * innerDifference).Plus(T.All(SinFifth), outerDifference);
        ComplexLanes<T> secondOdd = (T.All(SinTwoFifths) * outerDifference) - (T.All(SinFifth) * innerDifference);

        Write(0, a + outerSum + innerSum);
        WriteTwiddled(1, firstEven + firstOdd);
        WriteTwiddled(2, secondEven + secondOdd);
        WriteTwiddled(3, secondEven - secondOdd);
        WriteTwiddled(4, firstEven - firstOdd);
    }

    [MethodImpl(Compilation.Inline)]
    private readonly ComplexLanes<T> Read(int k)
    {
        ref double real = ref Unsafe.Add(ref Input, k * InputStep);
        return new ComplexLanes<T>(T.Load(ref real), T.Load(ref Unsafe.Add(ref real, InputImaginary)));
    }

    [MethodImpl(Compilation.Inline)]
    private readonly void Write(int k, ComplexLanes<T> value)
    {
        ref double real = ref Unsafe.Add(ref Output, k * OutputStep);
        T.Store(value.Real, ref real);
        T.Store(value.Imaginary, ref Unsafe.Add(ref real, OutputImaginary));
    }

    [MethodImpl(Compilation.Inline)]
    private readonly void WriteTwiddled(int k, ComplexLanes<T> value)
    {
        if (HasTwiddles)
        {
            value = value.Turned(T.All(Unsafe.Add(ref Twiddles, 2 * k)), T.All(Unsafe.Add(ref Twiddles, (2 * k) + 1)));
        }

        Write(k, value);
    }
}
