using Slpg.Pca.Verdicts;

namespace Slpg.Pca.Scoring;

/// <summary>
/// Limits that assume no distribution, from normal rows that the fit has not seen. A new row that is exchangeable
/// with m of them exceeds the k-th largest with probability at most k/(m + 1) (Wilks, 1941). Each of the two statistics
/// gets half of the allowed rate.
/// </summary>
internal sealed class HeldOutLimits(Model model, double confidence)
{
    /// <summary>Keeps 200 × (1 − 0.99)/2 from being rounded down to zero.</summary>
    private const double Rounding = 1e-9;

    private readonly List<double> tSquared = [];
    private readonly List<double> residuals = [];
    private readonly HashSet<string> movedConstants = [];

    /// <summary>Scores the held-out rows, each of which must then be added.</summary>
    public Scorer Measurer { get; } = Scorer.WithoutLimits(model);

    public void Add(Score score)
    {
        if (score.Residual is not null)
        {
            (double distance, double residual) = Measurer.StatisticsAsIfWhole();
            tSquared.Add(distance);
            residuals.Add(residual);
            movedConstants.UnionWith(Measurer.MovedConstants());
        }
    }

    /// <summary>A variable that has moved in these normal rows is no longer held to be constant.</summary>
    public Scorer ToScorer() => new(model, Limits(), [.. RareVariables.TrueConstants(model).Except(movedConstants)]);

    private static double KthLargest(List<double> values, int rank) => values.OrderDescending().ElementAt(rank - 1);

    private (double TSquared, double Residual) Limits()
    {
        Thresholds.RequireProbability(confidence);
        double rateOfEach = (1 - confidence) / 2;
        int rank = (int)((rateOfEach * (tSquared.Count + 1)) + Rounding);
        if (rank < 1)
        {
            long needed = (long)Math.Ceiling((1 - Rounding) / rateOfEach) - 1;
            throw new SlpgException(
                "TooFewRows",
                Invariant($"{Setting.LimitsFrom} has {Wording.Count(tSquared.Count, "complete row")}, and ")
                    + Invariant($"{Setting.Confidence} {confidence} needs at least {needed:N0}. ")
                    + "Give more rows, or a lower confidence."
            );
        }

        // When the components explain everything, the residuals are rounding, and must not make outliers.
        double leastResidual = Thresholds.RoundingShare * model.TotalVariance;
        return (KthLargest(tSquared, rank), Math.Max(KthLargest(residuals, rank), leastResidual));
    }
}
