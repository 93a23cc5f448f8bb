using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Statistics;

/// <summary>Gives the rows of a wide covariance as they were before they were adjusted, scaled and weighed.</summary>
/// <param name="packed">The rows as columns.</param>
/// <param name="units">Their centre and scale.</param>
/// <param name="adjustment">What was taken out of them, with the variables in the same order.</param>
/// <param name="design">Their weights and covariates.</param>
internal sealed class Unpacker(Tall packed, Standardizer units, Adjustment? adjustment, Design design)
{
    private readonly Adjuster? adjuster = Adjuster.Of(adjustment);
    private readonly double[] weights = design.RelativeWeights(packed.Columns);

    public static Unpacker Of(Covariance wide) =>
        new(wide.PackedRows!, Standardizer.Of(wide), wide.Adjustment, wide.Design);

    public double[] Row(int index)
    {
        double[] row = packed.Column(index);
        if (design.Weights is not null)
        {
            Simd.Best.Combine(1 / Math.Sqrt(weights[index]), row, 0, row, row);
        }

        units.Restore(row);
        adjuster?.Restore(row, design[index].Covariates);
        return row;
    }
}
