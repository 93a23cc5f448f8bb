namespace Slpg.Tests;

/// <summary>What the solver finds on a caller's own problem, and how it stops.</summary>
public class SolverTests
{
    private static readonly Matrix A = Gaussian(12, 12, 1) * Gaussian(12, 12, 1).Transpose();
    private static readonly Quadratic Rayleigh = new(A);
    private static readonly SolverOptions Tight = new() { Tolerance = 1e-10 };

    [Theory]
    [InlineData(InnerSolver.Auto)]
    [InlineData(InnerSolver.FixedPoint)]
    [InlineData(InnerSolver.ClosedForm)]
    [InlineData(InnerSolver.Newton)]
    public void Every_inner_solver_finds_the_leading_eigenvalues(InnerSolver inner)
    {
        SlpgResult result = SlpgSolver.Minimize(Rayleigh, 12, 3, options: Tight with { InnerSolver = inner });

        Assert.True(result.Converged);
        Assert.Equal(-LeadingSum(3), result.Objective, 1e-10);
        AssertNumberedInOrder(result);
    }

    [Fact]
    public void A_linear_objective_gives_the_Procrustes_solution()
    {
        Matrix target = Gaussian(9, 4, 2);
        var objective = new Function(x => -x.Dot(target), _ => -target);

        SlpgResult result = SlpgSolver.Minimize(objective, 9, 4, options: Tight);

        var svd = target.ToOracle().Svd();
        Near(svd.U.SubMatrix(0, 9, 0, 4) * svd.VT, result.Solution.ToOracle(), 1e-8);
    }

    [Fact]
    public void With_no_smooth_part_the_l1_minimum_is_p()
    {
        SlpgResult result = SlpgSolver.Minimize(new Function(_ => 0, x => 0 * x), 10, 3, SlpgSolver.L1(1));
        Assert.Equal(3, result.Objective, 1e-12);
    }

    [Theory]
    [InlineData(1e6, Penalty.None)]
    [InlineData(1e-6, Penalty.None)]
    [InlineData(1e6, Penalty.L1)]
    [InlineData(1e-6, Penalty.L1)]
    [InlineData(1e6, Penalty.L21)]
    [InlineData(1e-6, Penalty.L21)]
    public void Multiplying_the_problem_by_a_constant_changes_nothing(double factor, Penalty penalty)
    {
        SlpgResult Solve(double scale)
        {
            IRegularizer regularizer = penalty switch
            {
                Penalty.L1 => SlpgSolver.L1(4 * scale),
                Penalty.L21 => SlpgSolver.L21(9 * scale),
                _ => null,
            };
            return SlpgSolver.Minimize(new Quadratic(A, scale), 12, 3, regularizer);
        }

        SlpgResult scaled = Solve(factor);

        Assert.True(scaled.Converged);
        Near(Solve(1).Solution.ToOracle(), scaled.Solution.ToOracle(), 1e-6);
    }

    // Each problem is lowest where X spans the first two coordinates.
    [Theory, InlineData("shifted"), InlineData("stiff"), InlineData("steep"), InlineData("one heavy row")]
    public void A_scale_that_is_huge_at_the_start_does_not_end_the_run_early(string kind)
    {
        var levels = Matrix.Diagonal([1, 2, 3, 4, 5, 6, 7, 8, 9, kind == "stiff" ? 1e5 : 10]);
        double Steep(Matrix x) => Math.Exp(2 * x.Dot(levels * x));
        IObjective objective = kind switch
        {
            "shifted" => new Quadratic(-levels.PlusIdentity(1e5)),
            "steep" => new Function(Steep, x => 4 * Steep(x) * (levels * x)),
            _ => new Quadratic(-levels),
        };
        IRegularizer regularizer = kind == "one heavy row" ? SlpgSolver.L21([.. new double[9], 1e6]) : null;

        SlpgResult result = SlpgSolver.Minimize(objective, 10, 2, regularizer);

        Matrix weightOfRow = result.Solution.Hadamard(result.Solution).RowSums();
        Assert.True(result.Converged);
        Assert.Equal(2, weightOfRow[0, 0] + weightOfRow[1, 0], 1e-5);
        AssertNumberedInOrder(result);
    }

    [Fact]
    public void The_scale_is_measured_once_at_the_start()
    {
        Matrix start = Matrix.Create(12, 2, (i, j) => i == j ? 1 : 0);
        int visits = 0;
        Matrix CountingGradient(Matrix x)
        {
            visits += (x - start).Norm() == 0 ? 1 : 0;
            return Rayleigh.Gradient(x);
        }

        SlpgSolver.Minimize(
            new Function(Rayleigh.Value, CountingGradient),
            12,
            2,
            options: new() { InitialPoint = start }
        );

        // One visit is for the scale, and one for the first iterate.
        Assert.Equal(2, visits);
    }

    [Theory, InlineData(0), InlineData(1), InlineData(4)]
    public void At_the_iteration_limit_the_point_is_orthonormal_and_no_worse_than_the_start(int limit)
    {
        SlpgResult result = SlpgSolver.Minimize(Rayleigh, 12, 3, SlpgSolver.L1(4), new() { MaxIterations = limit });

        Matrix x = result.Solution;
        Assert.False(result.Converged);
        Assert.Equal(StopReason.MaxIterations, result.StopReason);
        Assert.Equal(limit, result.Iterations);
        Assert.Contains($"-MaxIterations {limit}", Assert.Single(result.Warnings), StringComparison.Ordinal);
        Near(Matrix.Identity(3).ToOracle(), (x.Transpose() * x).ToOracle(), 1e-13);
        Assert.Equal(Rayleigh.Value(x) + (4 * x.Abs().Sum()), result.Objective, 1e-10);
        Assert.InRange(result.Objective, double.MinValue, result.Trace[0].Objective + 1e-12);
    }

    [Fact]
    public void A_time_limit_is_named_with_the_starts_that_it_cost()
    {
        var options = new SolverOptions { TimeLimit = TimeSpan.FromTicks(1), Starts = 3 };

        SlpgResult result = SlpgSolver.Minimize(Rayleigh, 12, 3, options: options);

        Assert.Equal(StopReason.TimeLimit, result.StopReason);
        Assert.Contains("Stopped at -TimeLimit", result.Warnings[0], StringComparison.Ordinal);
        Assert.Contains("left 3 of the starts", result.Warnings[1], StringComparison.Ordinal);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_gradient_of_the_wrong_sign_stalls_and_suggests_the_check(bool isSmooth)
    {
        var uphill = new Function(Rayleigh.Value, x => -Rayleigh.Gradient(x));

        SlpgResult result = SlpgSolver.Minimize(uphill, 12, 2, isSmooth ? null : SlpgSolver.L1(0.1));

        Assert.Equal(StopReason.Stalled, result.StopReason);
        Assert.Contains("Test-SlpgGradient", result.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void An_unreachable_tolerance_stalls_at_the_optimum()
    {
        SlpgResult result = SlpgSolver.Minimize(Rayleigh, 12, 2, options: new() { Tolerance = 1e-30 });

        Assert.Equal(StopReason.Stalled, result.StopReason);
        Assert.Equal(-LeadingSum(2), result.Objective, 1e-10);
    }

    [Fact]
    public void A_result_shares_nothing_with_its_initial_point()
    {
        SlpgResult first = SlpgSolver.Minimize(Rayleigh, 12, 2, options: Tight);
        double[] entries = first.Solution.Entries;

        SlpgResult second = SlpgSolver.Minimize(Rayleigh, 12, 2, options: new() { InitialPoint = first.Solution });
        second.Solution[0, 0] += 1;

        Assert.Equal(0, second.Iterations);
        Assert.Equal(entries, first.Solution.Entries);
    }

    [Fact]
    public void Bad_problems_are_refused()
    {
        Refused("InvalidShape", () => SlpgSolver.Minimize(Rayleigh, 2, 3));
        Refused("InvalidGamma", () => SlpgSolver.L1(-1), "-1", "below 1e100");
        Refused("InvalidGamma", () => SlpgSolver.Minimize(Rayleigh, 12, 2, SlpgSolver.L21(1, 2)), "12 rows");
        Refused("OutOfRange", () => SlpgSolver.Minimize(new Quadratic(A, 1e-200), 12, 3));
    }

    [Fact]
    public void Bad_options_are_refused()
    {
        static Func<object> Solving(SolverOptions options) =>
            () => SlpgSolver.Minimize(Rayleigh, 12, 2, SlpgSolver.L1(1), options);

        Refused("NoClosedForm", Solving(new() { InnerSolver = InnerSolver.ClosedForm }));
        Refused("InvalidInitialPoint", Solving(new() { InitialPoint = new Matrix(12, 2) }), "dependent");
        Refused("InvalidOption", Solving(new() { Tolerance = double.NaN }), "-Tolerance");
        Refused("InvalidOption", Solving(new() { TimeLimit = TimeSpan.Zero }), "-TimeLimit");
        Refused("InvalidOption", Solving(new() { Starts = 0 }), "-Starts is 0");
    }

    private static double LeadingSum(int count) => Eigenvalues(A.ToOracle()).Take(count).Sum();

    private static void AssertNumberedInOrder(SlpgResult result) =>
        Assert.Equal(Enumerable.Range(0, result.Iterations + 1), result.Trace.Select(row => row.Iteration));
}
