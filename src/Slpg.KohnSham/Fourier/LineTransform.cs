using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.KohnSham.Fourier;

/// <summary>Where a line of complex vectors lies in a buffer, in doubles: its first real part, the step, and the distance to an imaginary part.</summary>
internal readonly record struct Line(int Start, int Stride, int Imaginary);

/// <summary>
/// A Stockham FFT for lengths with factors 2, 3 and 5. Each lane of the vector is a separate transform,
/// so the arithmetic needs no shuffles and is the same at every width.
/// </summary>
internal sealed class LineTransform<T>
    where T : unmanaged, ILanes<T>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly (int Radix, double[] Twiddles)[] stages;

    public LineTransform(int length)
    {
        Length = length;
        var plan = new List<(int, double[])>();
        for (int rest = length; rest > 1; )
        {
            int radix =
                rest % 4 == 0 ? 4
                : rest % 2 == 0 ? 2
                : rest % 3 == 0 ? 3
                : rest % 5 == 0 ? 5
                : throw new ArgumentException("The length has a factor above 5.", nameof(length));
            double[] twiddles = new double[2 * rest];
            for (int i = 0; i < rest; i++)
            {
                (twiddles[(2 * i) + 1], twiddles[2 * i]) = double.SinCosPi(-2.0 * (i / radix) * (i % radix) / rest);
            }

            plan.Add((radix, twiddles));
            rest /= radix;
        }

        stages = length == 1 ? [(1, [1, 0])] : [.. plan];
    }

    private interface IRadix
    {
        static abstract int Value { get; }
    }

    public int Length { get; }

    /// <summary>The doubles that one packed line takes. The work buffer needs twice that.</summary>
    public int Size => 2 * T.Count * Length;

    /// <summary>A line stored compactly: real vector, imaginary vector, and so on.</summary>
    public static Line Packed(int start = 0, int spacing = 1) => new(start, 2 * T.Count * spacing, T.Count);

    /// <summary>yₖ = Σ xⱼ exp(∓2πijk/N), with the plus sign if <paramref name="inverse"/>, and no scaling. The two lines may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Span<double> source, Line from, Span<double> target, Line to, Span<double> work, bool inverse)
    {
        // The stages use unchecked references, so the far ends are checked here.
        _ = source[from.Start + ((Length - 1) * from.Stride) + from.Imaginary + T.Count - 1];
        _ = target[to.Start + ((Length - 1) * to.Stride) + to.Imaginary + T.Count - 1];
        _ = work[(2 * Size) - 1];

        // Exchanging the real and imaginary parts, going in and coming out, reverses the sign.
        static Line Exchange(Line line) => new(line.Start + line.Imaginary, line.Stride, -line.Imaginary);
        (from, to) = inverse ? (Exchange(from), Exchange(to)) : (from, to);
        ref double input = ref source[from.Start];
        for (int s = 0, repeats = 1; s < stages.Length; s++)
        {
            (int radix, double[] twiddles) = stages[s];
            Line next = s == stages.Length - 1 ? to : Packed((s & 1) * Size);
            ref double output = ref s == stages.Length - 1 ? ref target[to.Start] : ref work[next.Start];
            switch (radix)
            {
                case 4:
                    Stage<Four>(ref input, from, ref output, next, twiddles, repeats);
                    break;
                case 2:
                    Stage<Two>(ref input, from, ref output, next, twiddles, repeats);
                    break;
                case 3:
                    Stage<Three>(ref input, from, ref output, next, twiddles, repeats);
                    break;
                case 5:
                    Stage<Five>(ref input, from, ref output, next, twiddles, repeats);
                    break;
                default:
                    Put(At(ref input, 0), At(ref input, from.Imaginary), ref output, next.Imaginary);
                    break;
            }

            input = ref output;
            (from, repeats) = (next, repeats * radix);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Stage<TRadix>(
        ref double input,
        Line from,
        ref double output,
        Line to,
        double[] twiddles,
        int repeats
    )
        where TRadix : struct, IRadix
    {
        int groups = twiddles.Length / (2 * TRadix.Value);
        nint inStep = (nint)groups * repeats * from.Stride,
            outStep = (nint)repeats * to.Stride,
            inIm = from.Imaginary,
            outIm = to.Imaginary;
        for (int j = 0; j < groups; j++)
        {
            ref double w = ref twiddles[2 * TRadix.Value * j];
            for (int q = 0; q < repeats; q++)
            {
                ref double x = ref Unsafe.Add(ref input, (nint)(q + (repeats * j)) * from.Stride);
                ref double y = ref Unsafe.Add(ref output, (nint)(q + (repeats * TRadix.Value * j)) * to.Stride);
                T ar = At(ref x, 0),
                    ai = At(ref x, inIm),
                    br = At(ref x, inStep),
                    bi = At(ref x, inStep + inIm);
                if (TRadix.Value == 2)
                {
                    Put(ar + br, ai + bi, ref y, outIm);
                    Turn(ar - br, ai - bi, ref w, 1, j, ref y, outStep, outIm);
                    continue;
                }

                T cr = At(ref x, 2 * inStep),
                    ci = At(ref x, (2 * inStep) + inIm);
                if (TRadix.Value == 3)
                {
                    T sr = br + cr,
                        si = bi + ci,
                        sine = T.All(0.8660254037844386),
                        half = T.All(-0.5);
                    T mr = T.MultiplyAdd(half, sr, ar),
                        mi = T.MultiplyAdd(half, si, ai),
                        nr = sine * (bi - ci),
                        ni = sine * (cr - br);
                    Put(ar + sr, ai + si, ref y, outIm);
                    Turn(mr + nr, mi + ni, ref w, 1, j, ref y, outStep, outIm);
                    Turn(mr - nr, mi - ni, ref w, 2, j, ref y, outStep, outIm);
                    continue;
                }

                T dr = At(ref x, 3 * inStep),
                    di = At(ref x, (3 * inStep) + inIm);
                if (TRadix.Value == 4)
                {
                    T pr = ar + cr,
                        pi = ai + ci,
                        qr = ar - cr,
                        qi = ai - ci,
                        sr = br + dr,
                        si = bi + di,
                        nr = bi - di,
                        ni = dr - br;
                    Put(pr + sr, pi + si, ref y, outIm);
                    Turn(qr + nr, qi + ni, ref w, 1, j, ref y, outStep, outIm);
                    Turn(pr - sr, pi - si, ref w, 2, j, ref y, outStep, outIm);
                    Turn(qr - nr, qi - ni, ref w, 3, j, ref y, outStep, outIm);
                    continue;
                }

                // The cosines and sines of one fifth and two fifths of a turn.
                T er = At(ref x, 4 * inStep),
                    ei = At(ref x, (4 * inStep) + inIm);
                T c1 = T.All(0.30901699437494745),
                    c2 = T.All(-0.8090169943749475),
                    s1 = T.All(0.9510565162951535),
                    s2 = T.All(0.5877852522924731);
                T outerR = br + er,
                    outerI = bi + ei,
                    innerR = cr + dr,
                    innerI = ci + di,
                    ur = bi - ei,
                    ui = er - br,
                    vr = ci - di,
                    vi = dr - cr;
                T m1r = T.MultiplyAdd(c1, outerR, T.MultiplyAdd(c2, innerR, ar)),
                    m1i = T.MultiplyAdd(c1, outerI, T.MultiplyAdd(c2, innerI, ai));
                T m2r = T.MultiplyAdd(c2, outerR, T.MultiplyAdd(c1, innerR, ar)),
                    m2i = T.MultiplyAdd(c2, outerI, T.MultiplyAdd(c1, innerI, ai));
                T n1r = T.MultiplyAdd(s1, ur, s2 * vr),
                    n1i = T.MultiplyAdd(s1, ui, s2 * vi),
                    n2r = (s2 * ur) - (s1 * vr),
                    n2i = (s2 * ui) - (s1 * vi);
                Put(ar + outerR + innerR, ai + outerI + innerI, ref y, outIm);
                Turn(m1r + n1r, m1i + n1i, ref w, 1, j, ref y, outStep, outIm);
                Turn(m2r + n2r, m2i + n2i, ref w, 2, j, ref y, outStep, outIm);
                Turn(m2r - n2r, m2i - n2i, ref w, 3, j, ref y, outStep, outIm);
                Turn(m1r - n1r, m1i - n1i, ref w, 4, j, ref y, outStep, outIm);
            }
        }
    }

    [MethodImpl(Inline)]
    private static T At(ref double origin, nint offset) => T.Load(ref Unsafe.Add(ref origin, offset));

    [MethodImpl(Inline)]
    private static void Put(T re, T im, ref double place, nint imaginary)
    {
        T.Store(re, ref place);
        T.Store(im, ref Unsafe.Add(ref place, imaginary));
    }

    /// <summary>Stores output k of a butterfly, times its twiddle factor, which is 1 in the first group.</summary>
    [MethodImpl(Inline)]
    private static void Turn(
        T re,
        T im,
        ref double twiddles,
        int k,
        int group,
        ref double first,
        nint step,
        nint imaginary
    )
    {
        if (group != 0)
        {
            T cos = T.All(Unsafe.Add(ref twiddles, 2 * k)),
                sin = T.All(Unsafe.Add(ref twiddles, (2 * k) + 1)),
                turned = (re * cos) - (im * sin);
            im = T.MultiplyAdd(re, sin, im * cos);
            re = turned;
        }

        Put(re, im, ref Unsafe.Add(ref first, k * step), imaginary);
    }

    private readonly struct Two : IRadix
    {
        public static int Value => 2;
    }

    private readonly struct Three : IRadix
    {
        public static int Value => 3;
    }

    private readonly struct Four : IRadix
    {
        public static int Value => 4;
    }

    private readonly struct Five : IRadix
    {
        public static int Value => 5;
    }
}
