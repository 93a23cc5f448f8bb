using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>Where one iteration of a baseline ended, and what the trace says of it.</summary>
internal sealed record Move(Iterate To, double StepSize)
{
    public int InnerIterations { get; init; }

    public double TangentialFeasibility { get; init; }

    /// <summary>False if the method itself has no use for the objective and the gradient at the new point.</summary>
    public bool HasGradient { get; init; } = true;
}
