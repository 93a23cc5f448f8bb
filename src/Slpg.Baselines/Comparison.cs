using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>Runs several methods from one start, under one stopping measure and one time limit.</summary>
internal sealed class Comparison(PosedProblem posed, SolverOptions options)
{
    /// <summary>A default β is a rule of thumb, so a method that fails with it gets these multiples too.</summary>
    private static readonly double[] BetaRaises = [10, 100];

    /// <summary>
    /// Gives each result as its run ends. With no <paramref name="methods"/>, all that suit the problem are run. A
    /// method with a penalty parameter runs once for each β. If the time limit also has to cover later comparisons of
    /// as many runs, <paramref name="comparisonsLeft"/> counts them and this one.
    /// </summary>
    public static IEnumerable<ComparisonResult> Run(
        PosedProblem posed,
        SolverMethod[]? methods,
        double[] betas,
        SolverOptions options,
        int comparisonsLeft = 1
    )
    {
        List<Entrant> entrants = Entrant.List(posed.Problem, methods, betas);
        var comparison = new Comparison(posed, options.Begin());
        int turns = entrants.Count * comparisonsLeft;
        return entrants.Select((entrant, index) => comparison.TakeTurn(entrant, turnsLeft: turns - index));
    }

    /// <summary>A turn has an equal share of the time left, so a slow method cannot starve those after it.</summary>
    private ComparisonResult TakeTurn(Entrant entrant, int turnsLeft)
    {
        SolverOptions turn = options.ForFirstOf(turnsLeft);
        ComparisonResult first = RunOnce(entrant, turn);
        bool usedDefaultBeta = entrant.Beta is null && first.Beta is not null;
        bool hasFailed = first.StopReason is StopReason.Diverged or StopReason.Stalled;
        if (!usedDefaultBeta || !hasFailed)
        {
            return first;
        }

        foreach (double raise in BetaRaises)
        {
            ComparisonResult retry = RunOnce(entrant with { Beta = raise * first.Beta }, turn);
            if (retry.Converged)
            {
                return retry;
            }
        }

        return first;
    }

    private ComparisonResult RunOnce(Entrant entrant, SolverOptions turn)
    {
        Baseline? baseline = entrant.CreateBaseline(posed);
        Session.Verbose($"Running {entrant.Method}.");
        Outcome outcome = baseline is null
            ? SlpgMethod.Run(posed.Problem, posed.Start, turn)
            : Referee.Run(baseline, posed, turn);

        var result = new ComparisonResult
        {
            Solver = entrant.Method.ToString(),
            Beta = baseline?.Beta,
            Solution = posed.Expand(outcome.Point).ToMatrix(),
        };
        result.Describe(outcome, options);
        result.Elapsed = TimeSpan.FromSeconds(outcome.Trace[^1].Seconds);
        if (result.StopReason == StopReason.TimeLimit)
        {
            double share = Math.Max(0, turn.TimeLimit.GetValueOrDefault().TotalSeconds);
            result.Warn(
                Invariant($"{Setting.TimeLimit} covers the whole comparison. This run's share was {share:0.###} s.")
            );
        }

        return result;
    }
}
