using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Reports.Charts;

namespace Slpg.Reports.Traces;

/// <summary>One plot of a <see cref="PanelChart"/>: one measure in one panel.</summary>
internal sealed class PanelPlot(
    PanelChart sweep,
    IGrouping<string, PanelPoint> panel,
    int column,
    int measure,
    int width
) : Chart(Invariant($"panel{column}-{measure}"), PanelHeight)
{
    public const int PanelHeight = 230;

    /// <summary>In pixels. Fixed margins keep the plots of a grid in line.</summary>
    private static readonly OxyThickness Margins = new(left: 66, top: 2, right: 14, bottom: 44);

    private const double TickSpacing = 36;
    private const double AxisFontSize = 12;

    protected override int Width => width;

    protected override void Draw(PlotModel plot)
    {
        PanelPoint[] points = [.. panel.Where(point => sweep.CanDraw(point, measure)).OrderBy(point => point.X)];
        plot.IsLegendVisible = false;
        plot.PlotMargins = Margins;
        string across = ChartText.Shorten(panel.Key, AxisFontSize, width - Margins.Left - Margins.Right);
        string up = ChartText.Shorten(sweep.Measures[measure], AxisFontSize, PanelHeight - Margins.Bottom);
        AddAxis(plot, sweep.LogX ? Logarithmic() : Plain(), AxisPosition.Bottom, across);
        AddAxis(plot, VerticalAxis(points), AxisPosition.Left, column == 0 ? up : null);
        for (int index = 0; index < sweep.Series.Length; index++)
        {
            PanelPoint[] own = Array.FindAll(points, point => point.Series == sweep.Series[index]);
            LineSeries line = PanelLegend.Line(index);
            line.Points.AddRange(own.Select(point => new DataPoint(point.X, point.Values[measure])));
            plot.Series.Add(line);
            plot.Series.Add(Marks(own.Where(point => !point.HasFailed), line.Color, MarkerType.Circle, size: 2.2));
            plot.Series.Add(Marks(own.Where(point => point.HasFailed), line.Color, MarkerType.Cross, size: 4.5));
        }
    }

    private static LinearAxis Plain() =>
        new()
        {
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
            MinorTickSize = 0,
        };

    /// <summary>A logarithmic axis spans whole powers of ten, so that it always has two labels.</summary>
    private Axis VerticalAxis(PanelPoint[] points)
    {
        const double Clearance = 0.04;

        Axis axis = sweep.LogY ? Logarithmic() : Plain();
        axis.IntervalLength = TickSpacing;
        if (sweep.LogY && points.Length > 0)
        {
            double lowest = Math.Floor(points.Min(point => Math.Log10(point.Values[measure])));
            double highest = Math.Max(Math.Ceiling(points.Max(point => Math.Log10(point.Values[measure]))), lowest + 1);
            axis.Minimum = Math.Pow(10, lowest - (Clearance * (highest - lowest)));
            axis.Maximum = Math.Pow(10, highest + (Clearance * (highest - lowest)));
        }

        return axis;
    }

    private ScatterSeries Marks(IEnumerable<PanelPoint> points, OxyColor colour, MarkerType shape, double size)
    {
        var marks = new ScatterSeries
        {
            MarkerType = shape,
            MarkerSize = size,
            MarkerFill = colour,
            MarkerStroke = colour,
            MarkerStrokeThickness = 1.5,
        };
        marks.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Values[measure])));
        return marks;
    }
}
