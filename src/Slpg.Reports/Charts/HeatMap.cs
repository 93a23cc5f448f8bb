using Slpg.Kernels;

namespace Slpg.Reports.Charts;

/// <summary>The leading variables' loadings in a report, grouped by the component in which each weighs most.</summary>
internal sealed class HeatMap
{
    private const int MostRows = 40;

    // The faintest cell differs from an empty one, and dark text can be read on the strongest.
    private const double FaintestOpacity = 0.06;
    private const double StrongestOpacity = 0.6;

    private readonly double[][] loadings;
    private readonly double[] largest;

    public HeatMap(Model model)
    {
        loadings = model.Loadings;
        largest = Array.ConvertAll(loadings, component => component.Max(Math.Abs));

        int perComponent = model.VariablesUsed <= MostRows ? MostRows : Math.Max(1, MostRows / loadings.Length);
        IEnumerable<int> variables = loadings
            .SelectMany(component => Selection.Largest(component, perComponent).Where(i => component[i] != 0))
            .Distinct()
            .OrderBy(Home)
            .ThenByDescending(variable => Math.Abs(loadings[Home(variable)][variable]));
        Rows = [.. variables.Select(variable => new Row(model.Variables[variable], Cells(variable)))];
    }

    public Row[] Rows { get; }

    /// <summary>The component in which a variable has its largest loading.</summary>
    private int Home(int variable) =>
        Enumerable.Range(0, loadings.Length).MaxBy(component => Math.Abs(loadings[component][variable]));

    private Cell[] Cells(int variable) =>
        [.. loadings.Select((component, j) => ToCell(component[variable], largest[j]))];

    private static Cell ToCell(double loading, double largest)
    {
        if (loading == 0)
        {
            return new Cell("", IsPositive: false, Opacity: 0);
        }

        double strength = Math.Abs(loading) / largest;
        double opacity = FaintestOpacity + ((StrongestOpacity - FaintestOpacity) * strength);
        return new Cell(ComponentCard.Format(loading), loading > 0, opacity);
    }

    internal sealed record Row(string Variable, Cell[] Cells);

    internal sealed record Cell(string Loading, bool IsPositive, double Opacity);
}
