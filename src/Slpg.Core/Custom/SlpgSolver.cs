using Slpg.Custom;
using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg;

/// <summary>Minimises f(X) + r(X) over matrices with XᵀX = I, for a caller's own f and r.</summary>
public static class SlpgSolver
{
    /// <summary>γ times the sum of the absolute entries.</summary>
    public static IRegularizer L1(double gamma) => new L1Norm(gamma);

    /// <summary>The weighted sum of the rows' lengths, with one weight for all rows or one for each.</summary>
    public static IRegularizer L21(params double[] gamma) => new RowNorms(gamma);

    public static SlpgResult Minimize(
        IObjective objective,
        int rows,
        int columns,
        IRegularizer? regularizer = null,
        SolverOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        SolverOptions settings = (options ?? new()).Begin();
        Session outer = Session.Current;
        using Session.Scope scope = new Session
        {
            ThreadLimit = settings.ThrottleLimit ?? outer.ThreadLimit,
            Cancellation = cancellation.CanBeCanceled ? cancellation : outer.Cancellation,
            OnProgress = outer.OnProgress,
            OnVerbose = outer.OnVerbose,
        }.Enter();

        (Problem problem, Func<int, Tall> start) = Pose(objective, rows, columns, regularizer, settings);
        Outcome outcome = MultiStart.Best(settings, settings.Starts ?? 1, parallel: false, (index, _) =>
            Rescaling.Run(problem, start(index), settings)
        );
        var result = new SlpgResult { Solution = outcome.Point.ToMatrix() };
        result.Describe(
            outcome,
            settings,
            "The usual cause is a gradient that does not match the objective: check it with Test-SlpgGradient. "
        );
        return result;
    }

    /// <summary>Compares the gradient with central differences of the objective, at a given or a seeded random orthonormal point.</summary>
    public static GradientCheck CheckGradient(
        IObjective objective,
        int rows,
        int columns,
        Matrix? point = null,
        int seed = 0,
        double tolerance = 1e-5
    )
    {
        RequireShape(rows, columns);
        Tall x = point is null
            ? StartingPoints.Random(rows, columns, RandomStreams.Start(seed, 0))
            : StartingPoints.Checked(point, rows, columns);
        return GradientCheck.Run(
            new UserObjective(objective, new UserCalls { Iteration = null }),
            x,
            RandomStreams.GradientDirections(seed),
            tolerance
        );
    }

    /// <summary>The caller's problem as the solvers see it, and its numbered starting points.</summary>
    internal static (Problem Problem, Func<int, Tall> Start) Pose(
        IObjective objective,
        int rows,
        int columns,
        IRegularizer? regularizer,
        SolverOptions options
    )
    {
        RequireShape(rows, columns);
        var calls = new UserCalls();
        var smooth = new UserObjective(objective, calls);
        Regularizer? penalty = regularizer is null
            ? null
            : regularizer as Regularizer ?? new UserRegularizer(regularizer, calls);
        penalty?.RequireRows(rows);
        Tall Start(int index) =>
            index == 0 && options.InitialPoint is { } given
                ? StartingPoints.Given(given, rows, columns)
                : StartingPoints.Random(rows, columns, RandomStreams.Start(options.Seed, index));
        double scale = ProblemScale.At(smooth, penalty, Start(0)).Curvature;
        (penalty as UserRegularizer)?.Verify(Start(0).ToMatrix(), 0.7 / scale);
        return (new Problem(smooth, penalty) { Scale = scale, OnIteration = k => calls.Iteration = k }, Start);
    }

    private static void RequireShape(int rows, int columns)
    {
        if (columns < 1 || rows < columns)
        {
            throw new SlpgException(
                "InvalidShape",
                $"No {rows} x {columns} matrix has orthonormal columns. -Columns must be from 1 to -Rows."
            );
        }
    }
}
