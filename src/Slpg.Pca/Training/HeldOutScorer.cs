using Slpg.Kernels;

namespace Slpg.Pca.Training;

/// <summary>Scores fits on rows that they have not seen.</summary>
internal sealed class HeldOutScorer
{
    /// <summary>The rows as columns, scaled so that their squares sum to 1 and every figure is a share.</summary>
    private readonly Tall rows;

    /// <summary>Multiplying the rows by this gives the mean that the test for correlation takes out of them.</summary>
    private readonly Matrix averaging;

    /// <summary>The squares of the rows' deviations from that mean.</summary>
    private readonly Tall squares;

    /// <summary>For each variable, the sum of its deviations' fourth powers.</summary>
    private readonly double[] fourthPowers;

    /// <summary>Deviations from a mean of their own are not independent, so their products' sum varies more.</summary>
    private readonly double varianceFactor;

    /// <param name="heldOut">The prepared rows, as columns.</param>
    /// <param name="recenters">
    /// Whether to seek correlation about the rows' own mean. A fit picks skewed variables that had a few large values
    /// in training. Held-out rows then lie below the training mean in all of them, which would pass for correlation.
    /// </param>
    public HeldOutScorer(Tall heldOut, bool recenters)
    {
        int count = heldOut.Columns;
        double norm = Products.Norm(heldOut);
        rows = heldOut.Like();
        Products.Combine(norm > 0 ? 1 / norm : 0, heldOut, 0, heldOut, rows);

        bool hasOwnMean = recenters && count > 1;
        averaging = Matrix.Create(count, 1, (_, _) => hasOwnMean ? 1.0 / count : 0);
        varianceFactor = hasOwnMean ? count / (count - 1.0) : 1;
        squares = Squared(Deviations(rows));
        fourthPowers = Products.SquaredRowLengths(squares);
    }

    /// <summary>For weights that turn a row into its decorrelated scores.</summary>
    public FoldScore Score(Tall weights)
    {
        Matrix scores = Products.Gram(rows, weights).Transpose();
        Tall deviations = Deviations(Tall.From(scores));

        // A squared score is the sum of its terms' squares and of their cross products. If the variables were
        // independent and symmetric, the cross products would have random signs, and so no mean and a known variance.
        Tall squaredWeights = Squared(weights);
        Matrix squaredTerms = Products.Gram(squares, squaredWeights);
        double termsToTheFourth = Simd.Best.Dot(fourthPowers, Products.SquaredRowLengths(squaredWeights));
        double squaredCrossProducts = Math.Max(squaredTerms.Dot(squaredTerms) - termsToTheFourth, 0);
        double excess = Products.Dot(deviations, deviations) - squaredTerms.Data.Sum();
        return new FoldScore(scores.Dot(scores), excess, 2 * varianceFactor * squaredCrossProducts);
    }

    /// <summary>The share of the rows that their scores give back, with the slopes that training gave.</summary>
    /// <param name="loadings">What turns a row into its scores.</param>
    /// <param name="slopes">What turns those into a row.</param>
    /// <param name="zerosAreGaps">Whether cells that are zero were not there, and so count for nothing.</param>
    public double Rebuilt(Tall loadings, Tall slopes, bool zerosAreGaps)
    {
        Tall residuals = rows.Like();
        Products.Multiply(slopes, -Products.Gram(loadings, rows), residuals, 1, rows);
        if (zerosAreGaps)
        {
            Simd.Best.Mask(residuals.Data, rows.Data, residuals.Data);
        }

        return Products.Dot(rows, rows) - Products.Dot(residuals, residuals);
    }

    private static Tall Squared(Tall x)
    {
        Tall result = x.Like();
        Simd.Best.Hadamard(x.Data, x.Data, result.Data);
        return result;
    }

    private Tall Deviations(Tall columns)
    {
        Tall result = columns.Clone();
        Products.Multiply(columns.Times(averaging), Matrix.Create(1, columns.Columns, (_, _) => -1), result, 1);
        return result;
    }
}
