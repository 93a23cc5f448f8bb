using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>
/// A start for when there are so many components that they must share variables. Thresholding then leaves supports on
/// which hardly anything is orthogonal. Ordinary PCA within disjoint groups of related variables always is.
/// </summary>
internal static class BlockStart
{
    /// <summary>Groups are formed until there are this many columns to choose from for each component.</summary>
    private const int ChoicesPerComponent = 4;

    public static Tall For(PcaProblem pca, int groupSize, Random random)
    {
        // A variable's claim to lead the next group, or zero once it is in one. The jitter makes the starts differ.
        double[] claims = Array.ConvertAll(pca.Operator.Diagonal, variance => variance * (1 + random.NextDouble()));
        var choices = new List<double[]>();
        int ungrouped = pca.Size;
        while (ungrouped > 0 && choices.Count < ChoicesPerComponent * pca.Components)
        {
            int[] group = TakeGroup(pca, claims, Math.Min(groupSize, ungrouped));
            var eigen = LeadingEigen.Of(pca.Operator.Restrict(group), Math.Min(group.Length, pca.Components));
            choices.AddRange(eigen.Vectors.ScatterRows(group, pca.Size).ToColumns());
            ungrouped -= group.Length;
        }

        var all = Tall.FromColumns(choices);
        return all.SelectColumns(pca.Explained(all).Order.Take(pca.Components));
    }

    /// <summary>The free variables that covary most with the one whose claim is largest.</summary>
    private static int[] TakeGroup(PcaProblem pca, double[] claims, int size)
    {
        double[] closeness = pca.Operator.Columns(Selection.Largest(claims, 1)).Column(0);
        for (int i = 0; i < closeness.Length; i++)
        {
            // Even an uncorrelated free variable must rank above one that is taken.
            closeness[i] = claims[i] > 0 ? Math.Abs(closeness[i]) + double.Epsilon : 0;
        }

        int[] group = Selection.Largest(closeness, size);
        foreach (int member in group)
        {
            claims[member] = 0;
        }

        return group;
    }
}
