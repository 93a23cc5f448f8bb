using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Custom;

/// <summary>A caller's own f and r, checked and measured at the first start.</summary>
internal sealed class UserProblem
{
    /// <summary>A typical step, in units of 1/L. It is not 1, so that a prox that ignores its step shows.</summary>
    private const double VerifyingStep = 0.7;

    private readonly UserCalls calls = new() { Iteration = 0 };
    private readonly SolverOptions options;
    private readonly ProblemScale firstScale;

    public UserProblem(IObjective objective, int rows, int columns, IRegularizer? regularizer, SolverOptions options)
    {
        RequireShape(rows, columns);
        this.options = options;
        var smooth = new UserObjective(objective, calls);
        Regularizer? penalty = regularizer switch
        {
            null => null,
            Regularizer builtIn => builtIn,
            _ => new UserRegularizer(regularizer, calls),
        };
        penalty?.RequireRows(rows);

        Tall start = options.InitialPoint is null
            ? RandomStart(rows, columns, 0)
            : StartingPoints.Given(options.InitialPoint, rows, columns);
        firstScale = ProblemScale.At(smooth, penalty, start);
        if (penalty is UserRegularizer unverified)
        {
            unverified.Verify(start.ToMatrix(), VerifyingStep / firstScale.Curvature);
        }

        var problem = new Problem(smooth, penalty)
        {
            Scale = firstScale.Curvature,
            OnIteration = iteration => calls.Iteration = iteration,
        };
        Posed = new PosedProblem(problem, start);
    }

    public PosedProblem Posed { get; }

    public static void RequireShape(int rows, int columns)
    {
        if (columns < 1 || rows < columns)
        {
            throw new SlpgException(
                "InvalidShape",
                $"No {rows} x {columns} matrix has orthonormal columns. "
                    + $"{Setting.Columns} must be from 1 to {Setting.Rows}."
            );
        }
    }

    public SlpgResult Solve()
    {
        // A caller's functions stay on the caller's thread.
        Outcome outcome = MultiStart.Best(options, options.Starts ?? 1, parallel: false, (index, _) => RunStart(index));
        var result = new SlpgResult { Solution = outcome.Point.ToMatrix() };
        string stallAdvice =
            "The usual cause is a gradient that does not match the objective: "
            + $"check it with {Operation.CheckGradient}. ";
        result.Describe(outcome, options, stallAdvice);
        return result;
    }

    private Outcome RunStart(int index)
    {
        Problem problem = Posed.Problem;
        if (index == 0)
        {
            return Rescaling.Run(problem, Posed.Start, firstScale, options);
        }

        calls.Iteration = 0;
        Tall start = RandomStart(Posed.Start.Rows, Posed.Start.Columns, index);
        var scale = ProblemScale.At(problem.Smooth, problem.Regularizer, start);
        return Rescaling.Run(problem, start, scale, options);
    }

    private Tall RandomStart(int rows, int columns, int index) =>
        StartingPoints.Random(rows, columns, RandomStreams.Start(options.Seed, index));
}
