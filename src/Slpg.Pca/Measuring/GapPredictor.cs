using Slpg.Kernels;

namespace Slpg.Pca.Measuring;

/// <summary>
/// Predicts the cells that a row lacks from those that it has, as their conditional mean (Nelson, Taylor and
/// MacGregor, 1996) when each variable is its regression on the scores plus noise of its own.
/// </summary>
internal sealed class GapPredictor
{
    /// <summary>A variable that the scores explain exactly is given this share of its variance as noise.</summary>
    private const double LeastNoiseShare = 1e-8;

    /// <summary>Slopes count as evidence if they explain so many standard deviations more than chance does.</summary>
    private const double Significance = 4;

    /// <summary>The predictions are not exact, so a statistic is never taken to have lost all of its size.</summary>
    private const double LeastCoverage = 0.02;

    private readonly Matrix weights;
    private readonly Matrix slopes;
    private readonly double[] noise;
    private readonly double[] trust;
    private readonly Matrix fullPrecision;
    private readonly Matrix slopeProducts;
    private readonly double totalNoise;
    private readonly double totalSquaredShare;

    /// <param name="weights">A row for each variable: its weight in each whitened score.</param>
    /// <param name="slopes">A row for each variable: its slope on each whitened score.</param>
    /// <param name="noise">The variance that the scores leave of each variable.</param>
    /// <param name="rows">The number of rows that these were learnt from.</param>
    public GapPredictor(Matrix weights, Matrix slopes, double[] noise, long rows)
    {
        this.weights = weights;
        this.slopes = slopes;
        this.noise = noise;
        totalNoise = noise.Sum();
        totalSquaredShare = noise.Sum(SquaredShare);

        // Thousands of slopes that are only chance would drown the few that are real.
        double byChance = (Size + (Significance * Math.Sqrt(2 * Size))) / Math.Max(rows, 1);
        trust = new double[noise.Length];
        for (int j = 0; j < trust.Length; j++)
        {
            double explained = Simd.Best.Dot(slopes.Row(j), slopes.Row(j));
            bool isEvidence = Simd.Best.CountNonZero(weights.Row(j)) > 0 || explained > byChance * noise[j];
            trust[j] = isEvidence && explained > 0 ? 1 / Math.Max(noise[j], LeastNoiseShare * explained) : 0;
        }

        Matrix transposed = slopes.Transpose();
        fullPrecision = (transposed * slopes.ScaleRows(Matrix.From(trust.Length, 1, trust))).PlusIdentity(1);
        slopeProducts = transposed * slopes;
    }

    public double[] Noise => noise;

    private int Size => slopes.Columns;

    /// <summary>The variables at which a row is NaN.</summary>
    public static int[] GapsOf(double[] row) => [.. Enumerable.Range(0, row.Length).Where(j => double.IsNaN(row[j]))];

    /// <summary>Fills the gaps of a centred and scaled row in place.</summary>
    public Coverage Fill(double[] row, int[] gaps)
    {
        Matrix precision = fullPrecision.Clone();
        foreach (int j in gaps)
        {
            row[j] = 0;
            AddOuterProduct(-trust[j], slopes.Row(j), slopes.Row(j), precision);
        }

        var evidence = new Matrix(Size, 1);
        for (int j = 0; j < row.Length; j++)
        {
            Simd.Best.Combine(1, evidence.Data, trust[j] * row[j], slopes.Row(j), evidence.Data);
        }

        Matrix root = Decompositions.Whitening(precision.Symmetric(), out _);
        Matrix uncertainty = root * root.Transpose();
        Matrix scores = uncertainty * evidence;
        foreach (int j in gaps)
        {
            row[j] = Simd.Best.Dot(slopes.Row(j), scores.Data);
        }

        return CoverageOf(gaps, ScoreError(gaps, uncertainty));
    }

    private static void AddOuterProduct(
        double factor,
        ReadOnlySpan<double> left,
        ReadOnlySpan<double> right,
        Matrix sums
    )
    {
        for (int a = 0; a < left.Length; a++)
        {
            Simd.Best.Combine(1, sums.Row(a), factor * left[a], right, sums.Row(a));
        }
    }

    /// <summary>A variance is squared as a share of the total, since its own square can be out of range.</summary>
    private double SquaredShare(double variance) => (variance / totalNoise) * (variance / totalNoise);

    /// <summary>The covariance of the filled row's whitened scores about those of the whole row.</summary>
    private Matrix ScoreError(int[] gaps, Matrix uncertainty)
    {
        var predictedPart = new Matrix(Size, Size);
        var ofNoise = new Matrix(Size, Size);
        foreach (int j in gaps)
        {
            AddOuterProduct(1, weights.Row(j), slopes.Row(j), predictedPart);
            AddOuterProduct(noise[j], weights.Row(j), weights.Row(j), ofNoise);
        }

        return ofNoise + (predictedPart * uncertainty * predictedPart.Transpose());
    }

    // A conditional mean has the variance of what it predicts, less that of its error.
    private Coverage CoverageOf(int[] gaps, Matrix error)
    {
        Matrix shown = (-error).PlusIdentity(1);
        double scoreMean = Math.Max(shown.Trace() / Size, LeastCoverage);
        double scoreVariance = Math.Clamp(shown.Dot(shown) / Size, scoreMean * scoreMean, 1);
        if (!(totalNoise > LeastNoiseShare * slopeProducts.Trace()))
        {
            return new Coverage(scoreMean, scoreVariance, 1, 1);
        }

        Matrix presentProducts = slopeProducts.Clone();
        foreach (int j in gaps)
        {
            AddOuterProduct(-1, slopes.Row(j), slopes.Row(j), presentProducts);
        }

        double presentNoise = totalNoise - gaps.Sum(j => noise[j]);
        double mean = Math.Max(presentNoise - presentProducts.Dot(error), presentNoise / 2) / totalNoise;
        double variance = 1 - (gaps.Sum(j => SquaredShare(noise[j])) / totalSquaredShare);
        return new Coverage(scoreMean, scoreVariance, Math.Max(mean, LeastCoverage), variance);
    }
}
