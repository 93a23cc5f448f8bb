using Slpg.Kernels;
using Slpg.KohnSham;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Tests;

public class BaselineTests
{
    private static readonly PcaProblem Wine = new(Cov(Load("wine.csv")), 3);

    private static ComparisonResult[] Compare(
        Problem problem,
        Tall start,
        SolverMethod[] methods = null,
        double[] betas = null,
        double tolerance = 1e-8
    ) => [.. Comparison.Run(problem, start, methods, betas ?? [], new() { Tolerance = tolerance })];

    [Fact]
    public void The_smooth_methods_reach_the_leading_eigenvalues()
    {
        ComparisonResult[] results = Compare(
            new Problem(new TraceObjective(Wine.Operator), null),
            StartingPoints.Random(13, 3, new Random(1))
        );
        double[] values = Eigenvalues(Wine.Covariance.Values.ToOracle());
        Assert.Equal(["Slpg", "PenCf", "Pcal", "OptM", "ManOptQr"], results.Select(result => result.Solver));
        Assert.All(results, result => Assert.True(result.Converged && result.Feasibility < 1e-13, result.Solver));
        Assert.All(results, result => Assert.Equal(-values.Take(3).Sum() / values[0] / 2, result.Objective, 1e-12));
        Assert.Single(results.Select(result => result.Trace[0].Objective).Distinct());
    }

    // With L diagonal, the leading coordinate vectors minimise both f and the penalty, so they are the global optimum.
    [Theory, InlineData(Penalty.L1, 3), InlineData(Penalty.L21, 4)]
    public void The_nonsmooth_methods_reach_a_known_optimum(Penalty penalty, int methods)
    {
        var pca = new PcaProblem(
            GivenCovariance.From(["a", "b", "c", "d", "e", "f"], Matrix.Diagonal([8, 6, 2, 1, 1, 0.5]), "M"),
            2
        );
        Tall start = Orthonormal.Complete(Tall.From(pca.Eigenvectors.ToMatrix() + (0.2 * Gaussian(6, 2, 1))));
        ComparisonResult[] results = Compare(PenalizedFit.Problem(pca, new(penalty, [0.05])), start);
        Assert.Equal(methods, results.Count(result => result.Converged));
        Assert.All(results, result => Assert.Equal((-(8 + 6) / 16.0) + (2 * 0.05), result.Objective, 1e-12));
    }

    [Fact]
    public void ManPG_Ada_takes_about_as_many_iterations_as_its_authors_code()
    {
        var pca = new PcaProblem(Cov(Load("wdbc.csv")), 5);

        // Without the default's column weights, SLPG follows the others into the same local minimum.
        ComparisonResult[] results =
        [
            .. Comparison.Run(
                PenalizedFit.Problem(pca, new(Penalty.L1, [0.03])),
                pca.Eigenvectors,
                null,
                [],
                new() { InnerSolver = InnerSolver.Newton }
            ),
        ];
        Assert.InRange(results[1].Iterations, 80, 100);
        Assert.All(results, result => Assert.Equal(-0.5068549, result.Objective, 1e-6));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void The_smooth_methods_agree_on_a_Kohn_Sham_energy(bool precondition)
    {
        Molecule water = XyzFile.Read(Sample("water.xyz"), [4], null);
        var energy = new Energy(water, new Basis(water, 6, null));
        ComparisonResult[] results = Compare(
            GroundState.Problem(energy, precondition),
            GroundState.Start(energy, new(), 0),
            tolerance: 1e-7
        );
        Assert.All(results, result => Assert.True(result.Converged, result.Solver));
        Assert.All(results, result => Assert.Equal(results[0].Objective, result.Objective, 1e-10));
    }

    [Fact]
    public void A_method_that_diverges_is_a_row_that_says_so()
    {
        ComparisonResult[] results = Compare(
            PenalizedFit.Problem(Wine, new(Penalty.L21, [2])),
            Wine.Eigenvectors,
            [SolverMethod.PenCpg],
            [0.01, 30],
            1e-4
        );
        Assert.Equal([StopReason.Diverged, StopReason.Converged], results.Select(result => result.StopReason));
        Assert.All(results[0].Trace, row =>
            Assert.True(double.IsFinite(row.Objective + row.Stationarity + row.Feasibility))
        );
        Assert.InRange(results[0].Feasibility, 0, 1e-12);
    }

    [Fact]
    public void A_default_beta_that_is_too_small_is_raised()
    {
        (Problem problem, Func<int, Tall> start) = SlpgSolver.Pose(
            new Quadratic(-Matrix.Diagonal([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])),
            10,
            2,
            null,
            new()
        );
        Assert.All(Compare(problem, start(0)), result =>
            Assert.Equal((true, 3), (result.Converged, Math.Round(result.Objective, 9)))
        );
    }

    [Fact]
    public void An_unsuitable_method_lists_the_suitable_ones() =>
        Refused(
            "UnsuitableSolver",
            () => Compare(PenalizedFit.Problem(Wine, new(Penalty.L1, [0.1])), Wine.Eigenvectors, [SolverMethod.PenCpg]),
            "PenCpg",
            "Slpg, ManPgAda, AManPg"
        );
}
