using Slpg.Custom;
using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg;

/// <summary>How well a gradient agrees with finite differences of its objective.</summary>
public sealed record GradientCheck
{
    public bool Passed { get; internal init; }

    /// <summary>The disagreement of the directional derivatives, relative to their size.</summary>
    public double RelativeError { get; internal init; }

    /// <summary>The verdict, with the likely cause of a failure.</summary>
    public string Message { get; internal init; } = "";

    internal static GradientCheck Run(ISmoothFunction function, Tall x, Random random, double tolerance) =>
        new GradientChecker(function, x, random).Judge(tolerance);
}
