namespace Slpg.Models;

/// <summary>The rows behind a covariance that was estimated through gaps. Nothing writes to them.</summary>
/// <param name="Gappy">As they were read, with NaN for a gap.</param>
/// <param name="Predicted">With the likeliest value in each gap, which understates the variances.</param>
/// <param name="Completed">With noise added to those values. The covariance is that of these rows.</param>
internal sealed record FilledRows(double[][] Gappy, double[][] Predicted, double[][] Completed)
{
    public FilledRows Select(Converter<double[], double[]> pick) =>
        new(Array.ConvertAll(Gappy, pick), Array.ConvertAll(Predicted, pick), Array.ConvertAll(Completed, pick));
}
