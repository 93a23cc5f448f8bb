using System.Reflection;
using CsCheck;
using Slpg.Kernels;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

/// <summary>A vector width that the processor lacks runs in software, so every machine tests them all.</summary>
public class KernelTests
{
    private const double Rounding = 1e-14;

    public static TheoryData<int> Widths => [512, 256, 128];

    /// <summary>Sizes that leave every kind of partial panel and partial tile.</summary>
    private static Gen<(int Rows, int Depth, int Columns)> Shapes =>
        Gen.Select(Gen.Int[1, 150], Gen.Int[1, 29], Gen.Int[1, 27]);

    private static Gen<double[]> ShortSpans => Gen.Double[-2, 2].Array[0, 40];

    [Theory, MemberData(nameof(Widths))]
    public void Multiply_matches_MathNet_on_ragged_sizes(int bits)
    {
        Simd simd = KernelsOf(bits);
        ForAll(Shapes, 120, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Depth, 1);
            Matrix right = Gaussian(shape.Depth, shape.Columns, 2);
            Matrix addend = Gaussian(shape.Rows, shape.Columns, 3);
            var result = Tall.From(addend);

            simd.Multiply(Tall.From(x), right, result, result.All, weight: -0.5);

            Oracle expected = (x.ToOracle() * right.ToOracle()) - (0.5 * addend.ToOracle());
            Near(expected, result.ToMatrix().ToOracle(), Rounding);

            // The padding has stayed zero.
            Assert.Equal(shape.Rows * shape.Columns, simd.CountNonZero(result.Data));
        });
    }

    [Theory, MemberData(nameof(Widths))]
    public void A_weighted_sum_of_rows_matches_MathNet(int bits) =>
        ForAll(Gen.Select(Gen.Int[1, 11], Gen.Int[1, 4]), 40, shape =>
        {
            (int rows, int vectors) = shape;
            Matrix matrix = Gaussian(rows, 8 * vectors, 1);
            Matrix weights = Gaussian(1, rows, 2);
            var sum = new Matrix(1, matrix.Columns);

            KernelsOf(bits).AddRows(matrix.Data, [.. Enumerable.Range(0, rows)], weights.Data, sum.Data);

            Near(weights.ToOracle() * matrix.ToOracle(), sum.ToOracle(), Rounding);
        });

    [Theory, MemberData(nameof(Widths))]
    public void Gram_matches_MathNet_on_ragged_sizes(int bits)
    {
        Simd simd = KernelsOf(bits);
        ForAll(Shapes, 120, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Depth, 1);
            Matrix y = Gaussian(shape.Rows, shape.Columns, 2);
            var packed = Tall.From(x);
            var cross = new Matrix(shape.Depth, shape.Columns);
            var square = new Matrix(shape.Depth, shape.Depth);

            simd.AddGram(packed, Tall.From(y), packed.All, cross.Data);
            simd.AddGram(packed, packed, packed.All, square.Data, 0, shape.Depth, upper: true);
            Products.MirrorUpper(square);

            Oracle transposed = x.ToOracle().Transpose();
            Near(transposed * y.ToOracle(), cross.ToOracle(), Rounding);
            Near(transposed * x.ToOracle(), square.ToOracle(), Rounding);
        });
    }

    [Theory, MemberData(nameof(Widths))]
    public void Elementwise_kernels_match_scalar_code(int bits)
    {
        Simd simd = KernelsOf(bits);
        ForAll(ShortSpans, 100, x =>
        {
            double[] y = WithZeros(x);
            double[] result = new double[x.Length];

            simd.SoftThreshold(x, 0.7, result);
            Assert.Equal(x.Select(value => value - Math.Clamp(value, -0.7, 0.7)), result);

            simd.Quotient(x, y, result);
            Assert.Equal(x.Zip(y, (a, b) => b == 0 ? 0 : a / b), result);

            simd.Mask(x, y, result);
            Assert.Equal(x.Zip(y, (a, b) => b == 0 ? 0 : a), result);

            x.CopyTo(result, 0);
            simd.PositivePart(result);
            simd.Sqrt(result);
            Assert.Equal(x.Select(value => value > 0 ? Math.Sqrt(value) : 0), result);
        });
    }

    [Theory, MemberData(nameof(Widths))]
    public void Sums_match_scalar_code(int bits)
    {
        Simd simd = KernelsOf(bits);
        ForAll(ShortSpans, 100, x =>
        {
            double[] y = WithZeros(x);
            Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), simd.Dot(x, y), 1e-12);
            Assert.Equal(x.Sum(Math.Abs), simd.SumAbs(x), 1e-12);
            Assert.Equal(y.Count(value => value != 0), simd.CountNonZero(y));
        });
    }

    [Theory, MemberData(nameof(Widths))]
    public void A_rotation_matches_scalar_code(int bits)
    {
        Simd simd = KernelsOf(bits);
        ForAll(ShortSpans, 40, x =>
        {
            double[] y = WithZeros(x);
            double[] expectedX = [.. x.Zip(y, (a, b) => (0.6 * a) + (0.8 * b))];
            double[] expectedY = [.. x.Zip(y, (a, b) => (0.6 * b) - (0.8 * a))];

            simd.Rotate(0.6, 0.8, x, y);

            Assert.Equal(expectedX, x);
            Assert.Equal(expectedY, y);
        });
    }

    [Theory, MemberData(nameof(Widths))]
    public void Shifted_rows_with_a_scaled_copy_added_match_MathNet(int bits)
    {
        Simd simd = KernelsOf(bits);
        ForAll(Shapes, 40, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Columns, 1);
            var packed = Tall.From(x);
            var factors = Tall.From(Gaussian(shape.Rows, 1, 2));

            simd.ShiftRows(factors.Data, packed, packed.All);
            simd.ScaleRows(factors.Data, Tall.From(x), packed, packed.All, add: true);

            Oracle expected = x.ToOracle().MapIndexed((i, _, value) => value + (factors[i, 0] * (1 + value)));
            Near(expected, packed.ToMatrix().ToOracle(), Rounding);
        });
    }

    [Fact]
    public void No_kernel_may_be_inlined_into_its_caller()
    {
        const BindingFlags All =
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;
        MethodImplAttributes[] kernels =
        [
            .. typeof(Simd<>)
                .GetMethods(All)
                .Select(method => method.MethodImplementationFlags)
                .Where(flags => flags.HasFlag(MethodImplAttributes.AggressiveOptimization)),
        ];

        Assert.NotEmpty(kernels);
        Assert.All(kernels, flags => Assert.True(flags.HasFlag(MethodImplAttributes.NoInlining)));
    }

    [Theory, MemberData(nameof(Widths))]
    public void Rows_scaled_by_their_squared_lengths_match_MathNet(int bits)
    {
        Simd simd = KernelsOf(bits);
        ForAll(Shapes, 40, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Columns, 1);
            var packed = Tall.From(x);
            double[] squares = new double[packed.All.Rows];

            simd.RowDots(packed, packed, packed.All, squares);
            simd.ScaleRows(squares, packed, packed, packed.All);

            var lengths = x.ToOracle().RowNorms(2);
            Oracle expected = x.ToOracle().MapIndexed((i, _, value) => value * lengths[i] * lengths[i]);
            Near(expected, packed.ToMatrix().ToOracle(), Rounding);
        });
    }

    [Theory, MemberData(nameof(Widths))]
    public void Scaled_columns_and_their_distances_match_MathNet(int bits)
    {
        Simd simd = KernelsOf(bits);
        ForAll(Shapes, 40, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Columns, 1);
            double[] factors = Gaussian(shape.Columns, 1, 2).Data;
            var scaled = Tall.From(x);
            double[] distances = new double[shape.Columns];

            simd.ScaleColumns(scaled, factors, Tall.From(x), scaled.All, distances);

            Oracle expected = x.ToOracle().MapIndexed((_, j, value) => value * factors[j]);
            double[] expectedDistances = (expected - x.ToOracle()).ColumnNorms(2).PointwisePower(2).ToArray();
            Near(expected, scaled.ToMatrix().ToOracle(), Rounding);
            Near([expectedDistances], [distances], Rounding);
        });
    }

    [Theory, InlineData(5003, 40), InlineData(700, 300)]
    public void Threaded_products_match_MathNet(int rows, int columns)
    {
        Matrix x = Gaussian(rows, columns, 1);
        Matrix right = Gaussian(columns, 7, 2);
        var packed = Tall.From(x);
        Oracle oracle = x.ToOracle();

        Near(oracle.TransposeThisAndMultiply(oracle), Products.Gram(packed).ToOracle(), Rounding);
        Near(oracle * right.ToOracle(), packed.Times(right).ToMatrix().ToOracle(), Rounding);
    }

    [Fact]
    public void Matrix_operators_match_MathNet()
    {
        ForAll(Shapes, 60, shape =>
        {
            Matrix a = Gaussian(shape.Rows, shape.Depth + 10, 1);
            Matrix b = Gaussian(shape.Depth + 10, shape.Columns, 2);
            Matrix c = Gaussian(shape.Columns, shape.Rows, 3);

            Matrix result = (2 * a * b) - c.Transpose() + 1;

            Oracle expected = (2 * a.ToOracle() * b.ToOracle()) - c.ToOracle().Transpose() + 1;
            Near(expected, result.ToOracle(), Rounding);
        });
    }

    [Fact]
    public void A_matrix_of_several_chunks_has_every_entry_treated()
    {
        int rows = (Matrix.ChunkLength / 2) + 7;
        Matrix x = Matrix.Create(rows, 3, (i, j) => i + j);

        Matrix result = Tall.From(x.Hadamard(x + 1) - x).Clone().ToMatrix();

        Assert.True(result.Data.SequenceEqual(x.Data.Select(value => value * value)));
    }

    /// <summary>As many entries, of which every third is zero and the rest are positive.</summary>
    private static double[] WithZeros(double[] x) => [.. x.Select((value, i) => i % 3 == 0 ? 0 : value + 3)];
}
