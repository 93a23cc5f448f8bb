using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>
/// A start for when there are so many components that they must share variables. Thresholding then leaves supports on which
/// hardly anything is orthogonal. Ordinary PCA within disjoint groups of related variables is orthogonal by construction.
/// </summary>
internal static class BlockStart
{
    public static Tall For(PcaProblem pca, int size, Random random)
    {
        double[] free = [.. pca.Operator.Diagonal.Select(variance => variance * (1 + random.NextDouble()))];
        var columns = new List<double[]>();
        for (int left = pca.Size; left > 0 && columns.Count < 4 * pca.Components; left -= size)
        {
            double[] closeness =
            [
                .. pca
                    .Operator.Columns(Selection.Largest(free, 1))
                    .Column(0)
                    .Select((value, i) => free[i] > 0 ? Math.Abs(value) + double.Epsilon : 0),
            ];
            int[] group = Selection.Largest(closeness, Math.Min(size, left));
            Array.ForEach(group, i => free[i] = 0);
            columns.AddRange(
                LeadingEigen
                    .Of(pca.Operator.Restrict(group), Math.Min(group.Length, pca.Components))
                    .Vectors.Spread(group, pca.Size)
                    .ToColumns()
            );
        }

        var all = Tall.FromColumns(columns);
        return all.SelectColumns(AdjustedVariance.Greedy(pca.Operator.Compress(all)).Order.Take(pca.Components));
    }
}
