using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Pca.Scoring;

namespace Slpg.Data.Export;

/// <summary>The first two components, or with one, that component against the row's number.</summary>
internal sealed class ScoreChart(IReadOnlyList<Score> scores) : RowChart("scores", height: 380, scores)
{
    private bool HasOneComponent => Scores[0].Components!.Length == 1;

    protected override void Draw(PlotModel plot)
    {
        AddAxis(plot, Padded(), AxisPosition.Bottom, HasOneComponent ? "Row" : "PC1");
        AddAxis(plot, Padded(), AxisPosition.Left, HasOneComponent ? "PC1" : "PC2");
        AddPoints(plot);
    }

    protected override ScatterPoint Place(Score score, int index)
    {
        double[] components = score.Components!;
        return HasOneComponent ? new(index + 1, components[0]) : new(components[0], components[1]);
    }

    private static LinearAxis Padded() => new() { MinimumPadding = 0.04, MaximumPadding = 0.04 };
}
