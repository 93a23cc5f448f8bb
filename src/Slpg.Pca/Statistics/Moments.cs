using Slpg.Kernels;

namespace Slpg.Pca.Statistics;

/// <summary>
/// The mean and the scatter matrix of a stream of rows, in constant memory. Rows are shifted by the first one and centred
/// a block at a time (Chan, Golub and LeVeque), so a large offset costs no accuracy and a constant column gives exact zeros.
/// </summary>
internal sealed class Moments
{
    private const int BlockRows = 511;
    private readonly int width;
    private readonly Tall block;
    private readonly Matrix scatter;
    private readonly double[] offset;
    private readonly double[] shifted;
    private double[]? origin;
    private long folded;
    private int pending;

    public Moments(int width)
    {
        MemoryBudget.Require(
            3.0 * width * width,
            Invariant($"The covariance of {width:N0} variables"),
            "Choose fewer with -Property or -ExcludeProperty."
        );
        (this.width, block, scatter) = (width, new Tall(BlockRows + 1, width), new Matrix(width, width));
        (offset, shifted) = (new double[width], new double[width]);
    }

    public long Count => folded + pending;

    public void Add(ReadOnlySpan<double> row)
    {
        origin ??= row.ToArray();
        Simd.Best.Combine(1, row, -1, origin, shifted);
        block.SetRow(pending++, shifted);
        if (pending == BlockRows)
        {
            Flush();
        }
    }

    /// <summary>Adds the rows that another mean and scatter matrix summarise.</summary>
    public void Add(long count, double[] mean, Matrix otherScatter)
    {
        Flush();
        origin ??= [.. mean];
        Simd.Best.Combine(1, scatter.Data, 1, otherScatter.Data, scatter.Data);
        Simd.Best.Combine(1, mean, -1, origin, shifted);
        Fold(count, shifted);
    }

    /// <summary>The mean, and the sum of (x − mean)(x − mean)ᵀ. The matrix is this object's own, not a copy.</summary>
    public (double[] Mean, Matrix Scatter) Finish()
    {
        Flush();
        Products.MirrorUpper(scatter);
        double[] mean = new double[width];
        Simd.Best.Combine(1, origin ?? mean, 1, offset, mean);
        return (mean, scatter);
    }

    private void Flush()
    {
        if (pending == 0)
        {
            return;
        }

        var ones = new Tall(block.Rows, 1);
        ones.Data[..pending].Fill(1);
        Matrix mean = Products.Gram(ones, block) / pending;
        Products.Multiply(ones, -mean, block, 1);
        Fold(pending, mean.Data);
    }

    // The distance between the two means adds a rank-one term, which rides along as the block's last row.
    private void Fold(long count, double[] mean)
    {
        double total = folded + count;
        Simd.Best.Combine(1, mean, -1, offset, shifted);
        Simd.Best.Combine(1, offset, count / total, shifted, offset);
        Simd.Best.Combine(Math.Sqrt(folded / total * count), shifted, 0, shifted, shifted);
        block.SetRow(BlockRows, shifted);
        Products.AddUpperGram(block, scatter);
        block.Data.Clear();
        (folded, pending) = (folded + count, 0);
    }
}
