using MathNet.Numerics.Statistics;

namespace Slpg.Pca.Training;

/// <summary>One level of a path: its fit to all rows, and its score in each fold.</summary>
internal sealed record ValidatedLevel(double Level, Model Model, FoldScore[] Folds)
{
    /// <summary>
    /// A further non-zero must earn this part of what the average one does. Without a price, the least gain that many
    /// rows can show would make the dense model the best.
    /// </summary>
    private const double LeastRelativeEarning = 0.05;

    /// <summary>With one variable in each component, the excess and its variance are both rounding.</summary>
    private const double RoundingExcess = 1e-12;

    public double MeanShare => Folds.Average(fold => fold.Share);

    public double MeanRebuilt => Folds.Average(fold => fold.Rebuilt);

    public bool IsFinished => !double.IsNaN(MeanShare);

    /// <summary>By how many standard deviations the held-out scores exceed those of independent variables.</summary>
    public double Evidence
    {
        get
        {
            double excess = Folds.Sum(fold => fold.Excess);
            double deviation = Math.Sqrt(Folds.Sum(fold => fold.ExcessVariance));
            return excess > RoundingExcess ? excess / deviation : 0;
        }
    }

    /// <summary>
    /// Whether this level's further non-zeros are worth having. This is the one-standard-error rule (Breiman and
    /// others, 1984) on the differences within each fold. The folds differ far more from each other than the levels do,
    /// so a level's own standard error would hide the last few real variables.
    /// </summary>
    public bool Beats(ValidatedLevel sparser)
    {
        double[] gains = [.. Folds.Zip(sparser.Folds, (own, other) => own.Share - other.Share)];
        int further = Model.NonZero - sparser.Model.NonZero;
        double price = further * LeastRelativeEarning * MeanShare / Model.NonZero;
        return further > 0 && gains.Average() > Math.Max(StandardError(gains), price);
    }

    public SparsityLevel ToRow()
    {
        double[] fitted = Array.ConvertAll(Folds, fold => Model.IsRepresentative ? fold.Rebuilt : fold.Share);
        return new()
        {
            Model = Model,
            CrossValidatedVariance = fitted.Average(),
            CrossValidatedReconstruction = MeanRebuilt,
            StandardError = StandardError(fitted),
        };
    }

    private static double StandardError(double[] values) =>
        ArrayStatistics.StandardDeviation(values) / Math.Sqrt(values.Length);
}
