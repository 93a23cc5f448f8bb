using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>Runs from several starts and keeps the best, with the same answer on any number of threads.</summary>
internal static class MultiStart
{
    private const int ParallelBatch = 8;

    /// <summary>
    /// <paramref name="run"/> gets the start's number and the best outcome of the earlier batches, if any.
    /// With <paramref name="parallel"/>, it must be safe to call from several threads.
    /// </summary>
    public static Outcome Best(SolverOptions options, int starts, bool parallel, Func<int, Outcome?, Outcome> run)
    {
        Outcome? best = null;
        int finished = 0,
            batch = parallel ? ParallelBatch : 1;
        for (int first = 0; first < starts && (best is null || !options.IsOutOfTime); first += batch)
        {
            Outcome[] outcomes = Workers.Map(Math.Min(batch, starts - first), k => run(first + k, best));
            foreach ((Outcome outcome, int index) in outcomes.Select((outcome, k) => (outcome, first + k)))
            {
                Session.Verbose(
                    $"Start {index + 1} of {starts}: objective {outcome.Objective:G10} after {outcome.Trace.Length - 1} iterations ({outcome.StopReason})."
                );
                finished += outcome.StopReason == StopReason.TimeLimit ? 0 : 1;
                best = best is null || IsBetter(outcome, best) ? outcome : best;
            }
        }

        return best! with
        {
            SkippedStarts = starts > 1 ? starts - finished : 0,
        };
    }

    // Within rounding of each other, an earlier start wins, unless only the later one converged.
    private static bool IsBetter(Outcome candidate, Outcome best)
    {
        int convergence = (candidate.StopReason == StopReason.Converged).CompareTo(
            best.StopReason == StopReason.Converged
        );
        double margin = (convergence == 0 ? 1e-9 : -1e-6 * convergence) * Math.Abs(best.Objective);
        return candidate.Objective < best.Objective - margin;
    }
}
