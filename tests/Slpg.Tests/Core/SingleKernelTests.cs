using CsCheck;
using Slpg.Kernels;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

/// <summary>The products with rows in single precision, beside MathNet's in double.</summary>
public class SingleKernelTests
{
    private const double SingleRounding = 1e-6;

    public static TheoryData<int> Widths => [512, 256, 128];

    /// <summary>Sizes that leave every kind of partial panel, group and tile.</summary>
    private static Gen<(int Rows, int Length, int Columns)> Shapes =>
        Gen.Select(Gen.Int[1, 100], Gen.Int[1, 150], Gen.Int[1, 14]);

    [Theory, MemberData(nameof(Widths))]
    public void Dots_match_MathNet_and_leave_the_padding_zero(int bits) => ForAll(Shapes, 60, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Length, 1);
            Matrix y = Gaussian(shape.Columns, shape.Length, 2);
            var result = Tall.From(Gaussian(shape.Rows, shape.Columns, 3));

            KernelsOf(bits).SingleDots(Rounded(x), Rounded(y), result, result.All);

            NearInSingle(x.ToOracle(), y.ToOracle().Transpose(), result.ToMatrix().ToOracle());
            Assert.Equal(shape.Rows * shape.Columns, Simd.Best.CountNonZero(result.Data));
        });

    [Theory, MemberData(nameof(Widths))]
    public void Dots_of_chosen_rows_match_MathNet(int bits) => ForAll(Shapes, 60, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Length, 1);
            Matrix y = Gaussian(shape.Columns, shape.Length, 2);
            int[] chosen = [.. Enumerable.Range(0, shape.Rows).Where(i => i % 3 != 1).Reverse()];
            SingleRows rows = Rounded(x).SelectRows(chosen);
            var result = new Matrix(shape.Columns, rows.PaddedRows);

            KernelsOf(bits).SingleDots(rows, Rounded(y), result.Data, result.Columns);

            Oracle picked = Array.ConvertAll(chosen, i => x.Row(i).ToArray()).ToOracle();
            NearInSingle(
                y.ToOracle(),
                picked.Transpose(),
                result.ToOracle().SubMatrix(0, shape.Columns, 0, chosen.Length)
            );
        });

    [Theory, MemberData(nameof(Widths))]
    public void The_Gram_matrix_matches_MathNet(int bits) => ForAll(Shapes, 60, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Length, 1);
            Matrix y = Gaussian(shape.Rows, shape.Columns, 2);
            SingleRows rows = Rounded(x);
            var weights = Tall.From(y);
            var sums = new Matrix(shape.Columns, rows.Stride);

            for (int panel = 0; panel < weights.Panels; panel += 2)
            {
                KernelsOf(bits)
                    .AddSingleGram(weights, rows, new Block(panel, Math.Min(panel + 2, weights.Panels)), sums.Data);
            }

            NearInSingle(
                y.ToOracle().Transpose(),
                x.ToOracle(),
                sums.ToOracle().SubMatrix(0, shape.Columns, 0, shape.Length)
            );
        });

    [Theory, MemberData(nameof(Widths))]
    public void A_sum_of_rows_is_exact_for_the_rounded_rows(int bits) => ForAll(Shapes, 60, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Length, 1).Map(value => (float)value);
            int[] chosen = [.. Enumerable.Range(0, shape.Rows).Where(i => i % 2 == 0)];
            double[] weights = Gaussian(chosen.Length, 1, 2).Data;
            SingleRows rows = Rounded(x);
            double[] sum = [.. Enumerable.Repeat(1.0, rows.Stride)];

            KernelsOf(bits).AddRows(rows, chosen, weights, sum);

            for (int j = 0; j < shape.Length; j++)
            {
                Assert.Equal(1 + chosen.Select((row, k) => weights[k] * x[row, j]).Sum(), sum[j], 1e-12);
            }
        });

    [Fact]
    public void Rounding_scales_reorders_and_drops_what_would_be_subnormal()
    {
        Matrix x = new([
            [1, 1e-30],
            [3, 4],
            [5, 6],
        ]);

        var rows = SingleRows.From(Tall.From(x), factor: 0.5, order: [2, 0]);

        double[] sum = new double[rows.Stride];
        Simd.Best.AddRows(rows, [0, 1], [1, 1e30], sum);
        Assert.Equal([0.5e30, 3], sum[..2]);
    }

    private static SingleRows Rounded(Matrix x) => SingleRows.From(Tall.From(x), 1);

    private static void NearInSingle(Oracle left, Oracle right, Oracle actual) =>
        Assert.InRange(
            (actual - (left * right)).FrobeniusNorm(),
            0,
            SingleRounding * left.FrobeniusNorm() * right.FrobeniusNorm()
        );
}
