using MathNet.Numerics.Statistics;

namespace Slpg.Pca.Robust;

/// <summary>A centre and a spread that a minority of wild values cannot move far.</summary>
internal static class Medians
{
    /// <summary>A normal variable's standard deviation over its median absolute deviation.</summary>
    private const double ToStandardDeviation = 1.4826;

    public static double Of(IEnumerable<double> values) => ArrayStatistics.MedianInplace([.. values]);

    /// <summary>
    /// The median, and a standard deviation from the median distance to it. Values at the median itself are passed
    /// over, so that a variable that is mostly zero gets the size of its other values. The array is overwritten.
    /// </summary>
    public static (double Center, double Spread) CenterAndSpread(double[] values)
    {
        if (values.Length == 0)
        {
            return (0, 0);
        }

        double center = ArrayStatistics.MedianInplace(values);
        int ties = 0;
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = Math.Abs(values[k] - center);
            ties += values[k] == 0 ? 1 : 0;
        }

        int middleOfOthers = Math.Min(ties + ((values.Length - ties) / 2) + 1, values.Length);
        return (center, ToStandardDeviation * ArrayStatistics.OrderStatisticInplace(values, middleOfOthers));
    }
}
