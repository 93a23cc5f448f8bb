using OxyPlot;
using OxyPlot.Series;
using Slpg.Pca.Scoring;

namespace Slpg.Data.Export;

/// <summary>A chart with a point for each scored row, and the outliers marked.</summary>
internal abstract class RowChart(string id, int height, IReadOnlyList<Score> scores) : Chart(id, height)
{
    /// <summary>More points of a kind add to the file's size and not to the picture, so they are thinned.</summary>
    private const int MostPoints = 3000;

    private const byte Translucent = 140;

    protected IReadOnlyList<Score> Scores => scores;

    /// <param name="index">The row's place among the scores, from 0.</param>
    protected abstract ScatterPoint Place(Score score, int index);

    protected void AddPoints(PlotModel plot)
    {
        var normal = new ScatterSeries
        {
            Title = "Within limits",
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.5,
            MarkerFill = OxyColor.FromAColor(Translucent, Colour(0)),
        };
        normal.Points.AddRange(Points(score => score.IsOutlier != true));
        plot.Series.Add(normal);

        var outliers = new ScatterSeries
        {
            Title = "Outlier",
            MarkerType = MarkerType.Diamond,
            MarkerSize = 3.5,
            MarkerFill = Colour(1),
        };
        outliers.Points.AddRange(Points(score => score.IsOutlier == true));
        plot.Series.Add(outliers);
    }

    private IEnumerable<ScatterPoint> Points(Predicate<Score> isOfKind)
    {
        int[] rows = [.. Enumerable.Range(0, scores.Count).Where(row => isOfKind(scores[row]))];
        int stride = (rows.Length / MostPoints) + 1;
        for (int k = 0; k < rows.Length; k += stride)
        {
            yield return Place(scores[rows[k]], rows[k]);
        }
    }
}
