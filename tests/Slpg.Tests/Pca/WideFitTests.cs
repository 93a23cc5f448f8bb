using Slpg.Models;
using Slpg.Pca.Criteria;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;
using Slpg.Stiefel;
using static Slpg.Tests.CountRequests;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

/// <summary>The short cuts on wide data must not show in what a user gets.</summary>
public class WideFitTests
{
    private static readonly DataSet Wide = Rows(Planted(30, 700, 25, 1));

    [Theory]
    [InlineData(CountKind.PerComponent, 40)]
    [InlineData(CountKind.NonZeros, 150)]
    [InlineData(CountKind.Variables, 60)]
    public void A_count_fit_reports_its_variance_in_double_precision(CountKind kind, int count)
    {
        Covariance covariance = Cov(Wide);

        Model model = Fit(covariance, 3, Request(kind, count));

        Oracle x = model.Loadings.ToOracle().Transpose();
        Oracle factor = (x.Transpose() * covariance.Values.ToOracle() * x).Cholesky().Factor;
        Assert.Equal(factor.Diagonal().Sum(root => root * root) / 700, model.ExplainedVariance, 1e-13);
        Near(Oracle.Build.DenseIdentity(3), x.Transpose() * x, 1e-13);
        Assert.True(model.Converged);
    }

    [Fact]
    public void A_search_credits_components_of_equal_variance_in_the_order_that_the_model_will()
    {
        var pca = ProblemOf(Cov(Wide), 6);
        var x = SparseColumns.Units(pca.Size, [500, 3, 77, 640, 12, 301]);

        Assert.Equal(pca.Explained(x.ToTall()).Order, pca.Explained(x).Order);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1)]
    public void With_every_loading_allowed_the_folds_of_a_path_are_ordinary_PCA(int? starts)
    {
        var scaling = new Scaling(true, true);
        double HeldOutShare(PathKind kind, double level) =>
            new SparsityPath(3, Structure.Entries, kind, [level], 3, true, scaling)
                .Run(Wide, new() { Starts = starts })[0]
                .CrossValidatedVariance;

        Assert.Equal(HeldOutShare(PathKind.Gamma, 0), HeldOutShare(PathKind.Total, 3 * 700), 1e-7);
    }

    [Theory]
    [InlineData(Penalty.L1, 1e-4)]
    [InlineData(Penalty.L21, 1e-4)]
    [InlineData(Penalty.L1, 1e-9)]
    public void A_penalised_fit_that_starts_in_single_precision_ends_where_an_exact_one_does(
        Penalty penalty,
        double tolerance
    )
    {
        var pca = ProblemOf(Cov(Rows(Planted(64, 4000, 400, 1))), 3);
        var request = new Sparsity.Penalized(Structure.Of(penalty), [0.004]);
        SolverOptions options = new SolverOptions { Tolerance = tolerance }.Begin();
        Problem problem = PenalizedFit.Problem(pca, request, mayRound: false);
        Outcome exact = SlpgMethod.Run(problem, pca.Eigenvectors, options);

        Outcome quick = PenalizedFit.Run(pca, request, options, initial: null).Outcome;

        Assert.NotEqual(exact.Trace[0].Objective, quick.Trace[0].Objective);
        Assert.Equal(exact.Trace[0].Objective, quick.Trace[0].Objective, 1e-7);
        Assert.True(quick.Converged);
        Assert.Equal(exact.Objective, quick.Objective, tolerance / 100);
        Assert.Equal(Iterate.At(problem, quick.Point).Value, quick.Objective, 1e-14);
    }

    [Fact]
    public void A_penalised_fit_that_is_cut_short_reports_an_exact_objective()
    {
        var pca = ProblemOf(Cov(Rows(Planted(64, 4000, 400, 1))), 3);
        var request = new Sparsity.Penalized(Structure.Entries, [0.004]);

        Outcome cut = PenalizedFit.Run(pca, request, new SolverOptions { MaxIterations = 2 }.Begin(), null).Outcome;

        Assert.Equal(
            Iterate.At(PenalizedFit.Problem(pca, request, mayRound: false), cut.Point).Value,
            cut.Objective,
            1e-14
        );
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void A_subset_of_packed_rows_has_the_covariance_of_those_rows(bool center, bool standardize)
    {
        // The first variable is constant, and the second is so in the chosen rows alone.
        Matrix noise = Gaussian(12, 40, 1);
        double Cell(int i, int j) => j == 0 || (j == 1 && i > 0) ? 7 : 100 + (j * noise[i, j]);
        DataSet data = Rows(Matrix.Create(12, 40, Cell));
        var scaling = new Scaling(center, standardize);
        int[] chosen = [1, 1, 4, 5, 9, 11, 11];
        var subsets = RowSubsets.Of(ProblemOf(Covariances.Of(data, scaling), 2));

        PcaProblem subset = subsets.Problem(chosen);

        Covariance direct = Covariances.OfRows(data.Variables, chosen.Length, k => data.Values[chosen[k]], scaling);
        int[] places = Array.ConvertAll(subset.Covariance.Variables, name => Array.IndexOf(data.Variables, name));
        Near(Covariances.Select(direct, places).Values, subset.Covariance.Values, 1e-11);
        Assert.Equal(center ? 38 : 40, subset.Size);
    }

    [Fact]
    public void A_count_fit_to_large_data_differs_only_by_rounding_when_the_columns_are_reversed()
    {
        Matrix data = Planted(41, 100_000, 5000, 1);
        Matrix reversed = Matrix.Create(data.Rows, data.Columns, (i, j) => data[i, data.Columns - 1 - j]);

        Model forwards = Fit(Cov(Rows(data)), 2, Each(60), new() { Starts = 2 });
        Model backwards = Fit(Cov(Rows(reversed)), 2, Each(60), new() { Starts = 2 });

        Near(forwards.Loadings, [.. backwards.Loadings.Select(column => column.Reverse().ToArray())], 1e-7);
    }

    [Fact]
    public void Whole_jobs_give_the_same_bits_on_any_number_of_threads()
    {
        double[] Figures(int threads)
        {
            using Session.Scope scope = new Session { ThreadLimit = threads }.Enter();
            Model model = Trainer.Run(Cov(Wide), 3, ScoreVariance.Instance, Each(40), new(), new Bootstrap(6, Wide));
            var path = new SparsityPath(
                3,
                Structure.Entries,
                PathKind.Total,
                [30, 120, 900],
                3,
                false,
                new Scaling(true, true)
            );
            SparsityLevel[] levels = path.Run(Wide, new());
            Matrix gappy = Planted(2100, 8, 2, 1).Map(value => Math.Abs(value % 0.1) < 0.01 ? double.NaN : value);
            Covariance filled = Covariances.ThroughGaps(
                Rows(gappy).Variables,
                gappy.ToArray(),
                new Scaling(true),
                Design.Plain
            );
            return
            [
                .. model.Loadings.Concat(model.SelectionFrequency).SelectMany(column => column),
                model.Limits.ResidualScale,
                model.Limits.TSquaredScale,
                .. levels.SelectMany(level => new[] { level.CrossValidatedVariance, level.Model.ExplainedVariance }),
                .. filled.Values.SelectMany(row => row),
            ];
        }

        Assert.Equal(Figures(threads: 1), Figures(threads: 8));
    }
}
