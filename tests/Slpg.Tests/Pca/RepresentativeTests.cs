using CsCheck;
using Slpg.Models;
using Slpg.Pca.Criteria;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

public class RepresentativeTests
{
    private static readonly Sparsity[] Requests =
    [
        Each(2, 2),
        new Sparsity.Total(Structure.Entries, 5),
        new Sparsity.Total(Structure.Rows, 4),
        L1(0.05),
        L21(0.05),
    ];

    [Fact]
    public void Every_model_reports_what_regression_on_its_scores_rebuilds() =>
        ForAll(
            Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 4].Select(k => Requests[k]), Gen.Int[8, 40], Gen.Bool),
            40,
            each =>
            {
                (int seed, Sparsity request, int rows, bool isRepresentative) = each;
                Covariance covariance = Cov(Rows(Planted(rows, 12, 4, seed)));
                Model model = isRepresentative ? Represent(covariance, 2, request) : Fit(covariance, 2, request);

                Oracle loadings = model.Loadings.ToOracle().Transpose();
                Near(Oracle.Build.DenseIdentity(2), loadings.TransposeThisAndMultiply(loadings), 1e-10);
                Assert.Equal(Rebuilt(covariance.Values.ToOracle(), loadings), model.ReconstructedVariance, 1e-8);
                Assert.InRange(
                    model.ReconstructedVariance,
                    model.ExplainedVariance - 1e-9,
                    model.OrdinaryVariance + 1e-9
                );
            }
        );

    [Fact]
    public void No_other_three_variables_stand_for_the_table_better() => ForAll(Gen.Int[0, 9999], 15, seed =>
        {
            Covariance covariance = Cov(
                Rows(Gaussian(40, 4, seed) * Gaussian(4, 9, seed + 1) + Gaussian(40, 9, seed + 2))
            );
            Oracle matrix = covariance.Values.ToOracle();
            double Of(int[] chosen) => Rebuilt(matrix, Oracle.Build.Dense(9, 3, (i, j) => i == chosen[j] ? 1 : 0));
            double best = (
                from a in Enumerable.Range(0, 9)
                from b in Enumerable.Range(0, a)
                from c in Enumerable.Range(0, b)
                select Of([a, b, c])
            ).Max();

            Model model = Represent(covariance, 3, new Sparsity.Total(Structure.Rows, 3));

            Assert.Equal(best, model.ReconstructedVariance, 1e-9);
        });

    [Fact]
    public void It_takes_one_variable_from_each_group_that_moves_together()
    {
        Matrix factors = Gaussian(200, 3, 1);
        Matrix noise = Gaussian(200, 12, 2);
        Covariance covariance = Cov(Rows(Matrix.Create(200, 12, (k, j) => factors[k, j / 4] + (0.2 * noise[k, j]))));

        Model model = Represent(covariance, 3, new Sparsity.Total(Structure.Rows, 3));

        Assert.Equal([0, 1, 2], Enumerable.Range(0, 12).Where(model.IsUsed).Select(j => j / 4));
    }

    [Theory]
    [InlineData("wine.csv")]
    [InlineData("wdbc.csv")]
    public void A_path_on_real_data_recommends_a_model_that_can_be_read(string name)
    {
        DataSet data = Load(name);
        var path = new SparsityPath(3, Structure.Entries, PathKind.Total, null, 5, false, new Scaling(true, true));

        Model model = path.Run(data, new SolverOptions()).Single(row => row.Recommended).Model;

        Assert.InRange(model.NonZero, 3, 0.35 * 3 * data.Variables.Length);
        Assert.InRange(model.ReconstructedVariance / model.OrdinaryVariance, 0.9, 1);
    }

    private static Model Represent(Covariance covariance, int components, Sparsity request) =>
        Trainer.Run(covariance, components, Reconstruction.Instance, request, new SolverOptions());

    private static double Rebuilt(Oracle covariance, Oracle loadings)
    {
        Oracle cross = covariance * loadings;
        return (cross * loadings.TransposeThisAndMultiply(cross).PseudoInverse() * cross.Transpose()).Trace()
            / covariance.Trace();
    }
}
