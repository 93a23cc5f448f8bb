using Slpg.Pca.Structures;

namespace Slpg.Tests;

public enum CountKind
{
    PerComponent,
    NonZeros,
    Variables,
}

/// <summary>Short ways to ask for a count, and to read which variables a fit chose.</summary>
internal static class CountRequests
{
    public static Sparsity InAll(int nonZeros) => new Sparsity.Total(Structure.Entries, nonZeros);

    public static Sparsity Shared(int variables) => new Sparsity.Total(Structure.Rows, variables);

    public static Sparsity Request(CountKind kind, int count) =>
        kind switch
        {
            CountKind.PerComponent => Each(count),
            CountKind.NonZeros => InAll(count),
            _ => Shared(count),
        };

    /// <summary>Each component's variables, with the components in the order of their first variable.</summary>
    public static int[][] SortedSupports(Model model)
    {
        int[] Support(double[] column) => [.. Enumerable.Range(0, column.Length).Where(i => column[i] != 0)];
        return [.. model.Loadings.Select(Support).OrderBy(support => support[0])];
    }
}
