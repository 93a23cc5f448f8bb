namespace Slpg.Pca.Scoring;

/// <summary>One row's scores and verdict. An unscored row has only its label and <paramref name="Missing"/>.</summary>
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

    public static Score Unscored(string label, string[] missing) => new(label, null, null, null, null, [], missing);
}
