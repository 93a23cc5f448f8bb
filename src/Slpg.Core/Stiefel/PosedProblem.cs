using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>All that a method needs to run: a problem, an orthonormal start, and a way to present the answer.</summary>
internal sealed record PosedProblem(Problem Problem, Tall Start)
{
    /// <summary>Puts back into an answer any rows that were set aside when the problem was posed.</summary>
    public Func<Tall, Tall> Expand { get; init; } = point => point;
}
