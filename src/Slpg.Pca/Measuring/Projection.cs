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
    private readonly Lazy<GapPredictor> predictor;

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
        predictor = new(() => NewPredictor(model, whitening));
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

    /// <summary>The variables that the row lacks. They have no residual.</summary>
    public int[] Gaps { get; private set; } = [];

    /// <summary>The variance that the scores leave of each variable.</summary>
    public double[] ResidualVariances => predictor.Value.Noise;

    /// <summary>Measures a row that has NaN for its gaps by the cells that it has, and fills the gaps.</summary>
    public Coverage MeasureAroundGaps()
    {
        int[] gaps = GapPredictor.GapsOf(Row);
        Coverage coverage = predictor.Value.Fill(Row, gaps);
        Measure();
        Gaps = gaps;
        foreach (int gap in gaps)
        {
            Residuals[gap] = 0;
        }

        Residual = Simd.Best.Dot(Residuals, Residuals);
        return coverage;
    }

    /// <summary>The centred and scaled row that the scores alone give.</summary>
    public double[] Rebuild()
    {
        double[] rebuilt = new double[Row.Length];
        for (int j = 0; j < Loadings.Rows; j++)
        {
            Simd.Best.Combine(1, rebuilt, Scores[j], Regression.Row(j), rebuilt);
        }

        return rebuilt;
    }

    public void Measure()
    {
        Gaps = [];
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

    private GapPredictor NewPredictor(Model model, Matrix whitening)
    {
        Matrix slopes = Regression.Transpose() * (new Matrix(model.ScoreCovariance) * whitening);
        double[] noise = Measuring.ResidualVariances.Of(model, slopes);
        return new GapPredictor(Loadings.Transpose() * whitening, slopes, noise, model.EffectiveRows);
    }
}
