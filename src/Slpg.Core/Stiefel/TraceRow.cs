namespace Slpg;

/// <summary>One iterate of a run. The first row is the start, and the last is the returned point.</summary>
public sealed record TraceRow
{
    internal const string OnlyPhase = "Solve";

    public int Iteration { get; internal init; }

    /// <summary>f + r at X.</summary>
    public double Objective { get; internal init; }

    /// <summary>The estimate ‖Y − X‖/η, which is exact in the last row.</summary>
    public double Stationarity { get; internal init; }

    /// <summary>‖XᵀX − I‖ in the Frobenius norm.</summary>
    public double Feasibility { get; internal init; }

    /// <summary>‖Φ(Xᵀ(Y − X))‖: how far the tangential step is from the tangent space.</summary>
    public double TangentialFeasibility { get; internal init; }

    /// <summary>The first η that was tried.</summary>
    public double StepSize { get; internal init; }

    /// <summary>How often the prox was evaluated for that step size.</summary>
    public int InnerIterations { get; internal init; }

    /// <summary>The number of non-zero entries in Y.</summary>
    public int NonZero { get; internal init; }

    /// <summary>The time since the run began.</summary>
    public double Seconds { get; internal init; }

    /// <summary>
    /// The part of the run that this iterate belongs to: Shrink, Climb, Exchange, Redraw, Detour or Refit in a fit to a
    /// count, and Solve in a run that has only one.
    /// </summary>
    public string Phase { get; internal init; } = OnlyPhase;
}
