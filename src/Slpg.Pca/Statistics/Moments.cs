using Slpg.Kernels;

namespace Slpg.Pca.Statistics;

/// <summary>
/// The mean and the scatter matrix of a stream of rows, in constant memory. Rows are shifted by the first one and
/// centred a block at a time (Chan, Golub and LeVeque, 1983), so a large offset costs no accuracy and a constant
/// column gives exact zeros.
/// </summary>
internal sealed class Moments
{
    /// <summary>With the one further row that joins a block to the earlier ones, this fills whole panels.</summary>
    private const int BlockRows = 511;

    private readonly Tall block;
    private readonly Matrix scatter;
    private readonly double[] shiftedMean;
    private readonly double[] work;
    private double[]? origin;
    private long folded;
    private int pending;

    public Moments(int width)
    {
        MemoryBudget.Require(
            3.0 * width * width,
            Invariant($"The covariance of {width:N0} variables"),
            $"Choose fewer with {Setting.Property} or {Setting.ExcludeProperty}."
        );
        block = new Tall(BlockRows + 1, width);
        scatter = new Matrix(width, width);
        shiftedMean = new double[width];
        work = new double[width];
    }

    public long Count => folded + pending;

    public void Add(ReadOnlySpan<double> row)
    {
        origin ??= row.ToArray();
        Simd.Best.Combine(1, row, -1, origin, work);
        block.SetRow(pending, work);
        pending++;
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
        Simd.Best.Combine(1, mean, -1, origin, work);
        Fold(count, work);
    }

    /// <summary>The mean, and the sum of (x − mean)(x − mean)ᵀ. The matrix is this object's own, not a copy.</summary>
    public (double[] Mean, Matrix Scatter) Finish()
    {
        Flush();
        Products.MirrorUpper(scatter);
        double[] mean = new double[shiftedMean.Length];
        Simd.Best.Combine(1, origin ?? mean, 1, shiftedMean, mean);
        return (mean, scatter);
    }

    /// <summary>Centres the pending rows on their own mean, and folds them in.</summary>
    private void Flush()
    {
        if (pending == 0)
        {
            return;
        }

        var ones = new Tall(block.Rows, 1);
        ones.Data[..pending].Fill(1);
        Matrix blockMean = Products.Gram(ones, block) / pending;
        Products.Multiply(ones, -blockMean, block, 1);
        Fold(pending, blockMean.Data);
    }

    // The distance between the two means adds a rank-one term, which rides along as the block's last row.
    private void Fold(long count, double[] blockMean)
    {
        double total = folded + count;
        double[] distance = work;
        Simd.Best.Combine(1, blockMean, -1, shiftedMean, distance);
        Simd.Best.Combine(1, shiftedMean, count / total, distance, shiftedMean);

        double weight = Math.Sqrt(folded / total * count);
        Simd.Best.Combine(weight, distance, 0, distance, distance);
        block.SetRow(BlockRows, distance);
        Products.AddUpperGram(block, scatter);

        block.Data.Clear();
        folded += count;
        pending = 0;
    }
}
