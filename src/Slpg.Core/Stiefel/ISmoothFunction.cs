using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The smooth part f, on packed matrices.</summary>
internal interface ISmoothFunction
{
    double Value(Tall x);

    /// <summary>The gradient at the point last given to <see cref="Value"/>, so that the two can share work.</summary>
    void Gradient(Tall x, Tall gradient);
}
