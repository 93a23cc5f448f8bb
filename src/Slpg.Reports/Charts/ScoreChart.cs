using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Pca.Scoring;

namespace Slpg.Reports.Charts;

/// <summary>The scores on two components, or if the model has only one, its scores against the row's number.</summary>
internal sealed class ScoreChart(Model model, Plane plane, IReadOnlyList<Score> scores)
    : RowChart("scores", height: 380, scores)
{
    private bool HasOneComponent => model.Components.Length == 1;

    protected override bool OutlinesGroups => !HasOneComponent;

    protected override void Draw(PlotModel plot)
    {
        AddAxis(plot, Padded(), AxisPosition.Bottom, HasOneComponent ? "Row" : Plane.AxisTitle(model, plane.Across));
        AddAxis(plot, Padded(), AxisPosition.Left, Plane.AxisTitle(model, HasOneComponent ? 0 : plane.Up));
        AddPoints(plot);
    }

    protected override ScatterPoint Place(Score score, int index)
    {
        double[] components = score.Components!;
        return HasOneComponent ? new(index + 1, components[0]) : new(components[plane.Across], components[plane.Up]);
    }
}
