using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Slpg.Reports.Charts;

namespace Slpg.Reports.Traces;

/// <summary>The strip above a <see cref="PanelChart"/>, with its title and the names of its lines.</summary>
internal sealed class PanelLegend : Chart
{
    // In pixels.
    private const int Margins = 22;
    private const int TitleHeight = 32;
    private const int RowHeight = 20;
    private const int RoomAroundName = 40;

    private static readonly LineStyle[] Styles = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];

    private readonly string[] series;
    private readonly int width;

    public PanelLegend(string[] series, int width, string? title)
        : base("legend", Margins + (title is null ? 0 : TitleHeight) + (RowHeight * RowsFor(series, width)))
    {
        this.series = series;
        this.width = width;
        Title = title;
    }

    protected override int Width => width;

    /// <summary>A line without points, in the style of a series. When the colours run out, dashes take over.</summary>
    public static LineSeries Line(int index) =>
        new()
        {
            Color = Colour(index),
            LineStyle = Styles[index / Colours % Styles.Length],
            StrokeThickness = 1.6,
        };

    protected override void Draw(PlotModel plot)
    {
        plot.PlotAreaBorderThickness = new OxyThickness(0);
        plot.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, IsAxisVisible = false });
        plot.Axes.Add(new LinearAxis { Position = AxisPosition.Left, IsAxisVisible = false });
        LegendBase legend = plot.Legends[0];
        legend.LegendPlacement = LegendPlacement.Inside;
        legend.LegendPosition = LegendPosition.TopCenter;
        legend.LegendOrientation = LegendOrientation.Horizontal;
        legend.LegendMargin = 0;
        legend.LegendPadding = 2;
        for (int index = 0; index < series.Length; index++)
        {
            LineSeries line = Line(index);
            line.Title = series[index];
            plot.Series.Add(line);
        }
    }

    /// <summary>Enough even if every name were as wide as the widest.</summary>
    private static int RowsFor(string[] series, int width)
    {
        double widest = Math.Min(series.Max(name => ChartText.Width(name, LegendFontSize)), WidestLegendText);
        int perRow = Math.Max(1, (int)((width - Margins) / (widest + RoomAroundName + Margins)));
        return widest == 0 ? 0 : (series.Length + perRow - 1) / perRow;
    }
}
