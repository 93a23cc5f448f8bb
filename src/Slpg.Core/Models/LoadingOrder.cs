using Slpg.Kernels;

namespace Slpg.Models;

/// <summary>Which of a model's loadings to list, and in what order.</summary>
internal static class LoadingOrder
{
    /// <summary>As many names as fit in a row of a model's table.</summary>
    private const int VariablesNamed = 6;

    /// <summary>The variables with the largest loadings, each with its sign.</summary>
    public static string Describe(double[] loadings, string[] variables)
    {
        string Signed(int variable) => (loadings[variable] > 0 ? "+" : "-") + variables[variable];

        int count = Simd.Best.CountNonZero(loadings);
        int shown = Math.Min(count, VariablesNamed);
        string names = string.Join(", ", Selection.Ranked(loadings, shown).Select(Signed));
        return count > shown ? Invariant($"{names} and {count - shown:N0} more") : names;
    }

    /// <summary>One component's variables, by falling size of their loadings.</summary>
    public static IEnumerable<int> LargestFirst(Model model, int component, bool includeZero)
    {
        int count = includeZero ? model.Variables.Length : model.Components[component].NonZero;
        return Selection.Ranked(model.Loadings[component], count);
    }

    /// <summary>The variables that any of the components uses, in the model's order.</summary>
    public static IEnumerable<int> UsedBy(Model model, int[] components, bool includeZero)
    {
        bool IsUsed(int variable) => Array.Exists(components, component => model.Loadings[component][variable] != 0);

        return Enumerable.Range(0, model.Variables.Length).Where(variable => includeZero || IsUsed(variable));
    }
}
