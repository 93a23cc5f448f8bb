using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Pca.Verdicts;

namespace Slpg.Pca.Calibrating;

/// <summary>
/// Measures how well the training rows keep the two assumptions behind the limits: that they are independent, and
/// that they are close enough to normal for the stated share to pass.
/// </summary>
internal static class AssumptionCheck
{
    /// <summary>The limits with the findings added. A covariance that has no rows leaves them as they are.</summary>
    /// <param name="heldOut">On wide data, the distances of rows from fits that had not seen them.</param>
    public static ControlLimits AddTo(ControlLimits limits, PcaProblem pca, Tall loadings, RowDistances[]? heldOut)
    {
        // A new row is judged without a weight.
        Tall? rows = pca.Covariance.Sample is { } sample
            ? RowSample.Scaled(pca.Covariance, sample.Even)
            : pca.Covariance.PackedRows;
        if (rows is null)
        {
            return limits;
        }

        double correlation = SerialCorrelation(rows, pca.Active);
        bool canMeasureInSample = !pca.Covariance.HoldsRows;
        RowDistances[] distances = heldOut
            ?? (canMeasureInSample ? [RowDistances.Of(pca.Covariance, pca.ToAllVariables(loadings), rows)] : []);
        return WithOutliersCounted(limits with { SerialCorrelation = correlation }, distances);
    }

    public static ControlLimits WithOutliersCounted(ControlLimits limits, RowDistances[] distances)
    {
        (double TSquared, double Residual) thresholds = Thresholds.At(limits, ControlLimits.CheckedConfidence);
        return limits with
        {
            CheckedRows = distances.Sum(part => part.Residuals.Length),
            CheckedOutliers = distances.Sum(part => part.CountBeyond(thresholds.TSquared, thresholds.Residual)),
        };
    }

    /// <summary>
    /// The variables' mean correlation between neighbouring rows. Each is one less half the ratio of the mean square
    /// successive difference to the variance (von Neumann, 1941).
    /// </summary>
    private static double SerialCorrelation(Tall rows, int[] variables)
    {
        double[] series = new double[rows.Columns];
        var correlations = new List<double>();
        foreach (int variable in variables)
        {
            rows.GetRow(variable, series);
            double variance = MathNet.Numerics.Statistics.ArrayStatistics.Variance(series);
            if (variance > 0)
            {
                correlations.Add(1 - (MeanSquareStep(series) / (2 * variance)));
            }
        }

        return correlations.Count == 0 ? 0 : correlations.Average();
    }

    private static double MeanSquareStep(double[] series)
    {
        int pairs = series.Length / 2;
        double sum = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            double step = series[(2 * pair) + 1] - series[2 * pair];
            sum += step * step;
        }

        return sum / pairs;
    }
}
