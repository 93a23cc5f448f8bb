using Slpg.Kernels;

namespace Slpg.Pca.Counts;

/// <summary>Draws places at random, in proportion to their weights.</summary>
internal static class WeightedDraws
{
    /// <summary>
    /// Among more places, a random key for each would cost as much as the work that the draws are for.
    /// </summary>
    private const int MostKeyed = 512;

    private const int BlockLength = 128;

    /// <summary>Keeps an exponential draw of exactly zero from being divided by.</summary>
    private const double LeastDraw = 1e-300;

    /// <summary>At least one place and at most so many, no two the same.</summary>
    public static int[] Distinct(ReadOnlySpan<double> weights, int count, Random random) =>
        weights.Length <= MostKeyed ? ByKeys(weights, count, random) : ByRunningSums(weights, count, random);

    /// <summary>
    /// The places with the largest ratio of weight to an exponential draw (Efraimidis and Spirakis, 2006).
    /// </summary>
    private static int[] ByKeys(ReadOnlySpan<double> weights, int count, Random random)
    {
        double[] keys = Array.ConvertAll(weights.ToArray(), weight =>
            weight / (LeastDraw - Math.Log(1 - random.NextDouble()))
        );
        return Selection.Largest(keys, count);
    }

    /// <summary>Draws with replacement, which among so many seldom repeats, and drops the repeats.</summary>
    private static int[] ByRunningSums(ReadOnlySpan<double> weights, int count, Random random)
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
