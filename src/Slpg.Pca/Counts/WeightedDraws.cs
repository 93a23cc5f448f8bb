using Slpg.Kernels;

namespace Slpg.Pca.Counts;

/// <summary>Draws places at random, in proportion to their weights.</summary>
internal static class WeightedDraws
{
    /// <summary>
    /// Among more places, a random key for each would cost as much as the work that the draws are for.
    /// </summary>
    private const int MostKeyed = 512;

    /// <summary>Keeps an exponential draw of exactly zero from being divided by.</summary>
    private const double LeastDraw = 1e-300;

    /// <summary>At least one place and at most so many, no two the same.</summary>
    public static int[] Distinct(double[] weights, int count, Random random) =>
        weights.Length <= MostKeyed ? ByKeys(weights, count, random) : ByRunningSums(weights, count, random);

    /// <summary>
    /// The places with the largest ratio of weight to an exponential draw (Efraimidis and Spirakis, 2006).
    /// </summary>
    private static int[] ByKeys(double[] weights, int count, Random random)
    {
        double[] keys = Array.ConvertAll(weights, weight => weight / (LeastDraw - Math.Log(1 - random.NextDouble())));
        return Selection.Largest(keys, count);
    }

    /// <summary>Draws with replacement, which among so many seldom repeats, and drops the repeats.</summary>
    private static int[] ByRunningSums(double[] weights, int count, Random random)
    {
        double[] sums = new double[weights.Length];
        double total = 0;
        for (int k = 0; k < weights.Length; k++)
        {
            total += weights[k];
            sums[k] = total;
        }

        int Draw()
        {
            int place = Array.BinarySearch(sums, total * random.NextDouble());
            return place >= 0 ? place : ~place;
        }

        return [.. Enumerable.Range(0, count).Select(_ => Draw()).Distinct()];
    }
}
