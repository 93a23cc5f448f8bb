namespace Slpg.Stiefel;

/// <summary>Runs from several starts and keeps the best, with the same answer on any number of threads.</summary>
internal static class MultiStart
{
    /// <summary>It is fixed, because a start may build on earlier batches and must not depend on the cores.</summary>
    private const int ParallelBatch = 8;

    /// <summary>Objectives within this share of each other are one minimum, so the earlier start keeps it.</summary>
    private const double Tie = 1e-9;

    /// <summary>A run that converged is preferred to one that did not, even if it is higher by this share.</summary>
    private const double WorthOfConverging = 1e-6;

    /// <summary>
    /// <paramref name="run"/> gets the start's number and the best outcome of the earlier batches, if any.
    /// With <paramref name="parallel"/>, it must be safe to call from several threads.
    /// </summary>
    public static Outcome Best(SolverOptions options, int starts, bool parallel, Func<int, Outcome?, Outcome> run)
    {
        int batchSize = parallel ? ParallelBatch : 1;
        Outcome? best = null;
        int finished = 0;
        for (int first = 0; first < starts; first += batchSize)
        {
            if (best is not null && options.IsOutOfTime)
            {
                break;
            }

            Outcome[] batch = Workers.Map(Math.Min(batchSize, starts - first), k => run(first + k, best));
            finished += batch.Count(outcome => outcome.StopReason != StopReason.TimeLimit);
            for (int k = 0; k < batch.Length; k++)
            {
                Report(batch[k], first + k, starts);
                if (best is null || IsBetter(batch[k], best))
                {
                    best = batch[k];
                }
            }
        }

        // A lone start that is cut short has its stop reason to say so.
        int skipped = starts > 1 ? starts - finished : 0;
        return best! with { SkippedStarts = skipped };
    }

    private static bool IsBetter(Outcome candidate, Outcome best)
    {
        double requiredGain = (candidate.Converged, best.Converged) switch
        {
            (true, false) => -WorthOfConverging,
            (false, true) => WorthOfConverging,
            _ => Tie,
        };
        return candidate.Objective < best.Objective - (requiredGain * Math.Abs(best.Objective));
    }

    private static void Report(Outcome outcome, int index, int starts)
    {
        string ending = $"after {outcome.Trace.Length - 1} iterations ({outcome.StopReason})";
        Session.Verbose($"Start {index + 1} of {starts}: objective {outcome.Objective:G10} {ending}.");
    }
}
