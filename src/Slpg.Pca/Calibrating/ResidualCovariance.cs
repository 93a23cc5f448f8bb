using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Problems;

namespace Slpg.Pca.Calibrating;

/// <summary>The covariance of what is left after the variables are regressed on the scores.</summary>
internal static class ResidualCovariance
{
    /// <summary>Estimates of its powers' traces, in the units of L, where no power can overflow.</summary>
    public static TracePowers Powers(PcaProblem pca, Matrix whitenedImage, double freedom)
    {
        Tall rest = pca.Operator.Dual() is { } dual
            ? OverRows(pca, dual, whitenedImage)
            : OverVariables(pca.Operator, whitenedImage);
        var sample = new TracePowers(
            First: Enumerable.Range(0, rest.Rows).Sum(i => rest[i, i]),
            Second: Products.Dot(rest, rest),
            Third: Products.Gram(rest).Dot(rest.ToMatrix())
        );

        // The operator divides by the rows less one, and not by the freedom.
        return sample.Unbiased(freedom).Possible(pca.Size).Times((pca.Covariance.EffectiveRows - 1) / freedom);
    }

    private static Tall OverVariables(CovarianceOperator covariance, Matrix whitenedImage)
    {
        Tall explained = covariance.Expand(whitenedImage);
        Tall rest = Tall.From(covariance.ToMatrix());
        Products.Multiply(explained, -explained.ToMatrix().Transpose(), rest, 1);
        return rest;
    }

    /// <summary>The residuals' Gram matrix over the rows, which has the same eigenvalues and is smaller.</summary>
    private static Tall OverRows(PcaProblem pca, CovarianceOperator dual, Matrix whitenedImage)
    {
        double toUnitLength = Math.Sqrt(1 / pca.Covariance.Divisor / pca.Unit);
        Tall scores = Tall.From(toUnitLength * whitenedImage);
        Tall rest = Tall.From(dual.ToMatrix());

        // The scores are projected out from the left, and then from the right.
        for (int side = 0; side < 2; side++)
        {
            Products.Multiply(scores, -Products.Gram(scores, rest), rest, 1);
            rest = rest.Transpose();
        }

        return rest;
    }
}
