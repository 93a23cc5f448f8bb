using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Stiefel;

namespace Slpg.Pca.Problems;

/// <summary>f = −(adjusted variance)/2, with the components in a fixed order.</summary>
internal sealed class AdjustedVarianceObjective(CovarianceOperator covariance, int[] order) : ISmoothFunction
{
    private Matrix image = new(0, 0);
    private AdjustedVariance? variance;

    public double Value(Tall x)
    {
        image = covariance.Image(x);
        variance = AdjustedVariance.InOrder(covariance.Compress(x, image), order);
        return -variance.Total / 2;
    }

    public void Gradient(Tall x, Tall gradient) => covariance.Expand(image * variance!.GradientFactor(), -1, gradient);
}
