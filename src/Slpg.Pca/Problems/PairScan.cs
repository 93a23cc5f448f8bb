using Slpg.Kernels;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Problems;

/// <summary>
/// Visits the covariance of every pair of variables of wide data, a tile at a time, and keeps each variable's largest.
/// They only rank variables, so single precision is enough, and it halves the time.
/// </summary>
internal static class PairScan
{
    /// <summary>
    /// The variables of one task: a whole number of tiles at every vector width, which stay in the nearest cache.
    /// </summary>
    private const int Strip = 48;

    /// <summary>The others that they meet at a time.</summary>
    private const int Run = 256;

    /// <summary>Offers every pair to the lists, unless time runs out first.</summary>
    public static void Offer(SingleRows variables, LargestLists lists, SolverOptions options)
    {
        Workers.For((variables.Rows + Strip - 1) / Strip, strip =>
        {
            Session.Progress(() => "Looking for clusters of variables");
            if (!options.IsOutOfTime)
            {
                ScanFrom(strip * Strip, variables, lists);
            }
        });
    }

    /// <summary>The pairs of a strip's variables with each other and with all later ones.</summary>
    private static void ScanFrom(int first, SingleRows variables, LargestLists lists)
    {
        SingleRows strip = variables.Slice(first, Math.Min(Strip, variables.Rows - first));
        using var tile = PaddedColumns.Unset(Run, strip.Rows);
        for (int start = first; start < variables.Rows; start += Run)
        {
            int length = Math.Min(Run, variables.Rows - start);
            Simd.Best.SingleDots(variables.Slice(start, length), strip, tile.Values, tile.Stride);
            for (int k = 0; k < strip.Rows; k++)
            {
                lists.OfferPairs(first + k, start, tile.Column(k)[..length]);
            }
        }
    }
}
