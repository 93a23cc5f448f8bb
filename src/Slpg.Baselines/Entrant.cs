using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>One run that a comparison will make: a method, and the β that is chosen for it, if any.</summary>
internal sealed record Entrant(SolverMethod Method, double? Beta)
{
    private static readonly SolverMethod[] ForSmooth =
    [
        SolverMethod.Slpg,
        SolverMethod.PenCf,
        SolverMethod.Pcal,
        SolverMethod.OptM,
        SolverMethod.ManOptQr,
    ];

    private static readonly SolverMethod[] ForAnyPenalty =
    [
        SolverMethod.Slpg,
        SolverMethod.ManPgAda,
        SolverMethod.AManPg,
    ];
    private static readonly SolverMethod[] ForRowNorms = [.. ForAnyPenalty, SolverMethod.PenCpg];
    private static readonly SolverMethod[] WithBeta = [SolverMethod.PenCpg, SolverMethod.PenCf, SolverMethod.Pcal];

    /// <summary>With no methods, all that suit the problem. A method that has a β enters once for each.</summary>
    public static List<Entrant> List(Problem problem, SolverMethod[]? methods, double[] betas)
    {
        methods = ChooseMethods(problem, methods);
        RequireUsableBetas(methods, betas);

        List<Entrant> entrants = [];
        foreach (SolverMethod method in methods)
        {
            if (WithBeta.Contains(method) && betas.Length > 0)
            {
                entrants.AddRange(betas.Select(beta => new Entrant(method, beta)));
            }
            else
            {
                entrants.Add(new Entrant(method, Beta: null));
            }
        }

        return entrants;
    }

    /// <summary>The method, ready for its first step. Null for SLPG, which runs itself.</summary>
    public Baseline? CreateBaseline(PosedProblem posed) =>
        Method switch
        {
            SolverMethod.ManPgAda => new ManPgAda(posed.Problem, posed.Start),
            SolverMethod.AManPg => new AManPg(posed.Problem, posed.Start),
            SolverMethod.PenCpg => new PenCpg(posed.Problem, posed.Start, Beta),
            SolverMethod.PenCf => new PenCf(posed.Problem, Beta),
            SolverMethod.Pcal => new Pcal(posed.Problem, Beta),
            SolverMethod.OptM => new OptM(posed.Problem),
            SolverMethod.ManOptQr => new ManOptQr(posed.Problem),
            _ => null,
        };

    private static SolverMethod[] ChooseMethods(Problem problem, SolverMethod[]? wanted)
    {
        (string kind, SolverMethod[] suitable) = problem.Regularizer switch
        {
            null => ("a smooth problem", ForSmooth),
            RowNorms => ("the L21 penalty", ForRowNorms),
            L1Norm => ("the L1 penalty", ForAnyPenalty),
            _ => ("a general regulariser", ForAnyPenalty),
        };
        wanted ??= suitable;
        SolverMethod[] unsuitable = [.. wanted.Except(suitable)];
        if (unsuitable.Length > 0)
        {
            throw new SlpgException(
                "UnsuitableSolver",
                $"{unsuitable[0]} does not suit {kind}. Choose {Setting.Solver} from {string.Join(", ", suitable)}."
            );
        }

        return wanted;
    }

    private static void RequireUsableBetas(SolverMethod[] methods, double[] betas)
    {
        bool areValid = betas.All(beta => beta >= 0 && double.IsFinite(beta));
        bool areUsed = methods.Intersect(WithBeta).Any();
        if (betas.Length > 0 && !(areValid && areUsed))
        {
            throw new SlpgException(
                "InvalidOption",
                $"{Setting.Beta} must be finite and not negative, and applies only to PenCpg, PenCf and Pcal. "
                    + "Correct it, or leave it out."
            );
        }
    }
}
