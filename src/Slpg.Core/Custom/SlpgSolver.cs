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

    /// <summary>Finds a local minimum over the <paramref name="rows"/> × <paramref name="columns"/> matrices.</summary>
    /// <exception cref="SlpgException">An argument is invalid, or one of the caller's functions failed.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellation"/> was cancelled.</exception>
    public static SlpgResult Minimize(
        IObjective objective,
        int rows,
        int columns,
        IRegularizer? regularizer = null,
        SolverOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options = (options ?? new SolverOptions()).Begin();
        Session outer = Session.Current;
        using var eitherCancellation = CancellationTokenSource.CreateLinkedTokenSource(
            cancellation,
            outer.Cancellation
        );
        var session = new Session
        {
            ThreadLimit = options.ThrottleLimit ?? outer.ThreadLimit,
            Cancellation = eitherCancellation.Token,
            OnProgress = outer.OnProgress,
            OnVerbose = outer.OnVerbose,
        };
        using Session.Scope scope = session.Enter();
        try
        {
            return new UserProblem(objective, rows, columns, regularizer, options).Solve();
        }
        catch (OperationCanceledException)
        {
            // Callers know their cancellation by its token, which the linked one is not.
            cancellation.ThrowIfCancellationRequested();
            throw;
        }
    }

    /// <summary>
    /// Compares the gradient with central differences of the objective, at a given point or a seeded random one.
    /// </summary>
    public static GradientCheck CheckGradient(
        IObjective objective,
        int rows,
        int columns,
        Matrix? point = null,
        int seed = 0,
        double tolerance = 1e-5
    )
    {
        UserProblem.RequireShape(rows, columns);
        Tall x = point is null
            ? StartingPoints.Random(rows, columns, RandomStreams.Start(seed, 0))
            : StartingPoints.Checked(point, rows, columns);
        var function = new UserObjective(objective, new UserCalls());
        return GradientCheck.Run(function, x, RandomStreams.GradientDirections(seed), tolerance);
    }

    /// <summary>The caller's problem at its first start, for any method to run on.</summary>
    internal static PosedProblem Pose(
        IObjective objective,
        int rows,
        int columns,
        IRegularizer? regularizer,
        SolverOptions options
    ) => new UserProblem(objective, rows, columns, regularizer, options).Posed;
}
