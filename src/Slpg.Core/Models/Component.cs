namespace Slpg;

/// <summary>One component of a model. Variances are shares of the total, from 0 to 1.</summary>
public sealed record Component
{
    public string Name { get; internal init; } = "";

    public int NonZero { get; internal init; }

    /// <summary>What this component adds to the stronger ones, which come before it unless it was aligned.</summary>
    public double Variance { get; internal init; }

    public double CumulativeVariance { get; internal init; }

    /// <summary>What ordinary PCA's component of the same rank explains.</summary>
    public double OrdinaryVariance { get; internal init; }

    /// <summary>
    /// Cronbach's alpha of its variables as a scale, with those of negative loading reversed. Null for one variable,
    /// for data that was not centred, and in a model that was saved without it.
    /// </summary>
    public double? Reliability { get; internal init; }

    /// <summary>The variables with the largest loadings, each with its sign.</summary>
    public string TopVariables { get; internal init; } = "";

    public override string ToString() => Name;
}
