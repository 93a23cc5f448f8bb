namespace Slpg;

/// <summary>
/// The distributions of a new row's two statistics, from which a limit follows at any confidence. TSquared is a
/// multiple of an F variable, and Residual is a shifted multiple of one.
/// </summary>
public sealed record ControlLimits
{
    /// <summary>"NormalTheory" or "CrossValidation".</summary>
    public string Method { get; internal init; } = "";

    public double TSquaredScale { get; internal init; }

    /// <summary>The degrees of freedom of the numerator and the denominator.</summary>
    public double[] TSquaredFreedom { get; internal init; } = [];

    public double ResidualShift { get; internal init; }

    /// <summary>Zero if the components explain everything.</summary>
    public double ResidualScale { get; internal init; }

    public double[] ResidualFreedom { get; internal init; } = [];
}
