using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Slpg.KohnSham;
using Slpg.KohnSham.Fourier;

namespace Slpg.Benchmarks.Measurements;

/// <summary>
/// One whole three-dimensional Fourier transform of the same complex grid on both sides. Neither skips a line, and each
/// pays for restoring the input and for moving its lines.
/// </summary>
internal sealed class GridTransforms : IMeasurement
{
    public object Run(string[] arguments)
    {
        using Session.Scope scope = Comparison.OnOneThread();
        var fftFlat = new FftFlat.FastFourierTransform(64);
        return new[]
        {
            Compare(60, "MathNet", line => Fourier.Forward(line, FourierOptions.NoScaling)),
            Compare(64, "MathNet", line => Fourier.Forward(line, FourierOptions.NoScaling)),
            Compare(64, "FftFlat (powers of two only)", line => fftFlat.Forward(line)),
        };
    }

    private static Comparison Compare(int size, string library, Action<Complex[]> transformLine)
    {
        int points = size * size * size;
        double[] realInput = MathNet.Numerics.Generate.Uniform(points);
        double[] imaginaryInput = MathNet.Numerics.Generate.Uniform(points);

        Transforms transforms = OurTransforms(size);
        double[] real = new double[points];
        double[] imaginary = new double[points];
        double ours = Timing.Best(() =>
        {
            realInput.CopyTo(real, 0);
            imaginaryInput.CopyTo(imaginary, 0);
            transforms.Transform(real, imaginary, inverse: false);
        });

        Complex[] input = [.. realInput.Zip(imaginaryInput, (re, im) => new Complex(re, im))];
        var grid = new Complex[points];
        double theirs = Timing.Best(() =>
        {
            input.CopyTo(grid, 0);
            TransformByLines(grid, size, transformLine);
        });

        string work = $"A whole complex {size}³ Fourier transform";
        Comparison.RequireAgreement(work, real, [.. grid.Select(value => value.Real)]);
        Comparison.RequireAgreement(work, imaginary, [.. grid.Select(value => value.Imaginary)]);
        return new Comparison(work, ours, library, theirs);
    }

    /// <summary>Only the grid matters here. The atom, the cell and the cutoff are arbitrary.</summary>
    private static Transforms OurTransforms(int size)
    {
        var cell = new Lattice([new(20, 0, 0), new(0, 20, 0), new(0, 0, 20)]);
        var helium = new Molecule([new Atom(Element.Find("He", ""), default)], cell);
        var basis = new Basis(helium, 1, [size, size, size]);
        return Transforms.For(basis, 1);
    }

    /// <summary>Both libraries' managed code transforms single lines only.</summary>
    private static void TransformByLines(Complex[] grid, int size, Action<Complex[]> transformLine)
    {
        var line = new Complex[size];
        for (int stride = 1; stride < grid.Length; stride *= size)
        {
            for (int slab = 0; slab < grid.Length; slab += stride * size)
            {
                for (int start = slab; start < slab + stride; start++)
                {
                    for (int k = 0; k < size; k++)
                    {
                        line[k] = grid[start + (k * stride)];
                    }

                    transformLine(line);
                    for (int k = 0; k < size; k++)
                    {
                        grid[start + (k * stride)] = line[k];
                    }
                }
            }
        }
    }
}
