using MathNet.Numerics;

namespace Slpg.Pca.Verdicts;

/// <summary>Says when a model's own training rows show that its limits will not keep their stated rate.</summary>
internal static class LimitDoubts
{
    /// <summary>
    /// The correlation of neighbouring rows that is worth a warning. A table that is merely sorted by group has some
    /// too, so more is needed when the rows are not labelled with times.
    /// </summary>
    private const double CorrelationInTime = 0.25;
    private const double CorrelationInOrder = 0.6;

    /// <summary>With few rows, a correlation must also be this many of its standard errors.</summary>
    private const double StandardErrors = 3;

    /// <summary>Outliers get a warning at this multiple of the stated rate, unless chance explains them.</summary>
    private const double LeastExcess = 2;
    private const double Significance = 0.001;

    /// <summary>Wide data with fewer rows can give several times the stated alarms.</summary>
    private const int FewestWideRows = 25;

    /// <summary>Null if there is no doubt.</summary>
    public static string? Find(Model model, bool rowsHaveTimes)
    {
        if (model.Limits is not { } limits)
        {
            return null;
        }

        string? correlation = Correlation(limits, model.Observations, rowsHaveTimes);
        string[] doubts = [.. new[] { correlation, BrokenRate(limits), TooFewRows(model) }.OfType<string>()];
        if (doubts.Length == 0)
        {
            return null;
        }

        string forLogs =
            correlation is null || !rowsHaveTimes ? "" : $", or for a log over time use {Operation.NewMonitor}";
        return $"Expect more false alarms than {Setting.Confidence} states: {string.Join(", and ", doubts)}. "
            + $"Set the limits from other normal rows with {Setting.LimitsFrom}{forLogs}.";
    }

    private static string? Correlation(ControlLimits limits, long rows, bool rowsHaveTimes)
    {
        double standardError = 1 / Math.Sqrt(rows / 2.0);
        double notable = Math.Max(
            rowsHaveTimes ? CorrelationInTime : CorrelationInOrder,
            StandardErrors * standardError
        );
        string how = rowsHaveTimes ? "were correlated in time" : "were alike, as in a sorted table";
        return limits.SerialCorrelation > notable
            ? Invariant($"neighbouring training rows {how} ({limits.SerialCorrelation:0.00})")
            : null;
    }

    private static string? TooFewRows(Model model) =>
        model.EffectiveRows < Math.Min(FewestWideRows, model.Variables.Length)
            ? $"the limits rest on only {Wording.Count(model.EffectiveRows, "row")}"
            : null;

    private static string? BrokenRate(ControlLimits limits)
    {
        const double StatedRate = 1 - ControlLimits.CheckedConfidence;
        int rows = limits.CheckedRows;
        int outliers = limits.CheckedOutliers;
        if (outliers <= LeastExcess * StatedRate * rows)
        {
            return null;
        }

        // The binomial distribution's upper tail.
        double chance = SpecialFunctions.BetaRegularized(outliers, rows - outliers + 1, StatedRate);
        string share = Wording.Percent((double)outliers / rows);
        return chance < Significance ? $"{share} of the training rows were outliers, for a stated 1%" : null;
    }
}
