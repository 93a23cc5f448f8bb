using CsCheck;
using Slpg.Kernels;
using Slpg.Pca.Statistics;

namespace Slpg.Tests;

public class KernelTests
{
    // A width that the processor lacks runs in software, so all three are tested on every machine.
    private static Simd Kernels(int bits) =>
        bits == 512 ? new Simd<Lanes512>()
        : bits == 256 ? new Simd<Lanes256>()
        : new Simd<Lanes128>();

    private static Gen<(int Rows, int Depth, int Columns)> Shapes =>
        Gen.Select(Gen.Int[1, 150], Gen.Int[1, 19], Gen.Int[1, 15]);

    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public void Multiply_matches_MathNet_on_ragged_sizes(int bits) => ForAll(Shapes, 120, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Depth, 1),
                m = Gaussian(shape.Depth, shape.Columns, 2),
                addend = Gaussian(shape.Rows, shape.Columns, 3);
            var result = Tall.From(addend);
            Kernels(bits).Multiply(Tall.From(x), m, result, result.All, -0.5);
            Near((x.ToOracle() * m.ToOracle()) - (0.5 * addend.ToOracle()), result.ToMatrix().ToOracle(), 1e-14);
            Assert.Equal(shape.Rows * shape.Columns, Kernels(bits).CountNonZero(result.Data));
        });

    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public void Gram_matches_MathNet_on_ragged_sizes(int bits) => ForAll(Shapes, 120, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Depth, 1),
                y = Gaussian(shape.Rows, shape.Columns, 2),
                sums = new(shape.Depth, shape.Columns),
                square = new(shape.Depth, shape.Depth);
            var packed = Tall.From(x);
            Kernels(bits).AddGram(packed, Tall.From(y), packed.All, sums.Data);
            Kernels(bits).AddGram(packed, packed, packed.All, square.Data, 0, shape.Depth, upper: true);
            Products.MirrorUpper(square);
            Near(x.ToOracle().Transpose() * y.ToOracle(), sums.ToOracle(), 1e-14);
            Near(x.ToOracle().Transpose() * x.ToOracle(), square.ToOracle(), 1e-14);
        });

    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public void Elementwise_kernels_match_scalar_code(int bits) => ForAll(Gen.Double[-2, 2].Array[0, 40], 100, x =>
        {
            Simd simd = Kernels(bits);
            double[] y = [.. x.Select((value, i) => i % 3 == 0 ? 0 : value + 3)],
                result = new double[x.Length];
            simd.SoftThreshold(x, 0.7, result);
            Assert.Equal(x.Select(value => Math.Sign(value) * Math.Max(Math.Abs(value) - 0.7, 0) + 0.0), result);
            simd.Quotient(x, y, result);
            Assert.Equal(x.Zip(y, (a, b) => b == 0 ? 0 : a / b), result);
            simd.Mask(x, y, result);
            Assert.Equal(x.Zip(y, (a, b) => b == 0 ? 0 : a), result);
            Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), simd.Dot(x, y), 1e-12);
            Assert.Equal(x.Sum(Math.Abs), simd.SumAbs(x), 1e-12);
            Assert.Equal(y.Count(value => value != 0), simd.CountNonZero(y));
        });

    [Theory, InlineData(512), InlineData(256), InlineData(128)]
    public void Row_and_column_kernels_match_MathNet(int bits) => ForAll(Shapes, 40, shape =>
        {
            Matrix x = Gaussian(shape.Rows, shape.Columns, 1);
            var packed = Tall.From(x);
            double[] squares = new double[packed.All.Rows];
            Kernels(bits).RowDots(packed, packed, packed.All, squares);
            Kernels(bits).ScaleRows(squares, packed, packed, packed.All);
            var lengths = x.ToOracle().RowNorms(2);
            Near(
                x.ToOracle().MapIndexed((i, _, value) => value * lengths[i] * lengths[i]),
                packed.ToMatrix().ToOracle(),
                1e-14
            );
            (Tall scaled, double[] factors, double[] distances) = (
                Tall.From(x),
                Gaussian(shape.Columns, 1, 2).Data,
                new double[shape.Columns]
            );
            Kernels(bits).ScaleColumns(scaled, factors, Tall.From(x), scaled.All, distances);
            Near(x.ToOracle().MapIndexed((_, j, value) => value * factors[j]), scaled.ToMatrix().ToOracle(), 1e-14);
            Near([(scaled.ToMatrix() - x).ToOracle().ColumnNorms(2).PointwisePower(2).ToArray()], [distances], 1e-14);
        });

    [Theory, InlineData(5003, 40), InlineData(700, 300)]
    public void Threaded_products_match_MathNet(int rows, int columns)
    {
        Matrix x = Gaussian(rows, columns, 1),
            m = Gaussian(columns, 7, 2);
        Near(x.ToOracle().TransposeThisAndMultiply(x.ToOracle()), Products.Gram(Tall.From(x)).ToOracle(), 1e-14);
        Near(x.ToOracle() * m.ToOracle(), Tall.From(x).Times(m).ToMatrix().ToOracle(), 1e-14);
    }

    [Fact]
    public void Matrix_operators_match_MathNet() => ForAll(Shapes, 60, shape =>
        {
            Matrix a = Gaussian(shape.Rows, shape.Depth + 10, 1),
                b = Gaussian(shape.Depth + 10, shape.Columns, 2),
                c = Gaussian(shape.Columns, shape.Rows, 3);
            Near(
                (2 * a.ToOracle() * b.ToOracle()) - c.ToOracle().Transpose() + 1,
                ((2 * a * b) - c.Transpose() + 1).ToOracle(),
                1e-14
            );
        });

    [Fact]
    public void Selection_agrees_with_a_stable_sort_despite_ties() =>
        ForAll(Gen.Select(Gen.Int[1, 3000], Gen.Int[1, 400], Gen.Int[0, 3]), 150, c =>
        {
            double[] values = Gaussian(c.Item1, 1, c.Item2).Map(value => Math.Round(value, c.Item3)).Data;
            Assert.Equal(
                Enumerable.Range(0, values.Length).OrderByDescending(i => Math.Abs(values[i])).Take(c.Item2),
                Selection.Ranked(values, c.Item2)
            );
        });

    [Theory, InlineData(30, 500), InlineData(150, 400), InlineData(400, 120), InlineData(5, 90)]
    public void Leading_eigenvalues_match_MathNet(int rows, int variables)
    {
        Covariance covariance = Cov(Rows(Gaussian(rows, variables, 4)));
        var eigen = LeadingEigen.Of(CovarianceOperator.Of(covariance), 4);
        Near([Eigenvalues(covariance.Values.ToOracle())[..4]], [eigen.Values], 1e-12);
        Near(
            eigen.Vectors.ToMatrix().ToOracle() * Matrix.Diagonal(eigen.Values).ToOracle(),
            covariance.Values.ToOracle() * eigen.Vectors.ToMatrix().ToOracle(),
            1e-8
        );
    }

    [Fact]
    public void A_failure_or_a_cancellation_on_any_thread_reaches_the_caller()
    {
        Assert.Throws<InvalidOperationException>(() =>
            Workers.For(64, i => _ = i == 63 ? throw new InvalidOperationException() : i)
        );
        using (new Session { Cancellation = new CancellationToken(true) }.Enter())
        {
            Assert.Throws<OperationCanceledException>(() => Workers.For(64, _ => { }));
        }

        Assert.Equal(Enumerable.Range(0, 999), Workers.Map(999, i => i));
    }
}
