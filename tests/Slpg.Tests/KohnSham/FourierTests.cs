using System.Numerics;
using CsCheck;
using MathNet.Numerics.IntegralTransforms;
using Slpg.Kernels;
using Slpg.KohnSham;
using Slpg.KohnSham.Fourier;
using static Slpg.Tests.Molecules;

namespace Slpg.Tests;

/// <summary>The Kohn-Sham transforms, at each vector width.</summary>
public class FourierTests
{
    private static readonly int[] Lengths = [3, 4, 5, 6, 8, 9, 10, 15, 16, 25, 30];

    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public void The_grid_transform_matches_MathNet_and_its_inverse_undoes_it(int bits)
    {
        Molecule helium = FromXyz("1\n\nHe 0 0 0\n", [1]);
        ForAll(Gen.Int[0, Lengths.Length - 1].Select(k => Lengths[k]).Array[3], 12, grid =>
        {
            var basis = new Basis(helium, 2, grid);
            var transforms = Transforms.For(basis, 1, bits);
            double[] real = Gaussian(basis.Points, 1, 1).Entries;
            double[] imaginary = Gaussian(basis.Points, 1, 2).Entries;
            Complex[] original = [.. real.Zip(imaginary, (re, im) => new Complex(re, im))];

            transforms.Transform(real, imaginary, inverse: false);
            AssertNear(TransformByMathNet(original, grid), real, imaginary);

            transforms.Transform(real, imaginary, inverse: true);
            AssertNear([.. original.Select(value => value * basis.Points)], real, imaginary);
        });
    }

    [Theory, InlineData(512, 17), InlineData(256, 3), InlineData(128, 5)]
    public void The_batched_orbital_transform_matches_a_direct_sum(int bits, int orbitals)
    {
        var basis = new Basis(Silanone, 1.2, [10, 9, 8]);
        Matrix x = Gaussian(basis.Size, orbitals, 1);
        Matrix potential = Gaussian(basis.Points, 1, 2);
        var transforms = Transforms.For(basis, orbitals, bits);
        double[] squares = new double[basis.Points];
        var applied = new Tall(basis.Size, orbitals);

        transforms.SumSquares(Tall.From(x), squares);
        transforms.ApplyPotential(potential.Data, applied);

        Matrix waves = Matrix.Create(basis.Points, basis.Size, (point, row) => RealWave(basis, row, point));
        Matrix values = waves * x;
        Matrix expected = waves.Transpose() * values.ScaleRows(potential) / basis.Points;
        Near([values.Hadamard(values).RowSums().Data], [squares], 1e-13);
        Near(expected.ToOracle(), applied.ToMatrix().ToOracle(), 1e-13);
    }

    /// <summary>The function that a row of X multiplies, at a grid point.</summary>
    private static double RealWave(Basis basis, int row, int point)
    {
        if (row == 0)
        {
            return 1;
        }

        int[] grid = basis.Grid;
        int[] index = [point % grid[0], point / grid[0] % grid[1], point / grid[0] / grid[1]];
        double[] fractions = Axes.Each(axis => (double)index[axis] / grid[axis]);
        double phase = basis.WaveOfRow(row).Dot(basis.Cell.At(fractions[0], fractions[1], fractions[2]));
        bool isRealPart = row % 2 == 1;
        return Math.Sqrt(2) * (isRealPart ? Math.Cos(phase) : -Math.Sin(phase));
    }

    private static Complex[] TransformByMathNet(Complex[] function, int[] grid)
    {
        Complex[] values = [.. function];
        int stride = 1;
        foreach (int length in grid)
        {
            foreach (int start in Enumerable.Range(0, values.Length).Where(point => point / stride % length == 0))
            {
                Complex[] line = [.. Enumerable.Range(0, length).Select(k => values[start + (k * stride)])];
                Fourier.Forward(line, FourierOptions.NoScaling);
                for (int k = 0; k < length; k++)
                {
                    values[start + (k * stride)] = line[k];
                }
            }

            stride *= length;
        }

        return values;
    }

    private static void AssertNear(Complex[] expected, double[] real, double[] imaginary)
    {
        double[] expectedReal = Array.ConvertAll(expected, value => value.Real);
        double[] expectedImaginary = Array.ConvertAll(expected, value => value.Imaginary);
        Near([expectedReal, expectedImaginary], [real, imaginary], 1e-13);
    }
}
