using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace Slpg.Data.Export;

/// <summary>An SVG chart, drawn by OxyPlot in the style that all share. A subclass adds the axes and series.</summary>
/// <param name="id">Charts on one page share its ids, so each needs its own.</param>
/// <param name="height">In pixels.</param>
internal abstract class Chart(string id, int height)
{
    private const int Width = 820;

    /// <summary>A legend's text is shortened to this many pixels, to leave the plot its room.</summary>
    private const double WidestLegendText = 240;

    /// <summary>The Okabe-Ito colours, which stay apart under colour blindness.</summary>
    private static readonly string[] Palette =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#333333",
        "#999933",
    ];

    public string? Title { get; init; }

    protected static int Colours => Palette.Length;

    /// <summary>An svg element, which is whole as a file or inside a page.</summary>
    public string ToSvg()
    {
        PlotModel plot = EmptyPlot();
        Draw(plot);
        foreach (var series in plot.Series.Where(series => series.Title is not null))
        {
            series.Title = ChartText.Shorten(ChartText.Printable(series.Title), plot.DefaultFontSize, WidestLegendText);
        }

        string svg = SvgExporter.ExportToString(plot, Width, height, isDocument: false, new ChartText());
        return svg.TrimStart('\uFEFF')
            .Replace("<clipPath id=\"", $"<clipPath id=\"{id}-", StringComparison.Ordinal)
            .Replace("<g clip-path=\"url(#", $"<g clip-path=\"url(#{id}-", StringComparison.Ordinal)
            .Replace("<svg ", Invariant($"<svg viewBox=\"0 0 {Width} {height}\" "), StringComparison.Ordinal);
    }

    /// <summary>The colours repeat after <see cref="Colours"/>.</summary>
    protected static OxyColor Colour(int index) => OxyColor.Parse(Palette[index % Palette.Length]);

    protected static void AddAxis(PlotModel plot, Axis axis, AxisPosition position, string? title)
    {
        axis.Position = position;
        axis.Title = title is null ? null : ChartText.Printable(title);
        axis.AxisTitleDistance = 10;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#E6E6E6");
        axis.TicklineColor = OxyColors.Gray;
        plot.Axes.Add(axis);
    }

    protected static LogarithmicAxis Logarithmic() =>
        new()
        {
            LabelFormatter = PowerOfTen,
            MinimumPadding = 0.03,
            MaximumPadding = 0.03,
            MinorTickSize = 0,
        };

    /// <summary>The titles of series and axes may be users' text, which the base makes safe.</summary>
    protected abstract void Draw(PlotModel plot);

    /// <summary>Plain from 0.01 to 1000, and with an exponent outside that.</summary>
    private static string PowerOfTen(double value)
    {
        bool isShort = value is > 0.009 and < 1001;
        return value.ToString(isShort ? "0.##" : "0e+0", CultureInfo.InvariantCulture);
    }

    private PlotModel EmptyPlot()
    {
        var legend = new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.RightTop,
            LegendLineSpacing = 4,
        };
        return new PlotModel
        {
            Title = Title is null ? null : ChartText.Printable(Title),
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            PlotAreaBorderColor = OxyColors.Gray,
            Legends = { legend },
        };
    }
}
