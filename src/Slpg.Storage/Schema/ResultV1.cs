namespace Slpg.Storage.Schema;

/// <summary>A stored <see cref="SolverResult"/>.</summary>
internal class ResultV1 : StoredFile
{
    public required string Solver { get; set; }

    public required double Objective { get; set; }

    public required double Stationarity { get; set; }

    public required double Feasibility { get; set; }

    public required int Iterations { get; set; }

    /// <summary>Written for other programs. It follows from <see cref="StopReason"/>, and is not read.</summary>
    public bool Converged { get; set; }

    public required StopReason StopReason { get; set; }

    public required TimeSpan Elapsed { get; set; }

    public required TraceRowV1[] Trace { get; set; }

    public required string[] Warnings { get; set; }
}
