using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Pca.Scoring;

namespace Slpg.Reports.Charts;

/// <summary>Each row's larger statistic as a multiple of its limit, in the order of the rows.</summary>
internal sealed class DistanceChart(IReadOnlyList<Score> scores, Func<Score, double> multipleOfLimit)
    : RowChart("distances", height: 300, scores)
{
    // Zero and infinity have no place on a log scale.
    private const double Lowest = 1e-3;
    private const double Highest = 1e12;

    protected override void Draw(PlotModel plot)
    {
        AddAxis(plot, new LinearAxis { MinimumMajorStep = 1 }, AxisPosition.Bottom, "Row");
        AddAxis(plot, Logarithmic(), AxisPosition.Left, "Multiple of the limit");
        AddPoints(plot);

        var limit = new LineSeries
        {
            Title = "Limit",
            Color = OxyColors.Gray,
            LineStyle = LineStyle.Dash,
            Points = { new(0, 1), new(Scores.Count + 1, 1) },
        };
        plot.Series.Add(limit);
    }

    protected override ScatterPoint Place(Score score, int index) =>
        new(index + 1, Math.Clamp(multipleOfLimit(score), Lowest, Highest));
}
