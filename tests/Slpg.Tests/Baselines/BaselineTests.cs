using System.Diagnostics;
using Slpg.Baselines;
using Slpg.Kernels;
using Slpg.KohnSham;
using Slpg.Pca.Fitting;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Stiefel;

namespace Slpg.Tests;

public class BaselineTests
{
    private static readonly Covariance Wine = Cov(Load("wine.csv"));
    private static readonly SolverOptions Tight = new() { Tolerance = 1e-8 };

    [Fact]
    public void The_smooth_methods_reach_the_leading_eigenvalues_from_one_start()
    {
        double[] eigenvalues = Eigenvalues(Wine.Values.ToOracle());
        double optimum = -eigenvalues.Take(3).Sum() / eigenvalues[0] / 2;

        ComparisonResult[] results = Compare(PosedPca.Ordinary(Wine, 3, Tight), Tight);

        Assert.Equal(["Slpg", "PenCf", "Pcal", "OptM", "ManOptQr"], results.Select(result => result.Solver));
        Assert.Single(results.Select(result => result.Trace[0].Objective).Distinct());
        AssertAllReach(optimum, 1e-12, results);
        Assert.All(results, result => Assert.InRange(result.Feasibility, 0, 1e-13));
    }

    // With L diagonal, the leading coordinate vectors minimise both f and the penalty, so they are the global optimum.
    [Theory, InlineData(Penalty.L1, 3), InlineData(Penalty.L21, 4)]
    public void The_nonsmooth_methods_reach_a_known_optimum(Penalty penalty, int methods)
    {
        const double Gamma = 0.05;
        var variances = Matrix.Diagonal([8, 6, 2, 1, 1, 0.5]);
        Covariance covariance = GivenCovariance.From(["a", "b", "c", "d", "e", "f"], variances, "M");
        PosedProblem posed = Penalized(covariance, 2, penalty, Gamma);
        Tall start = Orthonormal.Complete(Tall.From(posed.Start.ToMatrix() + (0.2 * Gaussian(6, 2, 1))));

        ComparisonResult[] results = Compare(posed with { Start = start }, Tight);

        Assert.Equal(methods, results.Length);
        AssertAllReach((-(8 + 6) / 8.0 / 2) + (2 * Gamma), 1e-12, results);
    }

    [Fact]
    public void ManPG_Ada_takes_about_as_many_iterations_as_its_authors_code()
    {
        PosedProblem posed = Penalized(Cov(Load("wdbc.csv")), 5, Penalty.L1, 0.03);

        // Without the default's column weights, SLPG follows the others into the same local minimum.
        ComparisonResult[] results = Compare(posed, new() { InnerSolver = InnerSolver.Newton });

        Assert.InRange(results.Single(result => result.Solver == "ManPgAda").Iterations, 80, 100);
        AssertAllReach(-0.5068549, 1e-6, results);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void The_smooth_methods_agree_on_a_Kohn_Sham_energy(bool precondition)
    {
        var options = new SolverOptions { Tolerance = 1e-7 };
        Molecule water = XyzFile.Read(Sample("water.xyz"), cell: [4], vacuum: null);

        ComparisonResult[] results = Compare(GroundState.Pose(water, 6, grid: null, precondition, options), options);

        AssertAllReach(results[0].Objective, 1e-10, results);
    }

    [Fact]
    public void A_method_that_diverges_is_a_row_that_says_so()
    {
        PosedProblem posed = Penalized(Wine, 3, Penalty.L21, 2);

        ComparisonResult[] results = Compare(posed, new(), [SolverMethod.PenCpg], betas: [0.01, 30]);

        Assert.Equal([StopReason.Diverged, StopReason.Converged], results.Select(result => result.StopReason));
        Assert.All(results[0].Trace, row =>
            Assert.True(double.IsFinite(row.Objective + row.Stationarity + row.Feasibility))
        );
        Assert.InRange(results[0].Feasibility, 0, 1e-12);
    }

    [Fact]
    public void A_default_beta_that_is_too_small_is_raised()
    {
        var objective = new Quadratic(-Matrix.Diagonal([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]));

        ComparisonResult[] results = Compare(SlpgSolver.Pose(objective, 10, 2, regularizer: null, Tight), Tight);

        AssertAllReach(1 + 2, 5e-10, results);
    }

    [Fact]
    public void One_time_limit_covers_a_whole_comparison()
    {
        SolverOptions spent = WithLimitBegunAgo(TimeSpan.FromHours(1), ago: TimeSpan.FromHours(2));

        ComparisonResult[] results = Compare(PosedPca.Ordinary(Wine, 3, spent), spent);

        Assert.Equal(5, results.Length);
        Assert.All(results, result =>
        {
            Assert.Equal(StopReason.TimeLimit, result.StopReason);
            Assert.Contains("-TimeLimit 01:00:00", result.Warnings[0], StringComparison.Ordinal);
            Assert.Contains("whole comparison", result.Warnings[1], StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_turn_has_an_equal_share_of_the_time_that_is_left()
    {
        SolverOptions options = WithLimitBegunAgo(TimeSpan.FromHours(10), ago: TimeSpan.FromHours(2));

        SolverOptions turn = options.ForFirstOf(4);

        Assert.Equal(2, turn.TimeLimit.Value.TotalHours, 0.01);
        Assert.False(turn.IsOutOfTime);
    }

    [Fact]
    public void A_comparison_leaves_time_for_those_that_follow_it()
    {
        // Among two billion comparisons, a share of an hour is under two microseconds.
        var options = new SolverOptions { TimeLimit = TimeSpan.FromHours(1) };
        PosedProblem posed = PosedPca.Ordinary(Wine, 3, options);
        SolverMethod[] methods = [SolverMethod.OptM];

        ComparisonResult hurried = Comparison.Run(posed, methods, [], options, comparisonsLeft: int.MaxValue).Single();
        ComparisonResult last = Comparison.Run(posed, methods, [], options, comparisonsLeft: 1).Single();

        Assert.Equal(StopReason.TimeLimit, hurried.StopReason);
        Assert.True(last.Converged);
    }

    [Fact]
    public void A_constant_variable_keeps_its_row_of_zeros_in_every_solution()
    {
        Covariance covariance = GivenCovariance.From(["a", "b", "c", "d"], Matrix.Diagonal([3, 0, 2, 1]), "M");

        ComparisonResult[] results = Compare(PosedPca.Ordinary(covariance, 1, Tight), Tight);

        Assert.All(results, result => Near(
                [
                    [1],
                    [0],
                    [0],
                    [0],
                ],
                result.Solution.Abs().ToArray(),
                1e-6
            ));
    }

    [Fact]
    public void An_unsuitable_method_lists_the_suitable_ones()
    {
        PosedProblem posed = Penalized(Wine, 3, Penalty.L1, 0.1);

        Refused(
            "UnsuitableSolver",
            () => Compare(posed, Tight, [SolverMethod.PenCpg]),
            "PenCpg",
            "Slpg, ManPgAda, AManPg"
        );
    }

    private static PosedProblem Penalized(Covariance covariance, int components, Penalty penalty, double gamma) =>
        PosedPca.Penalized(covariance, components, new(Structure.Of(penalty), [gamma]), new SolverOptions());

    private static ComparisonResult[] Compare(
        PosedProblem posed,
        SolverOptions options,
        SolverMethod[] methods = null,
        double[] betas = null
    ) => [.. Comparison.Run(posed, methods, betas ?? [], options)];

    private static SolverOptions WithLimitBegunAgo(TimeSpan limit, TimeSpan ago) =>
        new()
        {
            TimeLimit = limit,
            LimitBegan = Stopwatch.GetTimestamp() - (long)(ago.TotalSeconds * Stopwatch.Frequency),
        };

    private static void AssertAllReach(double objective, double tolerance, ComparisonResult[] results)
    {
        Assert.All(results, result => Assert.True(result.Converged, result.Solver));
        Assert.All(results, result => Assert.Equal(objective, result.Objective, tolerance));
    }
}
