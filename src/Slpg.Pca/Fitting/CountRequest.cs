using System.Diagnostics;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Fitting;

/// <summary>Checks a request for a count, puts it in words, and picks the search that serves it.</summary>
internal static class CountRequest
{
    /// <summary>The request, if the problem allows it, with a lone count repeated for every component.</summary>
    public static Sparsity Checked(PcaProblem pca, Sparsity request)
    {
        if (request is Sparsity.PerComponent each)
        {
            return new Sparsity.PerComponent(CheckedCounts(pca, each.Counts));
        }

        var total = (Sparsity.Total)request;
        RequireWithin(pca, total.Structure.TotalSetting, total.Count, pca.Components, total.Structure.Largest(pca));
        return total;
    }

    /// <summary>The search for a request that has been checked.</summary>
    public static ICountSearch Search(PcaProblem pca, Sparsity request, SolverOptions options) =>
        request switch
        {
            Sparsity.PerComponent each => pca.Criterion.SearchEntries(pca, Budget.PerComponent(each.Counts), options),
            Sparsity.Total total => total.Structure.Search(pca, total.Count, options),
            _ => throw new UnreachableException(),
        };

    public static string Describe(Sparsity request)
    {
        if (request is Sparsity.Total total)
        {
            return $"at most {Wording.Count(total.Count, total.Structure.Noun)} in all";
        }

        int[] counts = ((Sparsity.PerComponent)request).Counts;
        bool allEqual = counts.Min() == counts.Max();
        string allowed = allEqual ? Wording.Count(counts[0], "non-zero") : $"{string.Join(", ", counts)} non-zeros";
        return $"at most {allowed} per component";
    }

    private static int[] CheckedCounts(PcaProblem pca, int[] given)
    {
        int[] counts = given.Length == 1 ? [.. Enumerable.Repeat(given[0], pca.Components)] : given;
        if (counts.Length != pca.Components)
        {
            throw new SlpgException(
                "InvalidCount",
                $"{Setting.NonZero} has {counts.Length} counts for {Wording.Count(pca.Components, "component")}. "
                    + $"Give one count, or one per component, or use {Setting.Components} {counts.Length}."
            );
        }

        foreach (int count in counts)
        {
            RequireWithin(pca, Setting.NonZero, count, 1, pca.Size);
        }

        return counts;
    }

    private static void RequireWithin(PcaProblem pca, Setting setting, int count, int least, int most)
    {
        if (count < least || count > most)
        {
            throw new SlpgException(
                "InvalidCount",
                $"{setting} is {count}, but with {Wording.Count(pca.Components, "component")} "
                    + $"and {pca.DescribeSize()} it must be from {least} to {most}."
            );
        }
    }
}
