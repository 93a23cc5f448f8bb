using Slpg.Pca.Measuring;
using Slpg.Pca.Scoring;

namespace Slpg.Reports.Charts;

/// <summary>The part of a report that shows rows scored against the model.</summary>
/// <param name="scores">Every row, with or without gaps.</param>
/// <param name="limits">Null if the model had too few rows to set any.</param>
/// <param name="confidence">The share of normal rows that the limits pass.</param>
internal sealed class ScoredRows(List<Score> scores, (double TSquared, double Residual)? limits, double confidence)
{
    private const int MostListed = 25;
    private const int MostContributors = 3;

    private readonly List<Score> complete = scores.FindAll(score => score.Residual is not null);

    public int Checked => scores.Count;

    public int Complete => complete.Count;

    /// <summary>The rows that have scores, but lack what a verdict needs.</summary>
    public int Unjudged => Points.Count - Complete;

    public int Outliers => scores.Count(score => score.IsOutlier == true);

    public bool HasLimits => limits is not null;

    public bool UsesModelLimits { get; init; }

    public bool HaveTimes { get; init; }

    public double Confidence => confidence;

    public double FlaggedByChance => (1 - confidence) * complete.Count;

    /// <summary>The column to colour points by, with a cell for every row.</summary>
    public Colouring? Colouring { private get; init; }

    /// <summary>The rows that can be drawn.</summary>
    public IReadOnlyList<Score> Points { get; } = scores.FindAll(score => score.Components is not null);

    public Colouring? PointColouring => ColouringOf(score => score.Components is not null);

    public DistanceChart? DistanceChart =>
        HasLimits && Complete > 0
            ? new(complete, MultipleOfLimit) { Colouring = ColouringOf(score => score.Residual is not null) }
            : null;

    public Outlier[] Worst =>
        [
            .. complete
                .Where(score => score.IsOutlier == true)
                .OrderByDescending(MultipleOfLimit)
                .Take(MostListed)
                .Select(Describe),
        ];

    public int Unlisted => Math.Max(0, Outliers - MostListed);

    public string[] LabelsWithGaps => [.. scores.Where(score => score.Components is null).Select(score => score.Label)];

    private Colouring? ColouringOf(Predicate<Score> isDrawn) =>
        Colouring is null
            ? null
            : Colouring with
            {
                Cells = [.. Colouring.Cells.Where((_, row) => isDrawn(scores[row]))],
            };

    private Outlier Describe(Score score) =>
        new(
            score.Label,
            TSquaredMultiple(score),
            ResidualMultiple(score),
            [.. score.TopContributors.Zip(score.Contributions, Sized).Take(MostContributors)]
        );

    private static string Sized(string name, Contribution part) =>
        Invariant(
            $"{name} ({Math.Abs(part.Deviation):G3} too {(part.Deviation < 0 ? "low" : "high")}, {part.Share:0%})"
        );

    private double MultipleOfLimit(Score score) => Math.Max(TSquaredMultiple(score), ResidualMultiple(score));

    private double TSquaredMultiple(Score score) => score.TSquared!.Value / LimitsOf(score).TSquared;

    private double ResidualMultiple(Score score) => score.Residual!.Value / LimitsOf(score).Residual;

    private (double TSquared, double Residual) LimitsOf(Score score) => score.OwnLimits ?? limits!.Value;

    /// <summary>The two statistics are multiples of their limits.</summary>
    internal sealed record Outlier(string Label, double TSquared, double Residual, string[] Contributors);
}
