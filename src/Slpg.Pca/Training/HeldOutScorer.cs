using Slpg.Kernels;

namespace Slpg.Pca.Training;

/// <summary>Scores fits on held-out rows that are stored in full.</summary>
internal sealed class HeldOutScorer : IHeldOutScorer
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
        squares = ScoreTerms.Squared(Deviations(rows));
        fourthPowers = Products.SquaredRowLengths(squares);
    }

    /// <summary>Whether cells that are zero were not there, and so count for nothing.</summary>
    public bool ZerosAreGaps { get; init; }

    public FoldScore Score(Tall weights)
    {
        Matrix scores = Products.Gram(rows, weights).Transpose();
        Tall deviations = Deviations(Tall.From(scores));
        Matrix squaredTerms = Products.Gram(squares, ScoreTerms.Squared(weights));
        var terms = new ScoreTerms(squaredTerms, weights, fourthPowers, varianceFactor);
        return terms.Judge(scores.Dot(scores), Products.Dot(deviations, deviations));
    }

    public double Rebuilt(Tall loadings, Tall slopes)
    {
        Tall residuals = rows.Like();
        Products.Multiply(slopes, -Products.Gram(loadings, rows), residuals, 1, rows);
        if (ZerosAreGaps)
        {
            Simd.Best.Mask(residuals.Data, rows.Data, residuals.Data);
        }

        return Products.Dot(rows, rows) - Products.Dot(residuals, residuals);
    }

    private Tall Deviations(Tall columns)
    {
        Tall result = columns.Clone();
        Products.Multiply(columns.Times(averaging), Matrix.Create(1, columns.Columns, (_, _) => -1), result, 1);
        return result;
    }
}
