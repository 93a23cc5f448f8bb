using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Fitting;

/// <summary>A problem made from most of the rows, and the other rows as columns, centred and scaled as new rows would be.</summary>
internal sealed record HeldOut(PcaProblem Training, Tall Rows)
{
    /// <summary>A variable that is constant in the training rows alone is divided by <paramref name="fallbackScale"/>, if given.</summary>
    public static HeldOut Split(
        string[] variables,
        int count,
        Func<int, double[]> row,
        Func<int, bool> isHeldOut,
        Scaling scaling,
        int components,
        double[]? fallbackScale = null
    )
    {
        int[] kept = [.. Enumerable.Range(0, count).Where(k => !isHeldOut(k))],
            held = [.. Enumerable.Range(0, count).Where(isHeldOut)];
        var training = new PcaProblem(
            Covariances.OfRows(variables, kept.Length, k => row(kept[k]), scaling),
            components
        );
        double[] center = training.Covariance.Center!,
            scale = [.. fallbackScale ?? training.Covariance.Scale],
            scaled = new double[variables.Length];
        Array.ForEach(training.Active, i => scale[i] = training.Covariance.Scale[i]);
        var rows = new Tall(variables.Length, held.Length);
        for (int k = 0; k < held.Length; k++)
        {
            Simd.Best.Combine(1, row(held[k]), -1, center, scaled);
            Simd.Best.Quotient(scaled, scale, scaled);
            rows.SetColumn(k, scaled);
        }

        return new HeldOut(training, rows);
    }
}
