using Slpg.Kernels;

namespace Slpg.Pca.Gaps;

/// <summary>
/// What the cells that a row has say about its factors. Factor 0 is always 1, and carries the variables' means. The
/// buffers are used again for the next row.
/// </summary>
internal sealed class FactorPosterior
{
    private readonly GappyCells cells;
    private readonly int size;

    // What each variable adds to the precision of the factors, a row each, and the sum with the prior's identity.
    private readonly Matrix information;
    private readonly double[] fullPrecision;
    private readonly Tall evidence;
    private readonly double[] pull;

    public FactorPosterior(GappyCells cells, Matrix slopes, double[] noise)
    {
        this.cells = cells;
        size = slopes.Columns;
        information = new Matrix(slopes.Rows, size * size);
        fullPrecision = Matrix.Identity(size).Data;
        var weighted = new Matrix(slopes.Rows, size);
        for (int j = 0; j < slopes.Rows; j++)
        {
            Simd.Best.Combine(1 / noise[j], slopes.Row(j), 0, slopes.Row(j), weighted.Row(j));
            AddOuterProduct(weighted.Row(j), slopes.Row(j), information.Row(j));
            Simd.Best.Combine(1, fullPrecision, 1, information.Row(j), fullPrecision);
        }

        evidence = cells.Values.Times(weighted);
        pull = new double[size];
        Mean = new double[size];
        Covariance = new Matrix(size, size);
    }

    public double[] Mean { get; }

    public Matrix Covariance { get; }

    public static void AddOuterProduct(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> sums)
    {
        for (int a = 0; a < left.Length; a++)
        {
            Span<double> row = sums.Slice(a * right.Length, right.Length);
            Simd.Best.Combine(1, row, left[a], right, row);
        }
    }

    public void Infer(int row)
    {
        Span<double> precision = Covariance.Data;
        fullPrecision.CopyTo(precision);
        foreach (int gap in cells.GapsOfRow[row])
        {
            Simd.Best.Combine(1, precision, -1, information.Row(gap), precision);
        }

        // Factor 0 is known, so its part moves to the right-hand side, and it is cut off from the others.
        evidence.GetRow(row, pull);
        for (int a = 1; a < size; a++)
        {
            pull[a] -= precision[a];
            precision[a] = 0;
            precision[a * size] = 0;
        }

        SmallInverse.Invert(precision, size);
        Covariance.Data[0] = 0;
        Mean[0] = 1;
        for (int a = 1; a < size; a++)
        {
            Mean[a] = Simd.Best.Dot(Covariance.Row(a), pull);
        }
    }
}
