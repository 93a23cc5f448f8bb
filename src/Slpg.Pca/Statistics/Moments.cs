using Slpg.Kernels;
using Slpg.Models;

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
    private readonly Tall weights = new(BlockRows + 1, 1);
    private double[]? origin;
    private Mass folded;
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

    public void Add(ReadOnlySpan<double> row, double weight = 1)
    {
        origin ??= row.ToArray();
        Simd.Best.Combine(1, row, -1, origin, work);
        block.SetRow(pending, work);
        weights.Data[pending] = weight;
        pending++;
        if (pending == BlockRows)
        {
            Flush();
        }
    }

    /// <summary>Adds the rows that another mean and scatter matrix summarise.</summary>
    public void Add(Mass mass, double[] mean, Matrix otherScatter)
    {
        Flush();
        origin ??= [.. mean];
        Simd.Best.Combine(1, scatter.Data, 1, otherScatter.Data, scatter.Data);
        Simd.Best.Combine(1, mean, -1, origin, work);
        Fold(mass, work);
    }

    /// <summary>The summary's matrix is this object's own, not a copy.</summary>
    public Summary Finish()
    {
        Flush();
        Products.MirrorUpper(scatter);
        double[] mean = new double[shiftedMean.Length];
        Simd.Best.Combine(1, origin ?? mean, 1, shiftedMean, mean);
        return new Summary(folded, mean, scatter);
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
        bool hasWeights = weights.Data[..pending].ContainsAnyExcept(1);
        Mass mass = hasWeights ? Mass.Of(weights.Data[..pending]) : Mass.OfRows(pending);
        Matrix blockMean = Products.Gram(weights, block) / mass.Total;
        Products.Multiply(ones, -blockMean, block, 1);
        if (hasWeights)
        {
            Simd.Best.Sqrt(weights.Data);
            Simd.Best.ScaleRows(weights.Data, block, block, block.All);
        }

        Fold(mass, blockMean.Data);
    }

    // The distance between the two means adds a rank-one term, which rides along as the block's last row.
    private void Fold(Mass mass, double[] blockMean)
    {
        double total = folded.Total + mass.Total;
        double[] distance = work;
        Simd.Best.Combine(1, blockMean, -1, shiftedMean, distance);
        Simd.Best.Combine(1, shiftedMean, mass.Total / total, distance, shiftedMean);

        double weight = Math.Sqrt(folded.Total / total * mass.Total);
        Simd.Best.Combine(weight, distance, 0, distance, distance);
        block.SetRow(BlockRows, distance);
        Products.AddUpperGram(block, scatter);

        block.Data.Clear();
        weights.Data.Clear();
        folded = folded.Plus(mass);
        pending = 0;
    }
}
