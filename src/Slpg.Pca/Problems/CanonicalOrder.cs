using Slpg.Kernels;
using Slpg.Operators;

namespace Slpg.Pca.Problems;

/// <summary>
/// An order of the variables that depends on their correlations alone. A fit that works in it makes the same random
/// draws and the same rounding errors however the columns came, and so ends in the same local optimum.
/// </summary>
internal static class CanonicalOrder
{
    /// <summary>Keys this close, as a share of the largest possible, may differ by rounding alone.</summary>
    private const double TieShare = 1e-15;

    /// <summary>
    /// The variables that are not constant, in order. Those that the correlations do not tell apart, such as copies of
    /// each other, go by name.
    /// </summary>
    public static int[] Of(CovarianceOperator covariance, string[] names)
    {
        // Plain sums of correlations can tie by chance when a matrix was typed with few decimals. Sums that are
        // weighted by those sums cannot.
        double[] sums = WeightedCorrelations(covariance, Array.ConvertAll(names, _ => 1.0));
        double[] weights = Array.ConvertAll(sums, sum => 1 + (sum * sum));
        double[] allKeys = WeightedCorrelations(covariance, weights);

        int[] order = [.. Enumerable.Range(0, covariance.Size).Where(i => covariance.Diagonal[i] > 0)];
        double[] keys = Array.ConvertAll(order, i => allKeys[i]);
        Array.Sort(keys, order);
        SortTiesByName(order, keys, TieShare * weights.Sum(), names);
        return order;
    }

    /// <summary>The correlation matrix times a vector. A constant variable correlates with nothing.</summary>
    private static double[] WeightedCorrelations(CovarianceOperator covariance, double[] weights)
    {
        double[] deviations = [.. covariance.Diagonal];
        Simd.Best.Sqrt(deviations);
        double[] scaled = new double[weights.Length];
        Simd.Best.Quotient(weights, deviations, scaled);

        double[] product = covariance.Apply(Tall.FromColumns([scaled])).Column(0);
        Simd.Best.Quotient(product, deviations, product);
        return product;
    }

    private static void SortTiesByName(int[] order, double[] keys, double margin, string[] names)
    {
        int ByName(int first, int second)
        {
            int comparison = string.CompareOrdinal(names[first], names[second]);
            return comparison != 0 ? comparison : first - second;
        }

        int firstTied = 0;
        for (int end = 1; end <= order.Length; end++)
        {
            if (end < order.Length && keys[end] - keys[end - 1] <= margin)
            {
                continue;
            }

            if (end - firstTied > 1)
            {
                order.AsSpan(firstTied..end).Sort(ByName);
            }

            firstTied = end;
        }
    }
}
