using System.Text.Json.Serialization;

namespace Slpg.Storage.Schema;

/// <summary>A stored <see cref="TraceRow"/>. Its properties are the columns of a trace file, in order.</summary>
internal sealed class TraceRowV1
{
    /// <summary>The name of the run, in a trace file only.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Run { get; set; }

    public required int Iteration { get; set; }

    public required double Objective { get; set; }

    public required double Stationarity { get; set; }

    public required double Feasibility { get; set; }

    public required double TangentialFeasibility { get; set; }

    public required double StepSize { get; set; }

    public required int InnerIterations { get; set; }

    public required int NonZero { get; set; }

    public required double Seconds { get; set; }

    /// <summary>Rows that were stored without a phase are all from a single run of a solver.</summary>
    public string Phase { get; set; } = TraceRow.OnlyPhase;
}
