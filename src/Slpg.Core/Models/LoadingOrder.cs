using Slpg.Kernels;

namespace Slpg.Models;

/// <summary>Which of a model's loadings to list, and in what order.</summary>
internal static class LoadingOrder
{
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
