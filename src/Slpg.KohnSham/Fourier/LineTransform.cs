using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>
/// A Stockham FFT for lengths with factors 2, 3 and 5. Each lane of the vector is a separate transform, so the
/// arithmetic needs no shuffles and is the same at every width.
/// </summary>
internal sealed class LineTransform<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Pass[] passes;

    public LineTransform(int length)
    {
        if (!Radices.CanTransform(length))
        {
            throw new ArgumentException("The length has a factor above 5.", nameof(length));
        }

        // A line of one point still has to be copied to its target.
        List<int> radices = length == 1 ? [1] : Radices.Of(length);
        Length = length;
        passes = new Pass[radices.Count];
        int repeats = 1;
        for (int k = 0; k < passes.Length; k++)
        {
            int groups = length / repeats / radices[k];
            passes[k] = new Pass(radices[k], groups, repeats, Twiddles(radices[k], groups));
            repeats *= radices[k];
        }
    }

    // A pass takes its radix as a type, so that it is compiled once for each, with its butterfly inlined.
    private interface IRadix
    {
        static abstract void Run(in Butterfly<T> butterfly);
    }

    public int Length { get; }

    /// <summary>The doubles that one packed line takes. The work buffer needs twice that.</summary>
    public int Size => ComplexLanes<T>.Size * Length;

    /// <summary>Line number <paramref name="index"/> of several that are stored point by point.</summary>
    [MethodImpl(Compilation.Inline)]
    public static Line Interleaved(int index, int lines) =>
        new(index * ComplexLanes<T>.Size, lines * ComplexLanes<T>.Size, T.Count);

    /// <summary>A line on its own: real vector, imaginary vector, and so on.</summary>
    [MethodImpl(Compilation.Inline)]
    public static Line Packed(int start = 0) => new(start, ComplexLanes<T>.Size, T.Count);

    /// <summary>Transforms a packed line in place.</summary>
    [MethodImpl(Compilation.Inline)]
    public void Run(Span<double> line, Span<double> work, bool inverse) =>
        Run(line, Packed(), line, Packed(), work, inverse);

    /// <summary>
    /// yₖ = Σ xⱼ exp(∓2πijk/N), with the plus sign if <paramref name="inverse"/>, and no scaling. The two lines may be
    /// the same.
    /// </summary>
    [MethodImpl(Compilation.Hot)]
    public void Run(Span<double> source, Line from, Span<double> target, Line to, Span<double> work, bool inverse)
    {
        // The passes use unchecked references, so the far ends are checked here.
        _ = source[LastIndex(from)];
        _ = target[LastIndex(to)];
        _ = work[(2 * Size) - 1];

        // Exchanging the real and imaginary parts, going in and coming out, reverses the sign.
        if (inverse)
        {
            from = from.Exchanged;
            to = to.Exchanged;
        }

        // Between the source and the target, the passes take turns with the two halves of the work buffer.
        ref double input = ref source[from.Start];
        for (int k = 0; k < passes.Length; k++)
        {
            bool isLast = k == passes.Length - 1;
            Line next = isLast ? to : Packed(k % 2 * Size);
            ref double output = ref isLast ? ref target[next.Start] : ref work[next.Start];
            RunPass(passes[k], ref input, from, ref output, next);
            input = ref output;
            from = next;
        }
    }

    /// <summary>The cosine and the sine that turn each output of each group.</summary>
    private static double[] Twiddles(int radix, int groups)
    {
        double[] twiddles = new double[2 * radix * groups];
        for (int group = 0; group < groups; group++)
        {
            for (int output = 0; output < radix; output++)
            {
                (double sin, double cos) = double.SinCosPi(-2.0 * group * output / (radix * groups));
                int at = 2 * ((group * radix) + output);
                twiddles[at] = cos;
                twiddles[at + 1] = sin;
            }
        }

        return twiddles;
    }

    [MethodImpl(Compilation.Inline)]
    private static void RunPass(Pass pass, ref double input, Line from, ref double output, Line to)
    {
        switch (pass.Radix)
        {
            case 4:
                RunPass<Four>(pass, ref input, from, ref output, to);
                break;
            case 2:
                RunPass<Two>(pass, ref input, from, ref output, to);
                break;
            case 3:
                RunPass<Three>(pass, ref input, from, ref output, to);
                break;
            case 5:
                RunPass<Five>(pass, ref input, from, ref output, to);
                break;
            default:
                RunPass<One>(pass, ref input, from, ref output, to);
                break;
        }
    }

    [MethodImpl(Compilation.Hot)]
    private static void RunPass<TRadix>(Pass pass, ref double input, Line from, ref double output, Line to)
        where TRadix : struct, IRadix
    {
        nint radix = pass.Radix;
        nint groups = pass.Groups;
        nint repeats = pass.Repeats;
        scoped Butterfly<T> butterfly = new()
        {
            InputStep = groups * repeats * from.Stride,
            OutputStep = repeats * to.Stride,
            InputImaginary = from.Imaginary,
            OutputImaginary = to.Imaginary,
        };
        for (nint group = 0; group < groups; group++)
        {
            butterfly.Twiddles = ref pass.Twiddles[2 * radix * group];
            butterfly.HasTwiddles = group != 0;
            for (nint repeat = 0; repeat < repeats; repeat++)
            {
                butterfly.Input = ref Unsafe.Add(ref input, (repeat + (repeats * group)) * from.Stride);
                butterfly.Output = ref Unsafe.Add(ref output, (repeat + (repeats * radix * group)) * to.Stride);
                TRadix.Run(butterfly);
            }
        }
    }

    [MethodImpl(Compilation.Inline)]
    private int LastIndex(Line line) => line.Start + ((Length - 1) * line.Stride) + line.Imaginary + T.Count - 1;

    /// <summary>Each group of a pass has its own twiddle factors, and repeats its butterfly with them.</summary>
    private sealed record Pass(int Radix, int Groups, int Repeats, double[] Twiddles);

    private readonly struct One : IRadix
    {
        [MethodImpl(Compilation.Inline)]
        public static void Run(in Butterfly<T> butterfly) => butterfly.OfOne();
    }

    private readonly struct Two : IRadix
    {
        [MethodImpl(Compilation.Inline)]
        public static void Run(in Butterfly<T> butterfly) => butterfly.OfTwo();
    }

    private readonly struct Three : IRadix
    {
        [MethodImpl(Compilation.Inline)]
        public static void Run(in Butterfly<T> butterfly) => butterfly.OfThree();
    }

    private readonly struct Four : IRadix
    {
        [MethodImpl(Compilation.Inline)]
        public static void Run(in Butterfly<T> butterfly) => butterfly.OfFour();
    }

    private readonly struct Five : IRadix
    {
        [MethodImpl(Compilation.Inline)]
        public static void Run(in Butterfly<T> butterfly) => butterfly.OfFive();
    }
}
