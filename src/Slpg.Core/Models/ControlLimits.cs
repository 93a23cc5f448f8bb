namespace Slpg;

/// <summary>
/// The distributions of a new row's two statistics, from which a limit follows at any confidence. TSquared is a
/// multiple of an F variable, and Residual is a shifted multiple of one.
/// </summary>
public sealed record ControlLimits
{
    /// <summary>The confidence at which <see cref="CheckedOutliers"/> are counted.</summary>
    internal const double CheckedConfidence = 0.99;

    internal const string FromQuantiles = "Quantiles";

    /// <summary>"NormalTheory", "CrossValidation" or, for a table that is mostly zeros, "Quantiles".</summary>
    public string Method { get; internal init; } = "";

    public double TSquaredScale { get; internal init; }

    /// <summary>The degrees of freedom of the numerator and the denominator.</summary>
    public double[] TSquaredFreedom { get; internal init; } = [];

    public double ResidualShift { get; internal init; }

    /// <summary>Zero if the components explain everything.</summary>
    public double ResidualScale { get; internal init; }

    public double[] ResidualFreedom { get; internal init; } = [];

    /// <summary>How many training rows were compared with the limits. It is 0 if the fit never saw the rows.</summary>
    public int CheckedRows { get; internal init; }

    /// <summary>How many of those are beyond the limits at a confidence of 0.99.</summary>
    public int CheckedOutliers { get; internal init; }

    /// <summary>The variables' mean correlation between neighbouring training rows, if it is known.</summary>
    public double? SerialCorrelation { get; internal init; }
}
