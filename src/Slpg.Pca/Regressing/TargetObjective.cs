using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Stiefel;

namespace Slpg.Pca.Regressing;

/// <summary>
/// f = −tr[(Xᵀ(L + λD)X)⁻¹XᵀCCᵀX]/2: minus half the variance of some targets that the scores explain. C holds the
/// variables' covariances with the targets, and D their variances. It depends only on the span of X.
/// </summary>
/// <param name="covariance">L.</param>
/// <param name="cross">C, or null if the targets are the variables themselves, so that C is L.</param>
/// <param name="ridge">λ.</param>
internal sealed class TargetObjective(CovarianceOperator covariance, Tall? cross = null, double ridge = 0)
    : ISmoothFunction
{
    private readonly Tall ridges = Tall.FromColumns([Array.ConvertAll(covariance.Diagonal, each => ridge * each)]);

    // (L + λD)X, and the slopes of the targets on the scores.
    private Tall product = new(0, 0);
    private Tall slopes = new(0, 0);

    public double Explained(Tall x) => -2 * Value(x);

    public double Value(Tall x)
    {
        product = covariance.Expand(covariance.SparseImage(x));
        Tall ofTargets = cross is null ? product : Tall.From(Products.Gram(cross, x));
        if (ridge > 0)
        {
            Sweep.Run(x, 4 * x.Columns, [], (block, _) =>
                Simd.Best.ScaleRows(ridges[block], x, product, block, add: true)
            );
        }

        Matrix whitening = Decompositions.Whitening(
            Products.Gram(x, product).Symmetric(),
            out _,
            Model.NegligibleShare
        );
        Tall whitened = ofTargets.Times(whitening);
        slopes = whitened.Times(whitening.Transpose());
        return -Products.Dot(whitened, whitened) / 2;
    }

    /// <summary>With B for the slopes, it is (L + λD)X·BᵀB − CB.</summary>
    public void Gradient(Tall x, Tall gradient)
    {
        Tall pull = cross is null ? covariance.Apply(slopes) : cross.Times(slopes.ToMatrix());
        Products.Multiply(product, Products.Gram(slopes), gradient, -1, pull);
    }

    /// <summary>The problem with a scale that suits the neighbourhood of a point, and its variables alone.</summary>
    public Problem Around(Tall x)
    {
        Value(x);
        double largestVariance = Math.Min(1, Supports.UsedRows(x).Sum(variable => covariance.Diagonal[variable]));
        double curvature = (1 + ridge) * largestVariance * Decompositions.Eigen(Products.Gram(slopes)).Values[0];
        return new Problem(this, Regularizer: null) { Scale = curvature > 0 ? curvature : 1 };
    }
}
