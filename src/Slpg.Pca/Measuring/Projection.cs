using Slpg.Kernels;

namespace Slpg.Pca.Measuring;

/// <summary>
/// Measures one prepared row at a time against a model: its scores, how far out they lie, and what they leave
/// unexplained. The buffers are used again for the next row.
/// </summary>
internal sealed class Projection
{
    private readonly Matrix scores;
    private readonly Matrix weightedScores;

    public Projection(Model model)
    {
        Loadings = new Matrix(model.Loadings);
        Regression = new Matrix(model.Regression);
        Matrix whitening = Decompositions.Whitening(new Matrix(model.ScoreCovariance), out _, Model.NegligibleShare);
        Precision = whitening * whitening.Transpose();
        scores = new Matrix(1, Loadings.Rows);
        weightedScores = new Matrix(Loadings.Rows, 1);
        Row = new double[Loadings.Columns];
        Residuals = new double[Loadings.Columns];
    }

    /// <summary>Xᵀ: a row for each component.</summary>
    public Matrix Loadings { get; }

    /// <summary>The slopes of the variables on the scores: a row for each component.</summary>
    public Matrix Regression { get; }

    /// <summary>The inverse of the scores' covariance.</summary>
    public Matrix Precision { get; }

    /// <summary>The centred and scaled row, which the caller fills before <see cref="Measure"/>.</summary>
    public double[] Row { get; }

    public ReadOnlySpan<double> Scores => scores.Data;

    /// <summary>The precision times the scores.</summary>
    public ReadOnlySpan<double> WeightedScores => weightedScores.Data;

    /// <summary>What the scores leave of each variable.</summary>
    public double[] Residuals { get; }

    /// <summary>Hotelling's distance along the components.</summary>
    public double TSquared { get; private set; }

    /// <summary>The sum of the squared residuals.</summary>
    public double Residual { get; private set; }

    public void Measure()
    {
        Row.CopyTo(Residuals, 0);
        for (int j = 0; j < Loadings.Rows; j++)
        {
            double score = Simd.Best.Dot(Loadings.Row(j), Row);
            scores.Data[j] = score;
            Simd.Best.Combine(1, Residuals, -score, Regression.Row(j), Residuals);
        }

        Simd.Best.RowProducts(Precision, scores, weightedScores);
        TSquared = Simd.Best.Dot(Scores, WeightedScores);
        Residual = Simd.Best.Dot(Residuals, Residuals);
    }
}
