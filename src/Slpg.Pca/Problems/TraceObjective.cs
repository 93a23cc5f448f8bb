using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Stiefel;

namespace Slpg.Pca.Problems;

/// <summary>f = −tr(XᵀLX)/2, the paper's objective.</summary>
internal sealed class TraceObjective(CovarianceOperator covariance) : ISmoothFunction
{
    private Matrix image = new(0, 0);

    public double Value(Tall x)
    {
        image = covariance.Image(x);
        return -covariance.Energy(x, image) / 2;
    }

    public void Gradient(Tall x, Tall gradient) => covariance.Expand(image, -1, gradient);
}
