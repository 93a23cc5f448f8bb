using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg;

/// <summary>SLPG, and the methods that its paper compares it with.</summary>
public enum SolverMethod
{
    Slpg,
    ManPgAda,
    AManPg,
    PenCpg,
    PenCf,
    Pcal,
    OptM,
    ManOptQr,
}

/// <summary>One method's result in a comparison. Its elapsed time leaves out the shared start, and the measuring of a baseline.</summary>
public sealed class ComparisonResult : SlpgResult
{
    internal ComparisonResult() { }

    /// <summary>The penalty parameter, for the methods that have one.</summary>
    public double? Beta { get; internal set; }

    public int NonZero => Trace.Length == 0 ? 0 : Trace[^1].NonZero;
}

/// <summary>Runs several methods from one start, under one stopping measure.</summary>
internal static class Comparison
{
    /// <summary>With no <paramref name="methods"/>, all that suit the problem. A method with a penalty parameter runs once for each β.</summary>
    public static IEnumerable<ComparisonResult> Run(
        Problem problem,
        Tall start,
        SolverMethod[]? methods,
        double[] betas,
        SolverOptions options,
        Func<Tall, Tall>? expand = null
    )
    {
        (string kind, SolverMethod[] suitable) = problem.Regularizer switch
        {
            null => (
                "a smooth problem",
                (SolverMethod[])
                    [SolverMethod.Slpg, SolverMethod.PenCf, SolverMethod.Pcal, SolverMethod.OptM, SolverMethod.ManOptQr]
            ),
            RowNorms => (
                "the L21 penalty",
                [SolverMethod.Slpg, SolverMethod.ManPgAda, SolverMethod.AManPg, SolverMethod.PenCpg]
            ),
            var other => (
                other is L1Norm ? "the L1 penalty" : "a general regulariser",
                [SolverMethod.Slpg, SolverMethod.ManPgAda, SolverMethod.AManPg]
            ),
        };
        methods ??= suitable;
        if (methods.Except(suitable).ToArray() is [var unsuited, ..])
        {
            throw new SlpgException(
                "UnsuitableSolver",
                $"{unsuited} does not suit {kind}. Choose -Solver from {string.Join(", ", suitable)}."
            );
        }

        if (
            betas.Length > 0
            && (!Array.Exists(methods, HasBeta) || !Array.TrueForAll(betas, beta => beta >= 0 && double.IsFinite(beta)))
        )
        {
            throw new SlpgException(
                "InvalidOption",
                "-Beta must be finite and not negative, and applies only to PenCpg, PenCf and Pcal. Correct it, or leave it out."
            );
        }

        return from method in methods
            from beta in HasBeta(method) && betas.Length > 0 ? betas.Cast<double?>() : [null]
            select RunFairly(problem, start, method, beta, options, expand ?? (x => x));
    }

    /// <summary>A default β is only a rule of thumb, so a method that fails with it gets two more tries, as its user would give it.</summary>
    private static ComparisonResult RunFairly(
        Problem problem,
        Tall start,
        SolverMethod method,
        double? beta,
        SolverOptions options,
        Func<Tall, Tall> expand
    )
    {
        ComparisonResult first = RunOne(problem, start, method, beta, options.Begin(), expand);
        bool failed =
            beta is null && first is { Beta: not null, StopReason: StopReason.Diverged or StopReason.Stalled };
        return (failed ? (double[])[10, 100] : [])
            .Select(factor => RunOne(problem, start, method, factor * first.Beta, options.Begin(), expand))
            .FirstOrDefault(result => result.Converged, first);
    }

    private static bool HasBeta(SolverMethod method) =>
        method is SolverMethod.PenCpg or SolverMethod.PenCf or SolverMethod.Pcal;

    private static ComparisonResult RunOne(
        Problem problem,
        Tall start,
        SolverMethod method,
        double? beta,
        SolverOptions options,
        Func<Tall, Tall> expand
    )
    {
        Baselines.Baseline? baseline = method switch
        {
            SolverMethod.ManPgAda => new Baselines.ManPgAda(problem, start),
            SolverMethod.AManPg => new Baselines.AManPg(problem, start),
            SolverMethod.PenCpg => new Baselines.PenCpg(problem, start, beta),
            SolverMethod.PenCf => new Baselines.PenCf(problem, beta),
            SolverMethod.Pcal => new Baselines.Pcal(problem, beta),
            SolverMethod.OptM => new Baselines.OptM(problem),
            SolverMethod.ManOptQr => new Baselines.ManOptQr(problem),
            _ => null,
        };
        Session.Verbose($"Running {method}.");
        Outcome outcome = baseline?.Run(start, options) ?? SlpgMethod.Run(problem, start, options);
        var result = new ComparisonResult
        {
            Solver = method.ToString(),
            Beta = baseline?.Beta,
            Solution = expand(outcome.Point).ToMatrix(),
        };
        result.Describe(outcome, options);
        result.Elapsed = TimeSpan.FromSeconds(outcome.Trace[^1].Seconds);
        return result;
    }
}
