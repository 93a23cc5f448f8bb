using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The smooth part f, on packed matrices.</summary>
internal interface ISmoothFunction
{
    /// <summary>
    /// The relative error of the values, if f takes a short cut that is good enough far from a stationary point.
    /// </summary>
    double Roughness => 0;

    /// <summary>Gives up the short cut for good.</summary>
    void Sharpen() { }

    double Value(Tall x);

    /// <summary>The gradient at the point last given to <see cref="Value"/>, so that the two can share work.</summary>
    void Gradient(Tall x, Tall gradient);
}
