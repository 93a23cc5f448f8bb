namespace Slpg.Pca.Scoring;

/// <summary>One row's scores and verdict. A row with gaps has only its label and <paramref name="Missing"/>.</summary>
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
    public static Score Unscored(string label, string[] missing) => new(label, null, null, null, null, [], missing);
}
