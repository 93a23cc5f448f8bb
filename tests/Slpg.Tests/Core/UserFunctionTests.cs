namespace Slpg.Tests;

/// <summary>How the solver checks a caller's own functions, and reports their faults.</summary>
public class UserFunctionTests
{
    private static readonly Matrix A = Gaussian(12, 12, 1) * Gaussian(12, 12, 1).Transpose();
    private static readonly Quadratic Rayleigh = new(A);

    [Fact]
    public void A_users_own_prox_gives_what_the_built_in_one_gives()
    {
        var options = new SolverOptions { Tolerance = 1e-8 };

        SlpgResult own = SlpgSolver.Minimize(Rayleigh, 12, 3, new OwnL1(4), options);
        SlpgResult builtIn = SlpgSolver.Minimize(Rayleigh, 12, 3, SlpgSolver.L1(4), options);

        Assert.True(own.Converged);
        Assert.Equal(builtIn.Objective, own.Objective, 1e-9);
        Assert.Contains(0, own.Solution.Entries);
    }

    [Theory, InlineData(0), InlineData(2)]
    public void A_prox_that_is_not_the_regularisers_is_refused(double proxWeight) =>
        Refused("ProximalMismatch", () => SlpgSolver.Minimize(Rayleigh, 12, 3, new OwnL1(4, proxWeight)), "-Proximal");

    [Fact]
    public void A_value_that_is_not_finite_is_named_with_its_iteration()
    {
        int calls = 0;
        double SpoilsLater(Matrix x)
        {
            calls++;
            return calls > 14 ? double.NaN : Rayleigh.Value(x);
        }

        Refused("FunctionNotFinite", Solving(SpoilsLater, Rayleigh.Gradient), "-Objective", "NaN at iteration");
    }

    [Fact]
    public void A_gradient_of_the_wrong_shape_is_named() =>
        Refused("FunctionWrongShape", Solving(_ => 0, x => x.Transpose()), "-Gradient", "2 x 12", "12 x 2");

    [Theory]
    [InlineData(typeof(InvalidOperationException))]
    [InlineData(typeof(OperationCanceledException))]
    [InlineData(typeof(TaskCanceledException))]
    public void Whatever_a_function_throws_is_its_failure_if_nobody_cancelled_the_work(Type kind)
    {
        var fault = (Exception)Activator.CreateInstance(kind, "boom");
        var failing = new Function(_ => throw fault, x => x);

        Refused("FunctionFailed", Solving(_ => 0, _ => throw fault), "-Gradient", "iteration 0", "boom");
        Refused("FunctionFailed", () => SlpgSolver.Minimize(Rayleigh, 12, 2, new FailingProx(fault)), "-Proximal");
        SlpgException error = Refused("FunctionFailed", () => SlpgSolver.CheckGradient(failing, 12, 2), "-Objective");
        Assert.Same(fault, error.InnerException);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void The_callers_token_cancels_before_another_call(bool functionThrows)
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        double Cancelling(Matrix x)
        {
            calls++;
            source.Cancel();
            return functionThrows ? throw new TaskCanceledException() : 0;
        }

        var objective = new Function(Cancelling, x => Cancelling(x) * x);
        var cancelled = Assert.Throws<OperationCanceledException>(() =>
            SlpgSolver.Minimize(objective, 12, 2, cancellation: source.Token)
        );

        Assert.Equal(source.Token, cancelled.CancellationToken);
        Assert.Equal(1, calls);
    }

    [Fact]
    public void The_host_can_cancel_a_run_that_has_a_token_of_its_own()
    {
        using var own = new CancellationTokenSource();
        using Session.Scope scope = new Session { Cancellation = new CancellationToken(canceled: true) }.Enter();

        Assert.Throws<OperationCanceledException>(() => SlpgSolver.Minimize(Rayleigh, 12, 2, cancellation: own.Token));
    }

    [Theory, InlineData(1), InlineData(1e-9), InlineData(1e9)]
    public void The_gradient_check_passes_a_right_gradient_and_names_a_wrong_factor(double scale)
    {
        var right = new Quadratic(A, scale);
        var halved = new Function(right.Value, x => right.Gradient(x) / 2);

        GradientCheck wrong = SlpgSolver.CheckGradient(halved, 12, 3);

        Assert.True(SlpgSolver.CheckGradient(right, 12, 3).Passed);
        Assert.False(wrong.Passed);
        Assert.Equal(0.5, wrong.RelativeError, 1e-3);
        Assert.Contains("multiply it by 2", wrong.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_gradient_check_passes_at_a_point_where_the_gradient_is_zero()
    {
        Matrix center = Gaussian(4, 2, 1);
        var bowl = new Function(x => (x - center).Dot(x - center), x => 2 * (x - center));

        Assert.True(SlpgSolver.CheckGradient(bowl, 4, 2, center).Passed);
    }

    [Fact]
    public void The_gradient_check_is_inconclusive_beside_a_huge_constant()
    {
        var raised = new Function(x => 1e13 + Rayleigh.Value(x), Rayleigh.Gradient);

        Assert.Contains("inconclusive", SlpgSolver.CheckGradient(raised, 12, 2).Message, StringComparison.Ordinal);
    }

    private static Func<object> Solving(Func<Matrix, double> value, Func<Matrix, Matrix> gradient) =>
        () => SlpgSolver.Minimize(new Function(value, gradient), 12, 2);

    /// <summary>The ℓ1 norm, whose prox is right only if its weight is 1.</summary>
    private sealed class OwnL1(double gamma, double proxWeight = 1) : IRegularizer
    {
        public double Value(Matrix x) => gamma * x.Abs().Sum();

        public Matrix Proximal(Matrix z, double stepSize)
        {
            Matrix shrunken = (z.Abs() - (proxWeight * gamma * stepSize)).Max(0);
            return z.Sign().Hadamard(shrunken);
        }
    }

    private sealed class FailingProx(Exception fault) : IRegularizer
    {
        public double Value(Matrix x) => 0;

        public Matrix Proximal(Matrix z, double stepSize) => throw fault;
    }
}
