using System.Diagnostics;

namespace Slpg.Stiefel;

/// <summary>Keeps a run's trace, reports its progress, and says when a limit has been reached.</summary>
internal sealed class RunLog(SolverOptions options)
{
    private const int NonMonotoneWindow = 10;
    private const int Patience = 500;
    private readonly List<TraceRow> rows = [];
    private readonly long began = Stopwatch.GetTimestamp();
    private double lowestObjective = double.PositiveInfinity;
    private double lowestStationarity = double.PositiveInfinity;
    private int lastProgress;

    /// <summary>The number that the next row will have.</summary>
    public int Iteration => rows.Count;

    /// <summary>The largest of the recent objective values, which a step must improve on.</summary>
    public double Reference
    {
        get
        {
            double largest = double.NegativeInfinity;
            for (int k = Math.Max(0, rows.Count - NonMonotoneWindow); k < rows.Count; k++)
            {
                largest = Math.Max(largest, rows[k].Objective);
            }

            return largest;
        }
    }

    /// <summary>Time spent on figures that the method itself does not need, which the trace leaves out.</summary>
    public TimeSpan Uncounted { get; set; }

    /// <summary>Adds a row, and returns the limit that ends the run there, if any.</summary>
    public StopReason? Add(TraceRow row, double noise)
    {
        int k = rows.Count;
        rows.Add(Stamp(row, k));
        if (row.Objective < lowestObjective - noise || row.Stationarity < 0.9 * lowestStationarity)
        {
            (lowestObjective, lowestStationarity, lastProgress) = (
                Math.Min(lowestObjective, row.Objective),
                Math.Min(lowestStationarity, row.Stationarity),
                k
            );
        }

        Session.Progress(
            () => Invariant($"Iteration {k}, stationarity {row.Stationarity:0.0e+0}"),
            Math.Log(rows[0].Stationarity / lowestStationarity) / Math.Log(rows[0].Stationarity / options.Tolerance)
        );
        return k >= options.MaxIterations ? StopReason.MaxIterations
            : options.IsOutOfTime ? StopReason.TimeLimit
            : k - lastProgress > Math.Max(Patience, k / 2) ? StopReason.Stalled
            : null;
    }

    /// <summary>Ends the run at a point whose figures replace the last row. It has converged only if they say so.</summary>
    public Outcome Close(Kernels.Tall point, TraceRow row, StopReason otherwise)
    {
        rows[^1] = Stamp(row with { NonZero = Kernels.Products.CountNonZero(point) }, rows.Count - 1);
        return new Outcome(
            point,
            [.. rows],
            row.Stationarity <= options.Tolerance && otherwise != StopReason.Diverged ? StopReason.Converged : otherwise
        );
    }

    private TraceRow Stamp(TraceRow row, int iteration) =>
        row with
        {
            Iteration = iteration,
            Seconds = (Stopwatch.GetElapsedTime(began) - Uncounted).TotalSeconds,
        };
}
