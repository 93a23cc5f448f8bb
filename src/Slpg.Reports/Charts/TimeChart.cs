using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Monitoring.Incidents;

namespace Slpg.Reports.Charts;

/// <summary>A chart over a log's time, on which incidents are shaded.</summary>
internal abstract class TimeChart(string id, int height) : Chart(id, height)
{
    /// <summary>About one for each pixel of the plot's width.</summary>
    private const int MostColumns = 700;

    /// <summary>An incident of one row is still drawn this share of the plot wide.</summary>
    private const double NarrowestShade = 0.003;

    private const byte ShadeOpacity = 55;

    /// <summary>A line is broken where its rows are this many usual steps apart.</summary>
    private const int StepsInGap = 4;

    protected static double X(DateTime time) => DateTimeAxis.ToDouble(time);

    protected static void AddTimeAxis(PlotModel plot, DateTime from, DateTime to)
    {
        string format = (to - from).TotalDays switch
        {
            > 6 => "MMM d",
            > 1 => "MMM d HH:mm",
            > 0.01 => "HH:mm",
            _ => "HH:mm:ss",
        };
        var axis = new DateTimeAxis
        {
            Minimum = X(from),
            Maximum = X(to > from ? to : from.AddMinutes(1)),
            StringFormat = format,
            IntervalLength = 80,
            MinorTickSize = 0,
        };
        AddAxis(plot, axis, AxisPosition.Bottom, null);
    }

    protected static void Shade(PlotModel plot, Incident incident, TimeSpan shown)
    {
        double spare = NarrowestShade * shown.TotalDays / 2;
        var shade = new RectangleAnnotation
        {
            MinimumX = X(incident.Start.Clock) - spare,
            MaximumX = X(incident.End.Clock) + spare,
            Fill = OxyColor.FromAColor(ShadeOpacity, Colour(1)),
            Layer = AnnotationLayer.BelowSeries,
        };
        plot.Annotations.Add(shade);
    }

    /// <summary>A line that is broken at gaps. Of many points it keeps each column's lowest and highest.</summary>
    protected static LineSeries Line(string title, OxyColor colour, IEnumerable<(DateTime Time, double Value)> rows)
    {
        var line = new LineSeries
        {
            Title = title,
            Color = colour,
            StrokeThickness = 1.3,
        };
        DataPoint[] points =
        [
            .. rows.Where(row => double.IsFinite(row.Value))
                .Select(row => new DataPoint(X(row.Time), row.Value))
                .OrderBy(point => point.X),
        ];
        if (points.Length < 2)
        {
            return line;
        }

        double column = Math.Max(points[^1].X - points[0].X, double.Epsilon) / MostColumns;
        double[] steps = [.. points.Zip(points.Skip(1), (before, after) => after.X - before.X).Order()];
        double longestStep = StepsInGap * Math.Max(steps[steps.Length / 2], column);
        foreach (IGrouping<int, DataPoint> group in points.GroupBy(point => (int)((point.X - points[0].X) / column)))
        {
            if (line.Points.Count > 0 && group.First().X - line.Points[^1].X > longestStep)
            {
                line.Points.Add(DataPoint.Undefined);
            }

            DataPoint[] extremes = [group.MinBy(point => point.Y), group.MaxBy(point => point.Y)];
            line.Points.AddRange(extremes.Distinct().OrderBy(point => point.X));
        }

        return line;
    }
}
