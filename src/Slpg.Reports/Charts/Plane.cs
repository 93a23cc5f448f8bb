namespace Slpg.Reports.Charts;

/// <summary>The two components that a chart of scores shows, counted from 0.</summary>
internal sealed record Plane(int Across, int Up)
{
    public static Plane First { get; } = new(0, 1);

    /// <summary>A component's name, with the variance that it adds.</summary>
    public static string AxisTitle(Model model, int index) =>
        $"{model.Components[index].Name} ({Wording.Percent(model.Components[index].Variance)})";
}
