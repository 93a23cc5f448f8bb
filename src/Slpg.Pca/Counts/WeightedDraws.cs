using Slpg.Kernels;

namespace Slpg.Pca.Counts;

/// <summary>Draws places at random, in proportion to their weights.</summary>
internal static class WeightedDraws
{
    private const int BlockLength = 128;

    /// <summary>At least one place and at most so many: it draws with replacement, and drops the repeats.</summary>
    public static int[] Distinct(ReadOnlySpan<double> weights, int count, Random random)
    {
        // Blocks are summed a vector at a time, so that a draw walks through the entries of one block only.
        double[] sums = new double[(weights.Length + BlockLength - 1) / BlockLength];
        for (int block = 0; block < sums.Length; block++)
        {
            sums[block] = Simd.Best.SumAbs(Block(weights, block));
        }

        double total = Simd.Best.SumAbs(sums);
        int[] places = new int[count];
        for (int k = 0; k < count; k++)
        {
            double left = total * random.NextDouble();
            int block = Walk(sums, ref left);
            places[k] = (block * BlockLength) + Walk(Block(weights, block), ref left);
        }

        return [.. places.Distinct()];
    }

    private static ReadOnlySpan<double> Block(ReadOnlySpan<double> weights, int block) =>
        weights[(block * BlockLength)..Math.Min(weights.Length, (block + 1) * BlockLength)];

    /// <summary>The place at which the weights pass an amount. Those before it are taken off the amount.</summary>
    private static int Walk(ReadOnlySpan<double> weights, ref double amount)
    {
        int place = 0;
        while (place < weights.Length - 1 && amount >= weights[place])
        {
            amount -= weights[place];
            place++;
        }

        return place;
    }
}
