using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using Slpg.Pca.Scoring;

namespace Slpg.Reports.Charts;

/// <summary>A chart with a point for each scored row, and the outliers marked.</summary>
internal abstract class RowChart(string id, int height, IReadOnlyList<Score> scores) : Chart(id, height)
{
    /// <summary>More points of a kind add to the file's size and not to the picture, so they are thinned.</summary>
    private const int MostPoints = 3000;

    /// <summary>However much the others are thinned, a small group keeps this many points.</summary>
    private const int FewestPoints = 100;

    private const byte Translucent = 140;
    private const byte Tint = 20;

    /// <summary>Colours need more ink to be told apart.</summary>
    private const byte NearlyOpaque = 190;

    private const double DotRadius = 2.5;
    private const double ColouredDotRadius = 3;
    private const double DiamondRadius = 3.5;
    private const double RingRadius = 5.5;

    /// <summary>The column to colour the points by, with a cell for each score.</summary>
    public Colouring? Colouring { get; init; }

    protected IReadOnlyList<Score> Scores => scores;

    /// <param name="index">The row's place among the scores, from 0.</param>
    protected abstract ScatterPoint Place(Score score, int index);

    protected virtual bool IsDrawn(Score score) => true;

    /// <summary>Whether both axes are scores, so that a group has a shape.</summary>
    protected virtual bool OutlinesGroups => false;

    /// <summary>Whether <see cref="AddPoints"/> has drawn an ellipse.</summary>
    protected bool HasEllipses { get; private set; }

    protected void AddPoints(PlotModel plot)
    {
        ILookup<bool, int> byVerdict = Enumerable.Range(0, scores.Count).ToLookup(row => scores[row].IsOutlier == true);
        ScatterSeries outliers = Dots("Outlier", Colour(1), DiamondRadius, [.. byVerdict[true]], MostPoints);
        if (Colouring is null)
        {
            OxyColor faint = OxyColor.FromAColor(Translucent, Colour(0));
            plot.Series.Add(Dots("Within limits", faint, DotRadius, [.. byVerdict[false]], MostPoints));
            outliers.MarkerType = MarkerType.Diamond;
        }
        else
        {
            AddGroups(plot, Colouring);
            outliers.MarkerFill = OxyColors.Transparent;
            outliers.MarkerStroke = OxyColors.Black;
            outliers.MarkerSize = RingRadius;
        }

        plot.Series.Add(outliers);
    }

    private void AddGroups(PlotModel plot, Colouring colouring)
    {
        plot.Legends[0].LegendTitle = colouring.Column;
        foreach (Colouring.Group group in colouring.Groups(Colours, Colour))
        {
            int share = (int)((long)MostPoints * group.Rows.Length / scores.Count);
            OxyColor fill = OxyColor.FromAColor(NearlyOpaque, group.Colour);
            plot.Series.Add(Dots(group.Name, fill, ColouredDotRadius, group.Rows, Math.Max(share, FewestPoints)));
            if (OutlinesGroups && group.IsOneAnswer)
            {
                Outline(plot, group);
            }
        }
    }

    private void Outline(PlotModel plot, Colouring.Group group)
    {
        ScatterPoint[] points =
        [
            .. group.Rows.Where(row => IsDrawn(scores[row])).Select(row => Place(scores[row], row)),
        ];
        var outline = new PolygonAnnotation
        {
            Fill = OxyColor.FromAColor(Tint, group.Colour),
            Stroke = group.Colour,
            StrokeThickness = 1,
            Layer = AnnotationLayer.BelowSeries,
        };
        outline.Points.AddRange(Ellipse.Around([.. points.Select(dot => dot.X)], [.. points.Select(dot => dot.Y)]));
        if (outline.Points.Count > 0)
        {
            plot.Annotations.Add(outline);
            HasEllipses = true;
        }
    }

    private ScatterSeries Dots(string title, OxyColor fill, double radius, int[] rows, int most)
    {
        var dots = new ScatterSeries
        {
            Title = title,
            MarkerType = MarkerType.Circle,
            MarkerSize = radius,
            MarkerFill = fill,
        };
        int stride = (rows.Length / most) + 1;
        foreach (int row in rows.Where(row => IsDrawn(scores[row])).Where((_, k) => k % stride == 0))
        {
            dots.Points.Add(Place(scores[row], row));
        }

        return dots;
    }
}
