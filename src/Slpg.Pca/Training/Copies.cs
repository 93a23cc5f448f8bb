using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>Finds variables in a model that are one quantity under several names, or in several units.</summary>
internal static class Copies
{
    /// <summary>A copy that was rounded to about three digits of its spread still correlates this well.</summary>
    private const double LeastCorrelation = 1 - 1e-6;

    /// <summary>With fewer rows, unrelated variables correlate that well by chance.</summary>
    private const int FewestRows = 6;

    /// <summary>Among more variables than this, a copy hardly matters, and comparing them all takes time.</summary>
    private const int MostCompared = 100;

    /// <summary>The groups of copies that share a component, by name. The largest group comes first.</summary>
    public static string[][] Among(PcaProblem pca, Tall loadings, Structure structure)
    {
        if (pca.Covariance.Observations is > 0 and < FewestRows)
        {
            return [];
        }

        IEnumerable<int[]> supports = structure.SupportsOf(loadings).Distinct();
        return
        [
            .. supports
                .Where(support => support.Length <= MostCompared)
                .SelectMany(support => Groups(pca, support))
                .OrderByDescending(names => names.Length)
                .ThenBy(names => names[0], StringComparer.Ordinal)
                .DistinctBy(names => names[0]),
        ];
    }

    private static IEnumerable<string[]> Groups(PcaProblem pca, int[] support)
    {
        Matrix covariance = pca.Operator.Restrict(support).ToMatrix();
        int[] places = [.. Enumerable.Range(0, support.Length)];
        double[] deviations = Array.ConvertAll(places, i => Math.Sqrt(covariance[i, i]));
        bool AreCopies(int i, int j) => Math.Abs(covariance[i, j]) > LeastCorrelation * deviations[i] * deviations[j];
        string Name(int place) => pca.Covariance.Variables[pca.Active[support[place]]];

        return places
            .GroupBy(i => Array.Find(places, j => j == i || AreCopies(i, j)), Name)
            .Where(group => group.Count() > 1)
            .Select(group => group.Order(StringComparer.Ordinal).ToArray());
    }
}
