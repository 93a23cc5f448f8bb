using Slpg.Kernels;

namespace Slpg.Pca.Training;

/// <summary>Scores fits on rows that they have not seen.</summary>
internal sealed class HeldOutScorer
{
    /// <summary>The rows as columns, scaled so that their squares sum to 1 and every figure is a share.</summary>
    private readonly Tall rows;
    private readonly Tall squares;

    /// <summary>For each variable, the sum of its fourth powers.</summary>
    private readonly double[] fourthPowers;

    public HeldOutScorer(Tall heldOut)
    {
        double norm = Products.Norm(heldOut);
        rows = heldOut.Like();
        Products.Combine(norm > 0 ? 1 / norm : 0, heldOut, 0, heldOut, rows);
        squares = Squared(rows);
        fourthPowers = Products.SquaredRowLengths(squares);
    }

    /// <summary>For weights that turn a row into its decorrelated scores.</summary>
    public FoldScore Score(Tall weights)
    {
        Matrix scores = Products.Gram(rows, weights);
        double share = scores.Dot(scores);

        // A squared score is the sum of its terms' squares and of their cross products. If the variables were
        // independent and symmetric, the cross products would have random signs, and so no mean and a known variance.
        Tall squaredWeights = Squared(weights);
        Matrix squaredTerms = Products.Gram(squares, squaredWeights);
        double termsToTheFourth = Simd.Best.Dot(fourthPowers, Products.SquaredRowLengths(squaredWeights));
        double squaredCrossProducts = Math.Max(squaredTerms.Dot(squaredTerms) - termsToTheFourth, 0);
        return new FoldScore(share, share - squaredTerms.Data.Sum(), 2 * squaredCrossProducts);
    }

    private static Tall Squared(Tall x)
    {
        Tall result = x.Like();
        Simd.Best.Hadamard(x.Data, x.Data, result.Data);
        return result;
    }
}
