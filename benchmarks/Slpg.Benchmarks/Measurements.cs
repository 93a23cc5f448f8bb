using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Slpg.Data.Cells;
using Slpg.Kernels;
using Slpg.KohnSham;
using Slpg.KohnSham.Fourier;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Benchmarks;

internal static class Measurements
{
    public static object Products(int[][] shapes) =>
        new
        {
            Simd.Best.Bits,
            Peak = Simd.Best.Bits switch
            {
                512 => Peak<Lanes512>(),
                256 => Peak<Lanes256>(),
                _ => Peak<Lanes128>(),
            },
            Seconds = Array.ConvertAll(shapes, shape => Product(shape[0], shape[1], shape[2])),
        };

    /// <summary>Each hand-written routine beside the library that could have done its job, on one thread.</summary>
    public static object Libraries()
    {
        using Session.Scope scope = new Session { ThreadLimit = 1 }.Enter();
        MathNet.Numerics.Control.UseSingleThread();
        var a = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Random(200, 5000, 1);
        var x = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Random(5000, 10, 2);
        byte[][] cells =
        [
            .. a.Row(0).Select(value => Encoding.ASCII.GetBytes(value.ToString("F3", CultureInfo.InvariantCulture))),
        ];
        var flat = new FftFlat.FastFourierTransform(64);
        Complex[] line = new Complex[64],
            smooth = new Complex[60];
        return new[]
        {
            Row(
                "Aᵀ(AX), 200 × 5,000, p = 10",
                "MathNet",
                Product(200, 5000, 10),
                Best(() => a.TransposeThisAndMultiply(a * x))
            ),
            Row(
                "Parsing 5,000 numbers",
                "double.TryParse",
                Best(() => Parse(cells, own: true)),
                Best(() => Parse(cells, own: false))
            ),
            Row(
                "16 orbitals to a 60³ grid",
                "MathNet",
                Orbitals(60),
                8 * 3 * 60 * 60 * Best(() => MathNet.Numerics.IntegralTransforms.Fourier.Forward(smooth))
            ),
            Row(
                "16 orbitals to a 64³ grid",
                "FftFlat (powers of two only)",
                Orbitals(64),
                8 * 3 * 64 * Best(() => Repeat(64, () => flat.Forward(line)))
            ),
        };
    }

    private static object Row(string work, string peer, double ours, double theirs) =>
        new
        {
            Work = work,
            Peer = peer,
            Ours = ours,
            Theirs = theirs,
        };

    /// <summary>The shortest of as many runs as fit in a second.</summary>
    private static double Best(Action work)
    {
        double best = double.PositiveInfinity;
        for (long begin = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(begin).TotalSeconds < 1; )
        {
            long start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return best;
    }

    private static void Repeat(int count, Action work)
    {
        for (int k = 0; k < count; k++)
        {
            work();
        }
    }

    private static double Product(int rows, int variables, int components)
    {
        var covariance = new FactorOperator(StartingPoints.Gaussian(variables, rows, new Random(1)), 1);
        Tall x = StartingPoints.Gaussian(variables, components, new Random(2)),
            result = x.Like();
        return Best(() => covariance.Expand(covariance.Image(x), 1, result));
    }

    // A library is credited with packing two orbitals into a transform, and is charged only for its lines, not for moving them.
    private static double Orbitals(int size)
    {
        var cell = new Lattice([new(20, 0, 0), new(0, 20, 0), new(0, 0, 20)]);
        var basis = new Basis(
            new Molecule([new Atom(Element.Find("He", ""), default)], cell),
            Math.Pow((size - 0.5) * Math.PI / 40, 2) / 2,
            [size, size, size]
        );
        (Transforms transforms, Tall x, double[] density) = (
            Transforms.For(basis, 16),
            StartingPoints.Gaussian(basis.Size, 16, new Random(1)),
            new double[basis.Points]
        );
        return Best(() => transforms.SumSquares(x, density));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Parse(byte[][] cells, bool own)
    {
        double sum = 0,
            value = 0;
        foreach (byte[] cell in cells)
        {
            sum +=
                (
                    own
                        ? PlainNumber.Parse<byte>(cell, out value) != CellKind.Blank
                        : double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                )
                    ? value
                    : 0;
        }

        return sum;
    }

    /// <summary>Floating-point operations a second on all cores, from multiply-adds that never leave the registers.</summary>
    private static double Peak<T>()
        where T : unmanaged, ILanes<T>
    {
        const int Steps = 1_000_000;
        return 2.0
            * 12
            * T.Count
            * Steps
            * Environment.ProcessorCount
            / Best(() => Workers.For(Environment.ProcessorCount, seed => Spin<T>(Steps, seed)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Spin<T>(int steps, double seed)
        where T : unmanaged, ILanes<T>
    {
        T x = T.All(1e-9 + seed),
            a = x,
            b = a + x,
            c = b + x,
            d = c + x,
            e = d + x,
            f = e + x,
            g = f + x,
            h = g + x,
            i = h + x,
            j = i + x,
            k = j + x,
            l = k + x;
        for (int step = 0; step < steps; step++)
        {
            (a, b, c, d) = (
                T.MultiplyAdd(x, x, a),
                T.MultiplyAdd(x, x, b),
                T.MultiplyAdd(x, x, c),
                T.MultiplyAdd(x, x, d)
            );
            (e, f, g, h) = (
                T.MultiplyAdd(x, x, e),
                T.MultiplyAdd(x, x, f),
                T.MultiplyAdd(x, x, g),
                T.MultiplyAdd(x, x, h)
            );
            (i, j, k, l) = (
                T.MultiplyAdd(x, x, i),
                T.MultiplyAdd(x, x, j),
                T.MultiplyAdd(x, x, k),
                T.MultiplyAdd(x, x, l)
            );
        }

        return T.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }
}
