using Slpg.Kernels;

namespace Slpg.Reports.Charts;

/// <summary>One component in a report: its leading loadings, and its variance as the length of a bar.</summary>
internal sealed class ComponentCard(Model model, int index)
{
    private const int MostLoadings = 12;

    /// <summary>A smaller loading would read as zero with three decimals.</summary>
    private const double SmallestPlainLoading = 0.0005;

    public Component Component => model.Components[index];

    public int Unlisted => Math.Max(0, Component.NonZero - MostLoadings);

    public double VarianceBar => Component.Variance / LargestVariance;

    public double OrdinaryVarianceBar => Component.OrdinaryVariance / LargestVariance;

    public Line[] Lines
    {
        get
        {
            double[] loadings = model.Loadings[index];
            int[] leading = Selection.Ranked(loadings, Math.Min(Component.NonZero, MostLoadings));
            return Array.ConvertAll(leading, variable => new Line(
                model.Variables[variable],
                Format(loadings[variable]),
                IsPositive: loadings[variable] > 0,
                Bar: Math.Abs(loadings[variable] / loadings[leading[0]]),
                Frequency: model.SelectionFrequency?[index][variable]
            ));
        }
    }

    private double LargestVariance => model.Components.Max(each => Math.Max(each.Variance, each.OrdinaryVariance));

    /// <summary>A loading with its sign.</summary>
    public static string Format(double loading) =>
        Math.Abs(loading) < SmallestPlainLoading
            ? Invariant($"{loading:+0e+0;−0e+0}")
            : Invariant($"{loading:+0.000;−0.000}");

    /// <param name="Bar">The loading's size as a share of the largest.</param>
    /// <param name="Frequency">The share of bootstrap fits that chose the variable.</param>
    internal sealed record Line(string Variable, string Loading, bool IsPositive, double Bar, double? Frequency);
}
