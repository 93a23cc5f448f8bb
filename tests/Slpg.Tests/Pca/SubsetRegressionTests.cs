using CsCheck;
using Slpg.Kernels;
using Slpg.Pca.Regressing;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

/// <summary>The regression behind representative and supervised fits, against MathNet and finite differences.</summary>
public class SubsetRegressionTests
{
    private const int Size = 9;

    private static readonly Gen<(int Seed, int Targets, double Ridge)> Cases = Gen.Select(
        Gen.Int[0, 9999],
        Gen.Int[1, 3],
        Gen.Int[0, 4].Select(k => k * k / 8.0)
    );

    [Fact]
    public void Each_step_adds_the_variable_that_explains_most() => ForAll(Cases, 30, each =>
        {
            var task = new Regression(each.Seed, each.Targets, each.Ridge);
            SubsetRegression subset = task.Begin();
            for (int count = 1; count <= 5; count++)
            {
                int[] before = subset.Chosen;
                subset.Grow(count);
                double best = Enumerable.Range(0, Size).Except(before).Max(next => task.Explained([.. before, next]));
                Assert.Equal(best, subset.Explained, 1e-9);
            }
        });

    [Fact]
    public void Exchanges_lose_nothing_and_keep_the_slopes_true() => ForAll(Cases, 30, each =>
        {
            var task = new Regression(each.Seed, each.Targets, each.Ridge);
            SubsetRegression subset = task.Begin();
            Array.ForEach([0, 1, 2, 3], subset.Add);
            double before = subset.Explained;

            subset.Exchange();

            Assert.InRange(subset.Explained, before - 1e-12, double.MaxValue);
            Assert.Equal(task.Explained(subset.Chosen), subset.Explained, 1e-9);
            Near(task.Slopes(subset.Chosen), subset.InVariables(subset.Coordinates(4)).ToOracle(), 1e-8);
        });

    [Fact]
    public void A_copy_of_a_chosen_variable_stays_out()
    {
        Matrix rows = Gaussian(30, 3, 1);
        var covariance = Cov(Rows(Matrix.Create(30, 4, (k, j) => rows[k, j % 3]))).ToOperator();
        var subset = new SubsetRegression(new ColumnCache(covariance), [covariance.Columns([1]).Column(0)]);
        subset.Add(0);
        subset.Add(3);
        Assert.Equal([0], subset.Chosen);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 0)]
    [InlineData(false, 0.4)]
    public void The_smooth_criterion_has_the_gradient_of_its_value(bool isOwnTarget, double ridge)
    {
        var covariance = Cov(Rows(Planted(40, Size, 3, 2))).ToOperator();
        var objective = new TargetObjective(covariance, isOwnTarget ? null : Tall.From(Gaussian(Size, 3, 3)), ridge);
        Matrix point = Gaussian(Size, 2, 4);
        Matrix direction = Gaussian(Size, 2, 5);
        double Along(double step) => objective.Value(Tall.From(point.Plus(step, direction)));

        double difference = (Along(1e-6) - Along(-1e-6)) / 2e-6;
        var gradient = new Tall(Size, 2);
        Along(0);
        objective.Gradient(Tall.From(point), gradient);

        Assert.Equal(difference, gradient.ToMatrix().Dot(direction), 1e-6);
    }

    private sealed class Regression(int seed, int targets, double ridge)
    {
        private readonly Covariance covariance = Cov(Rows(Planted(40, Size, 3, seed)), standardize: false);
        private readonly Matrix cross = Gaussian(targets, Size, seed + 1);

        public SubsetRegression Begin() => new(new ColumnCache(covariance.ToOperator()), cross.ToArray(), ridge);

        public Oracle Slopes(int[] chosen)
        {
            double Entry(int i, int j) => covariance.Values[chosen[i]][chosen[j]] * (i == j ? 1 + ridge : 1);
            return Oracle.Build.Dense(chosen.Length, chosen.Length, Entry).Solve(Cross(chosen));
        }

        public double Explained(int[] chosen) => Cross(chosen).TransposeThisAndMultiply(Slopes(chosen)).Trace();

        private Oracle Cross(int[] chosen) => Oracle.Build.Dense(chosen.Length, targets, (i, t) => cross[t, chosen[i]]);
    }
}
