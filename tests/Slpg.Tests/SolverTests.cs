using CsCheck;
using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Tests;

public class SolverTests
{
    private static readonly Matrix A = Gaussian(12, 12, 1) * Gaussian(12, 12, 1).Transpose();

    [Fact]
    public void The_normal_step_obeys_Lemma_1() =>
        ForAll(Gen.Select(Gen.Int[1, 8], Gen.Double[1e-4, 0.1], Gen.Int), 100, c =>
        {
            Matrix noise = Gaussian(20, c.Item1, c.Item3),
                y =
                    StartingPoints.Random(20, c.Item1, RandomStreams.Start(c.Item3, 0)).ToMatrix()
                    + (c.Item2 / noise.Norm() * noise);
            Matrix gram = y.Transpose() * y;
            double before = gram.PlusIdentity(-1).Norm();
            var x = (y * Orthonormal.NormalStep(ref gram, double.PositiveInfinity)).ToOracle();
            Assert.InRange(before, 0, 0.25);
            Assert.InRange(
                (x.TransposeThisAndMultiply(x) - Matrix.Identity(c.Item1).ToOracle()).FrobeniusNorm(),
                0,
                (13.0 / 16 * before * before) + 1e-15
            );
        });

    [Fact]
    public void The_normal_step_refuses_a_column_that_is_all_zero()
    {
        Matrix gram = Matrix.Diagonal([1, 0]);
        Assert.Null(Orthonormal.NormalStep(ref gram, 0));
    }

    [Fact]
    public void The_finish_keeps_zeros_and_leaves_no_dust()
    {
        var x = Tall.From(
            new Matrix([
                [0.7, 0],
                [0.7, 0.01],
                [0, 0.6],
                [0, 0.8],
            ])
        );
        Assert.True(Orthonormal.KeepingZeros(x));
        Assert.Equal([0, 0, 0, 0], new[] { x[0, 1], x[1, 1], x[2, 0], x[3, 0] });
        Assert.InRange(Orthonormal.Violation(x), 0, 1e-14);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void The_derivative_of_each_prox_matches_finite_differences(bool byRows)
    {
        Regularizer r = byRows ? new RowNorms([.. Enumerable.Range(0, 40).Select(i => 0.05 * i)]) : new L1Norm(0.6);
        Matrix z = Gaussian(40, 3, 5),
            w = Gaussian(40, 3, 6);
        Matrix Prox(Matrix at) => ((IRegularizer)r).Proximal(at, 1.3);
        Tall derivative = Tall.From(w),
            diagonal = derivative.Like();
        r.Differentiate(Tall.From(Prox(z)), 1.3, derivative, derivative.All);
        r.Diagonal(Tall.From(Prox(z)), 1.3, diagonal, diagonal.All);
        Near(((Prox(z + (1e-6 * w)) - Prox(z - (1e-6 * w))) / 2e-6).ToOracle(), derivative.ToMatrix().ToOracle(), 1e-8);
        Near(
            Matrix
                .Create(40, 3, (i, j) =>
                    (Prox(z + Matrix.Create(40, 3, (a, b) => (a, b) == (i, j) ? 1e-7 : 0)) - Prox(z))[i, j] / 1e-7
                )
                .ToOracle(),
            diagonal.ToMatrix().ToOracle(),
            1e-6
        );
    }

    [
        Theory,
        InlineData(InnerSolver.Auto),
        InlineData(InnerSolver.FixedPoint),
        InlineData(InnerSolver.ClosedForm),
        InlineData(InnerSolver.Newton)
    ]
    public void Every_inner_solver_finds_the_leading_eigenvalues(InnerSolver inner)
    {
        SlpgResult result = SlpgSolver.Minimize(
            new Quadratic(A),
            12,
            3,
            options: new() { Tolerance = 1e-10, InnerSolver = inner }
        );
        Assert.True(result.Converged);
        Assert.Equal(-Eigenvalues(A.ToOracle()).Take(3).Sum(), result.Objective, 1e-10);
        Assert.Equal(Enumerable.Range(0, result.Iterations + 1), result.Trace.Select(row => row.Iteration));
    }

    [Fact]
    public void A_linear_objective_gives_the_Procrustes_solution()
    {
        Matrix b = Gaussian(9, 4, 2);
        var svd = b.ToOracle().Svd();
        SlpgResult result = SlpgSolver.Minimize(
            new Function(x => -x.Dot(b), _ => -b),
            9,
            4,
            options: new() { Tolerance = 1e-10 }
        );
        Near(svd.U.SubMatrix(0, 9, 0, 4) * svd.VT, result.Solution.ToOracle(), 1e-8);
    }

    [
        Theory,
        InlineData(1e6, Penalty.None),
        InlineData(1e-6, Penalty.None),
        InlineData(1e6, Penalty.L1),
        InlineData(1e-6, Penalty.L1),
        InlineData(1e6, Penalty.L21),
        InlineData(1e-6, Penalty.L21)
    ]
    public void Multiplying_the_problem_by_a_constant_changes_nothing(double factor, Penalty penalty)
    {
        SlpgResult Solve(double scale) =>
            SlpgSolver.Minimize(
                new Quadratic(A, scale),
                12,
                3,
                penalty switch
                {
                    Penalty.L1 => SlpgSolver.L1(4 * scale),
                    Penalty.L21 => SlpgSolver.L21(9 * scale),
                    _ => null,
                }
            );
        Assert.True(Solve(factor).Converged);
        Near(Solve(1).Solution.ToOracle(), Solve(factor).Solution.ToOracle(), 1e-6);
    }

    [Theory, InlineData("shifted"), InlineData("stiff"), InlineData("steep"), InlineData("one heavy row")]
    public void A_scale_that_is_huge_at_the_start_does_not_end_the_run_early(string kind)
    {
        Matrix d = Matrix.Diagonal([
            .. Enumerable
                .Range(1, 10)
                .Select(k =>
                    kind == "shifted" ? k + 1e5
                    : kind == "stiff" && k == 10 ? 1e5
                    : k
                ),
        ]);
        IObjective objective =
            kind == "steep"
                ? new Function(x => Math.Exp(2 * x.Dot(d * x)), x => 4 * Math.Exp(2 * x.Dot(d * x)) * (d * x))
                : new Quadratic(-d);
        SlpgResult result = SlpgSolver.Minimize(
            objective,
            10,
            2,
            kind == "one heavy row" ? SlpgSolver.L21([.. new double[9], 1e6]) : null
        );
        Assert.True(result.Converged);
        Assert.Equal(2, result.Solution.Hadamard(result.Solution).RowSums().Data[..2].Sum(), 1e-5);
        Assert.Equal(Enumerable.Range(0, result.Iterations + 1), result.Trace.Select(row => row.Iteration));
    }

    [Fact]
    public void A_prox_that_is_not_the_regularisers_is_refused()
    {
        Refused(
            "ProximalMismatch",
            () => SlpgSolver.Minimize(new Quadratic(A), 12, 3, new OwnL1(4, proxWeight: 0)),
            "-Proximal"
        );
        Refused("ProximalMismatch", () => SlpgSolver.Minimize(new Quadratic(A), 12, 3, new OwnL1(4, proxWeight: 2)));
        Refused("OutOfRange", () => SlpgSolver.Minimize(new Quadratic(A, 1e-200), 12, 3));
    }

    [Fact]
    public void The_gradient_check_is_not_fooled_by_a_zero_gradient_or_a_huge_constant()
    {
        Matrix m = Gaussian(4, 2, 1);
        Assert.True(SlpgSolver.CheckGradient(new Function(x => (x - m).Dot(x - m), x => 2 * (x - m)), 4, 2, m).Passed);
        Assert.Contains(
            "inconclusive",
            SlpgSolver.CheckGradient(new Function(x => 1e13 + x.Dot(A * x), x => 2 * (A * x)), 12, 2).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_users_own_prox_gives_what_the_built_in_one_gives()
    {
        SolverOptions options = new() { Tolerance = 1e-8 };
        SlpgResult own = SlpgSolver.Minimize(new Quadratic(A), 12, 3, new OwnL1(4), options),
            builtIn = SlpgSolver.Minimize(new Quadratic(A), 12, 3, SlpgSolver.L1(4), options);
        Assert.True(own.Converged);
        Assert.Equal(builtIn.Objective, own.Objective, 1e-9);
        Assert.Contains(0, own.Solution.Entries);
    }

    [Fact]
    public void With_no_smooth_part_the_l1_minimum_is_p()
    {
        SlpgResult result = SlpgSolver.Minimize(new Function(_ => 0, x => 0 * x), 10, 3, SlpgSolver.L1(1));
        Assert.Equal(3, result.Objective, 1e-12);
    }

    [Theory, InlineData(0), InlineData(1), InlineData(4)]
    public void At_the_iteration_limit_the_point_is_orthonormal_and_no_worse_than_the_start(int limit)
    {
        SlpgResult result = SlpgSolver.Minimize(
            new Quadratic(A),
            12,
            3,
            SlpgSolver.L1(4),
            new() { MaxIterations = limit }
        );
        Assert.Equal(
            (false, StopReason.MaxIterations, limit),
            (result.Converged, result.StopReason, result.Iterations)
        );
        Assert.Contains($"-MaxIterations {limit}", Assert.Single(result.Warnings), StringComparison.Ordinal);
        Near(Matrix.Identity(3).ToOracle(), (result.Solution.Transpose() * result.Solution).ToOracle(), 1e-13);
        Assert.Equal(
            new Quadratic(A).Value(result.Solution) + (4 * result.Solution.Abs().Sum()),
            result.Objective,
            1e-10
        );
        Assert.InRange(result.Objective, double.MinValue, result.Trace[0].Objective + 1e-12);
    }

    [Fact]
    public void A_time_limit_is_named()
    {
        SlpgResult result = SlpgSolver.Minimize(
            new Quadratic(A),
            12,
            3,
            options: new() { TimeLimit = TimeSpan.FromTicks(1) }
        );
        Assert.Equal(StopReason.TimeLimit, result.StopReason);
        Assert.Contains("-TimeLimit", result.Warnings[0], StringComparison.Ordinal);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_gradient_of_the_wrong_sign_stalls_and_suggests_the_check(bool smooth)
    {
        SlpgResult result = SlpgSolver.Minimize(
            new Function(x => -x.Dot(A * x), x => 2 * A * x),
            12,
            2,
            smooth ? null : SlpgSolver.L1(0.1)
        );
        Assert.Equal(StopReason.Stalled, result.StopReason);
        Assert.Contains("Test-SlpgGradient", result.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void An_unreachable_tolerance_stalls_at_the_optimum()
    {
        SlpgResult result = SlpgSolver.Minimize(new Quadratic(A), 12, 2, options: new() { Tolerance = 1e-30 });
        Assert.Equal(StopReason.Stalled, result.StopReason);
        Assert.Equal(-Eigenvalues(A.ToOracle()).Take(2).Sum(), result.Objective, 1e-10);
    }

    [Fact]
    public void A_faulty_function_is_named_with_its_iteration()
    {
        int calls = 0;
        Refused(
            "FunctionNotFinite",
            () =>
                SlpgSolver.Minimize(
                    new Function(x => calls++ > 13 ? double.NaN : -x.Dot(A * x), x => -2 * A * x),
                    12,
                    2
                ),
            "-Objective",
            "at iteration"
        );
        Refused(
            "FunctionWrongShape",
            () => SlpgSolver.Minimize(new Function(_ => 0, x => x.Transpose()), 12, 2),
            "-Gradient",
            "2 x 12",
            "12 x 2"
        );
        Refused(
            "FunctionFailed",
            () => SlpgSolver.Minimize(new Function(_ => 0, _ => throw new InvalidOperationException("boom")), 12, 2),
            "-Gradient",
            "iteration 0",
            "boom"
        );
    }

    [Fact]
    public void Bad_options_are_refused()
    {
        Refused("InvalidShape", () => SlpgSolver.Minimize(new Quadratic(A), 2, 3));
        Refused("InvalidGamma", () => SlpgSolver.L1(-1), "-1");
        Refused("InvalidGamma", () => SlpgSolver.Minimize(new Quadratic(A), 12, 2, SlpgSolver.L21(1, 2)), "12 rows");
        Refused("NoClosedForm", () =>
            SlpgSolver.Minimize(
                new Quadratic(A),
                12,
                2,
                SlpgSolver.L1(1),
                new() { InnerSolver = InnerSolver.ClosedForm }
            )
        );
        Refused(
            "InvalidInitialPoint",
            () => SlpgSolver.Minimize(new Quadratic(A), 12, 2, options: new() { InitialPoint = new Matrix(12, 2) }),
            "dependent"
        );
        Refused(
            "InvalidOption",
            () => SlpgSolver.Minimize(new Quadratic(A), 12, 2, options: new() { Tolerance = double.NaN }),
            "-Tolerance"
        );
    }

    [Theory, InlineData(1), InlineData(1e-9), InlineData(1e9)]
    public void The_gradient_check_passes_a_right_gradient_and_names_a_wrong_factor(double scale)
    {
        Assert.True(SlpgSolver.CheckGradient(new Quadratic(A, scale), 12, 3).Passed);
        GradientCheck wrong = SlpgSolver.CheckGradient(
            new Function(x => scale * x.Dot(A * x), x => scale * (A * x)),
            12,
            3
        );
        Assert.False(wrong.Passed);
        Assert.Equal(0.5, wrong.RelativeError, 1e-3);
        Assert.Contains("multiply it by 2", wrong.Message, StringComparison.Ordinal);
    }

    private sealed class OwnL1(double gamma, double proxWeight = 1) : IRegularizer
    {
        public double Value(Matrix x) => gamma * x.Abs().Sum();

        public Matrix Proximal(Matrix z, double stepSize) =>
            z.Sign().Hadamard((z.Abs() - (proxWeight * gamma * stepSize)).Max(0));
    }
}
