using Slpg.Kernels;

namespace Slpg.Pca.Measuring;

/// <summary>
/// Reconstruction-based contributions (Alcala and Qin, 2009): how far the index aᵀΦa = TSquared/limit +
/// Residual/limit would fall if one variable of the row a alone were corrected. That is (Φa)ᵢ²/Φᵢᵢ. Unlike plain
/// residuals, it does not smear one variable's fault over its relatives.
/// </summary>
internal sealed class Contributions(Projection projection, double tSquaredLimit, double residualLimit)
{
    private double[]? rootsOfDiagonal;

    /// <summary>The signed square root of each variable's contribution, for the row last measured.</summary>
    public double[] SignedRoots()
    {
        double[] pull = Array.ConvertAll(projection.Residuals, residual => residual / residualLimit);
        for (int j = 0; j < projection.Loadings.Rows; j++)
        {
            double ofTSquared = projection.WeightedScores[j] / tSquaredLimit;
            double ofResidual = Simd.Best.Dot(projection.Regression.Row(j), projection.Residuals) / residualLimit;
            Simd.Best.Combine(1, pull, ofTSquared - ofResidual, projection.Loadings.Row(j), pull);
        }

        rootsOfDiagonal ??= RootsOfDiagonal();
        Simd.Best.Quotient(pull, rootsOfDiagonal, pull);
        foreach (int gap in projection.Gaps)
        {
            pull[gap] = 0;
        }

        return pull;
    }

    /// <summary>A variable's contribution from its signed root, with the deviation in scaled units.</summary>
    public Contribution Of(int variable, double root)
    {
        double index = (projection.TSquared / tSquaredLimit) + (projection.Residual / residualLimit);
        double deviation = root / rootsOfDiagonal![variable];
        return new Contribution(variable, double.IsFinite(index) ? Math.Min(1, root * root / index) : 1, deviation);
    }

    // With loadings X, slopes B and precision P, Φ = XPXᵀ/limit + (I − BXᵀ)ᵀ(I − BXᵀ)/limit.
    private double[] RootsOfDiagonal()
    {
        Matrix loadings = projection.Loadings.Transpose();
        Matrix slopes = projection.Regression.Transpose();
        Matrix inner = (projection.Precision / tSquaredLimit) + (projection.Regression * slopes / residualLimit);
        Matrix left = (loadings * inner).Plus(-2 / residualLimit, slopes);

        double[] roots = new double[loadings.Rows];
        for (int i = 0; i < roots.Length; i++)
        {
            double diagonal = Simd.Best.Dot(left.Row(i), loadings.Row(i)) + (1 / residualLimit);
            roots[i] = Math.Sqrt(Math.Max(diagonal, 0));
        }

        return roots;
    }
}
