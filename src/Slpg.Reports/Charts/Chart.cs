using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using Slpg.Models;

namespace Slpg.Reports.Charts;

/// <summary>An SVG chart, drawn by OxyPlot in the style that all share. A subclass adds the axes and series.</summary>
/// <param name="id">Charts on one page share its ids, so each needs its own.</param>
/// <param name="height">In pixels.</param>
internal abstract class Chart(string id, int height)
{
    protected const double LegendFontSize = 12;

    /// <summary>A legend's text is shortened to this many pixels, to leave the plot its room.</summary>
    protected const double WidestLegendText = 240;

    /// <summary>The names along an axis are shortened to this many pixels.</summary>
    private const double WidestName = 300;

    private const double TitleFontSize = 15;

    /// <summary>A title is bold, so it fills the chart when plain text would take this share of its width.</summary>
    private const double TitleShare = 0.8;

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

    public string? Title { get; set; }

    /// <summary>In pixels.</summary>
    public int Height => height;

    protected static int Colours => Palette.Length;

    /// <summary>In pixels.</summary>
    protected virtual int Width => 820;

    /// <summary>An svg element, which is whole as a file or inside a page.</summary>
    public string ToSvg()
    {
        PlotModel plot = EmptyPlot();
        Draw(plot);
        foreach (var series in plot.Series.Where(series => series.Title is not null))
        {
            series.Title = ChartText.Shorten(ChartText.Printable(series.Title), LegendFontSize, WidestLegendText);
        }

        if (plot.Legends[0].LegendTitle is { } heading)
        {
            plot.Legends[0].LegendTitle = ChartText.Shorten(
                ChartText.Printable(heading),
                LegendFontSize,
                WidestLegendText
            );
        }

        string svg = SvgExporter.ExportToString(plot, Width, height, isDocument: false, new ChartText());
        return svg[svg.IndexOf("<svg ", StringComparison.Ordinal)..]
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

    /// <summary>An axis of names, which run from the top down or from left to right.</summary>
    protected static CategoryAxis Names(AxisPosition position, IEnumerable<string> names)
    {
        bool isUpright = position == AxisPosition.Left;
        var axis = new CategoryAxis
        {
            Position = position,
            StartPosition = isUpright ? 1 : 0,
            EndPosition = isUpright ? 0 : 1,
            TickStyle = TickStyle.None,
        };
        axis.Labels.AddRange(
            names.Select(name => ChartText.Shorten(ChartText.Printable(name), LegendFontSize, WidestName))
        );
        return axis;
    }

    protected static LinearAxis Padded() => new() { MinimumPadding = 0.04, MaximumPadding = 0.04 };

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

    /// <summary>Plain from 0.01 to below 100,000, and with an exponent outside that.</summary>
    private static string PowerOfTen(double value)
    {
        bool isShort = value is > 0.009 and < 100_000;
        return value.ToString(isShort ? "0.###" : "0.#e+0", CultureInfo.InvariantCulture);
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
            Title = Title is null
                ? null
                : ChartText.Shorten(ChartText.Printable(Title), TitleFontSize, TitleShare * Width),
            TitleFontSize = TitleFontSize,
            ClipTitle = false,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            SubtitleFontSize = LegendFontSize,
            SubtitleColor = OxyColors.DimGray,
            DefaultFont = "Helvetica, Arial, sans-serif",
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            PlotAreaBorderColor = OxyColors.Gray,
            Legends = { legend },
        };
    }
}
