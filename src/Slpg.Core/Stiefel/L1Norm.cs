using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>γ Σ|Xᵢⱼ|, whose prox is soft thresholding.</summary>
internal sealed class L1Norm : Regularizer
{
    public L1Norm(double gamma)
    {
        RequireWeight(gamma);
        Gamma = gamma;
    }

    public double Gamma { get; }

    public override bool HasClosedForm => Gamma == 0;

    public override void Proximal(Tall z, double stepSize, Block block) =>
        Simd.Best.SoftThreshold(z[block], stepSize * Gamma, z[block]);

    public override void Differentiate(Tall y, double stepSize, Tall w, Block block) =>
        Simd.Best.Mask(w[block], y[block], w[block]);

    protected override double Value(Tall x, Block block) => Gamma * Simd.Best.SumAbs(x[block]);
}
