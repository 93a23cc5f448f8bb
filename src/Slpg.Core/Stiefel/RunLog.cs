using System.Diagnostics;
using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>Keeps a run's trace, reports its progress, and says when a limit has been reached.</summary>
internal sealed class RunLog(SolverOptions options)
{
    /// <summary>The usual window of the non-monotone line search of Grippo, Lampariello and Lucidi (1986).</summary>
    private const int NonMonotoneWindow = 10;

    /// <summary>A run has stalled after this many iterations without progress, if they are half of it too.</summary>
    private const int Patience = 500;

    /// <summary>Stationarity wanders, so it shows progress only by falling to this share of its lowest value.</summary>
    private const double ProgressShare = 0.9;

    private readonly List<TraceRow> rows = [];
    private readonly long began = Stopwatch.GetTimestamp();
    private double lowestObjective = double.PositiveInfinity;
    private double lowestStationarity = double.PositiveInfinity;
    private int lastProgress;

    /// <summary>The number that the next row will have.</summary>
    public int Iteration => rows.Count;

    /// <summary>Time spent on figures that the method itself does not need, which the trace leaves out.</summary>
    public TimeSpan Uncounted { get; set; }

    /// <summary>The largest of the recent objective values, which a step must improve on.</summary>
    public double WorstRecentObjective()
    {
        double worst = double.NegativeInfinity;
        for (int k = Math.Max(0, rows.Count - NonMonotoneWindow); k < rows.Count; k++)
        {
            worst = Math.Max(worst, rows[k].Objective);
        }

        return worst;
    }

    /// <summary>Adds a row. A fall in the objective within <paramref name="noise"/> is no progress.</summary>
    public void Add(TraceRow row, double noise)
    {
        int iteration = rows.Count;
        rows.Add(Stamp(row, iteration));
        if (row.Objective < lowestObjective - noise || row.Stationarity < ProgressShare * lowestStationarity)
        {
            lowestObjective = Math.Min(lowestObjective, row.Objective);
            lowestStationarity = Math.Min(lowestStationarity, row.Stationarity);
            lastProgress = iteration;
        }

        Session.Progress(
            () => Invariant($"Iteration {iteration}, stationarity {row.Stationarity:0.0e+0}"),
            ShareDone()
        );
    }

    /// <summary>The limit that ends the run at its last row, if any.</summary>
    public StopReason? LimitReached()
    {
        int iteration = rows.Count - 1;
        if (iteration >= options.MaxIterations)
        {
            return StopReason.MaxIterations;
        }

        if (options.IsOutOfTime)
        {
            return StopReason.TimeLimit;
        }

        bool hasStalled = iteration - lastProgress > Math.Max(Patience, iteration / 2);
        return hasStalled ? StopReason.Stalled : null;
    }

    /// <summary>
    /// Ends the run at a point whose figures replace the last row. If they meet the tolerance the run has converged,
    /// whichever limit ended it.
    /// </summary>
    public Outcome Close(Tall point, TraceRow figures, StopReason reason)
    {
        rows[^1] = Stamp(figures with { NonZero = Products.CountNonZero(point) }, rows.Count - 1);
        bool converged = figures.Stationarity <= options.Tolerance && reason != StopReason.Diverged;
        return new Outcome(point, [.. rows], converged ? StopReason.Converged : reason);
    }

    /// <summary>Convergence is about linear, so the digits of stationarity gained tell the share of the work.</summary>
    private double ShareDone()
    {
        double first = rows[0].Stationarity;
        return Math.Log(first / lowestStationarity) / Math.Log(first / options.Tolerance);
    }

    private TraceRow Stamp(TraceRow row, int iteration)
    {
        TimeSpan counted = Stopwatch.GetElapsedTime(began) - Uncounted;
        return row with { Iteration = iteration, Seconds = counted.TotalSeconds };
    }
}
