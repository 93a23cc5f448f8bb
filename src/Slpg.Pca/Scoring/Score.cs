using Slpg.Pca.Measuring;

namespace Slpg.Pca.Scoring;

/// <summary>
/// One row's scores and verdict. An unscored row has only its label and <paramref name="Missing"/>. One that lacks only
/// variables with no loading has all but its residual and its verdict.
/// </summary>
internal sealed record Score(
    string Label,
    double[]? Components,
    double? TSquared,
    double? Residual,
    bool? IsOutlier,
    string[] TopContributors,
    string[] Missing
)
{
    /// <summary>The limits that allow for the row's gaps, or null if the usual ones hold.</summary>
    public (double TSquared, double Residual)? OwnLimits { get; init; }

    /// <summary>The sizes of the top contributors' parts, with deviations in the prepared variables' units.</summary>
    public Contribution[] Contributions { get; init; } = [];

    /// <summary>From a supervised model, each class's probability or each number.</summary>
    public double[]? Outputs { get; init; }

    /// <summary>The same without what needs the whole row.</summary>
    public Score Unjudged() =>
        this with
        {
            Residual = null,
            IsOutlier = null,
            TopContributors = [],
            Contributions = [],
            OwnLimits = null,
        };

    public static Score Unscored(string label, string[] missing) => new(label, null, null, null, null, [], missing);
}
