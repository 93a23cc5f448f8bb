using Slpg.Kernels;

namespace Slpg.Pca.Training;

/// <summary>
/// A squared score is the sum of its terms' squares and of their cross products. If the variables were independent and
/// symmetric, the cross products would have random signs, and so no mean and a known variance.
/// </summary>
/// <param name="SquaredTerms">For each row and score, the sum of its terms' squares.</param>
/// <param name="Weights">What turns a row into its scores.</param>
/// <param name="FourthPowers">For each variable, the sum of its deviations' fourth powers.</param>
/// <param name="VarianceFactor">What makes up for deviations from the rows' own mean.</param>
internal sealed record ScoreTerms(Matrix SquaredTerms, Tall Weights, double[] FourthPowers, double VarianceFactor)
{
    public static Tall Squared(Tall x)
    {
        Tall result = x.Like();
        Simd.Best.Hadamard(x.Data, x.Data, result.Data);
        return result;
    }

    /// <param name="share">The sum of the squared scores.</param>
    /// <param name="ofDeviations">The same about the rows' own mean.</param>
    public FoldScore Judge(double share, double ofDeviations)
    {
        double termsToTheFourth = Simd.Best.Dot(FourthPowers, Products.SquaredRowLengths(Squared(Weights)));
        double squaredCrossProducts = Math.Max(SquaredTerms.Dot(SquaredTerms) - termsToTheFourth, 0);
        return new FoldScore(share, ofDeviations - SquaredTerms.Data.Sum(), 2 * VarianceFactor * squaredCrossProducts);
    }
}
