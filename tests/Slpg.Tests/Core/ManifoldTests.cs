using CsCheck;
using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Tests;

/// <summary>The solver's parts: the ways onto the manifold, and the proximal maps.</summary>
public class ManifoldTests
{
    [Fact]
    public void The_normal_step_obeys_Lemma_1()
    {
        var cases = Gen.Select(Gen.Int[1, 8], Gen.Double[1e-4, 0.1], Gen.Int);
        ForAll(cases, 100, sample =>
        {
            (int columns, double distance, int seed) = sample;
            Matrix orthonormal = StartingPoints.Random(20, columns, RandomStreams.Start(seed, 0)).ToMatrix();
            Matrix noise = Gaussian(20, columns, seed);
            Matrix y = orthonormal + (distance / noise.Norm() * noise);

            var step = NormalStep.From(y.Transpose() * y, double.PositiveInfinity);

            double before = Violation(y);
            Assert.InRange(before, 0, 0.25);
            Assert.InRange(Violation(y * step.Factor), 0, (13.0 / 16 * before * before) + 1e-15);
        });
    }

    [Fact]
    public void The_normal_step_refuses_a_column_that_is_all_zero() =>
        Assert.Null(NormalStep.From(Matrix.Diagonal([1, 0]), 0));

    [Fact]
    public void The_finish_keeps_zeros_and_leaves_no_dust()
    {
        // The columns share only the second row, so one of its entries has to vanish.
        var x = Tall.From(Matrix.From(4, 2, [0.7, 0, 0.7, 0.01, 0, 0.6, 0, 0.8]));

        Assert.True(Orthonormal.KeepingZeros(x));

        Assert.Equal([0, 0, 0, 0], new[] { x[0, 1], x[1, 1], x[2, 0], x[3, 0] });
        Assert.InRange(Violation(x.ToMatrix()), 0, 1e-14);
    }

    [Theory, InlineData(Penalty.L1), InlineData(Penalty.L21)]
    public void The_derivative_of_a_prox_matches_finite_differences(Penalty penalty)
    {
        var prox = new ProxAtPoint(penalty);
        Matrix direction = Gaussian(prox.Z.Rows, prox.Z.Columns, 6);
        var derivative = Tall.From(direction);

        prox.Regularizer.Differentiate(prox.Y, ProxAtPoint.StepSize, derivative, derivative.All);

        Near(prox.Difference(direction).ToOracle(), derivative.ToMatrix().ToOracle(), 1e-8);
    }

    [Theory, InlineData(Penalty.L1), InlineData(Penalty.L21)]
    public void The_diagonal_of_that_derivative_matches_finite_differences(Penalty penalty)
    {
        var prox = new ProxAtPoint(penalty);
        Matrix expected = Matrix.Create(prox.Z.Rows, prox.Z.Columns, (i, j) =>
        {
            var unit = new Matrix(prox.Z.Rows, prox.Z.Columns);
            unit[i, j] = 1;
            return prox.Difference(unit)[i, j];
        });
        Tall diagonal = prox.Y.Like();

        prox.Regularizer.Diagonal(prox.Y, ProxAtPoint.StepSize, diagonal, diagonal.All);

        Near(expected.ToOracle(), diagonal.ToMatrix().ToOracle(), 1e-6);
    }

    [Fact]
    public void Row_weights_are_copied()
    {
        double[] gamma = [1, 2];
        IRegularizer penalty = SlpgSolver.L21(gamma);
        gamma[0] = 100;
        Assert.Equal(3, penalty.Value(Matrix.Identity(2)));
    }

    private static double Violation(Matrix x)
    {
        var gram = x.ToOracle().TransposeThisAndMultiply(x.ToOracle());
        return (gram - Matrix.Identity(x.Columns).ToOracle()).FrobeniusNorm();
    }

    /// <summary>A prox at a point where it zeroes some entries and shrinks the rest.</summary>
    private sealed class ProxAtPoint(Penalty penalty)
    {
        public const double StepSize = 1.3;

        public Regularizer Regularizer { get; } =
            penalty == Penalty.L21 ? new RowNorms([.. Enumerable.Range(0, 40).Select(i => 0.05 * i)]) : new L1Norm(0.6);

        public Matrix Z { get; } = Gaussian(40, 3, 5);

        public Tall Y => Tall.From(At(Z));

        public Matrix Difference(Matrix direction) => (At(Z + (1e-6 * direction)) - At(Z - (1e-6 * direction))) / 2e-6;

        private Matrix At(Matrix z) => ((IRegularizer)Regularizer).Proximal(z, StepSize);
    }
}
