using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Slpg.Pca.Scoring;

namespace Slpg.Data.Export;

/// <summary>A column of the trace that a chart can draw.</summary>
public enum TraceMeasure
{
    Stationarity,
    Feasibility,
    TangentialFeasibility,
}

/// <summary>SVG charts, drawn by OxyPlot.</summary>
internal static class Charts
{
    /// <summary>Exact zeros have no place on a log scale, and are drawn here.</summary>
    private const double Floor = 1e-17;
    private const int MostOrdinaryPoints = 3000;

    // The Okabe-Ito colours, which stay apart under colour blindness.
    private static readonly OxyColor[] Palette = Array.ConvertAll(
        (string[])["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333", "#999933"],
        OxyColor.Parse
    );
    private static readonly LineStyle[] Styles = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];

    /// <summary>One run has a colour for each measure. Several have a colour each, and a line style for each measure.</summary>
    public static string Trace(
        IReadOnlyList<NamedTrace> traces,
        TraceMeasure[] measures,
        string? title = null,
        bool bySeconds = false
    )
    {
        PlotModel plot = Plot(title);
        plot.Axes.Add(
            Style(
                new LinearAxis
                {
                    Minimum = 0,
                    MinimumMajorStep = bySeconds ? 0 : 1,
                    MinimumRange = bySeconds ? 0 : 1,
                },
                AxisPosition.Bottom,
                bySeconds ? "Seconds" : "Iteration"
            )
        );
        plot.Axes.Add(Logarithmic(AxisPosition.Left, measures is [var only] ? Name(only) : null));
        bool single = traces.Count == 1;
        for (int run = 0; run < traces.Count; run++)
        {
            for (int k = 0; k < measures.Length; k++)
            {
                var line = new LineSeries
                {
                    Title =
                        single ? Name(measures[k])
                        : k == 0 ? Printable(traces[run].Name)
                        : null,
                    Color = Palette[(single ? k : run) % Palette.Length],
                    LineStyle = single ? LineStyle.Solid : Styles[(k + (run / Palette.Length)) % Styles.Length],
                    StrokeThickness = single || k == 0 ? 1.6 : 1,
                    MarkerType = traces[run].Rows.Length == 1 ? MarkerType.Circle : MarkerType.None,
                };
                line.MarkerFill = line.Color;
                line.Points.AddRange(
                    traces[run]
                        .Rows.Select(row => new DataPoint(
                            bySeconds ? row.Seconds : row.Iteration,
                            Math.Max(Value(row, measures[k]), Floor)
                        ))
                );
                plot.Series.Add(line);
            }
        }

        for (int k = 0; !single && measures.Length > 1 && k < measures.Length; k++)
        {
            plot.Series.Add(
                new LineSeries
                {
                    Title = Name(measures[k]),
                    Color = OxyColors.Gray,
                    LineStyle = Styles[k % Styles.Length],
                }
            );
        }

        return Svg(plot, "trace", 820, 420);
    }

    /// <summary>The first two components, or with one, that component against the row's number.</summary>
    public static string Scores(IReadOnlyList<Score> scores)
    {
        bool flat = scores[0].Components!.Length == 1;
        PlotModel plot = Plot(null);
        plot.Axes.Add(
            Style(
                new LinearAxis { MinimumPadding = 0.04, MaximumPadding = 0.04 },
                AxisPosition.Bottom,
                flat ? "Row" : "PC1"
            )
        );
        plot.Axes.Add(
            Style(
                new LinearAxis { MinimumPadding = 0.04, MaximumPadding = 0.04 },
                AxisPosition.Left,
                flat ? "PC1" : "PC2"
            )
        );
        Scatter(plot, scores, (score, k) =>
            flat
                ? new ScatterPoint(k + 1, score.Components![0])
                : new ScatterPoint(score.Components![0], score.Components[1])
        );
        return Svg(plot, "scores", 820, 380);
    }

    /// <summary>Each row's larger statistic as a multiple of its limit, in the order of the rows.</summary>
    public static string Distances(IReadOnlyList<Score> scores, Func<Score, double> excess)
    {
        PlotModel plot = Plot(null);
        plot.Axes.Add(Style(new LinearAxis { MinimumMajorStep = 1 }, AxisPosition.Bottom, "Row"));
        plot.Axes.Add(Logarithmic(AxisPosition.Left, "Multiple of the limit"));
        Scatter(plot, scores, (score, k) => new ScatterPoint(k + 1, Math.Clamp(excess(score), 1e-3, 1e12)));
        plot.Series.Add(
            new LineSeries
            {
                Title = "Limit",
                Color = OxyColors.Gray,
                LineStyle = LineStyle.Dash,
                Points = { new(0, 1), new(scores.Count + 1, 1) },
            }
        );
        return Svg(plot, "distances", 820, 300);
    }

    private static void Scatter(PlotModel plot, IReadOnlyList<Score> scores, Func<Score, int, ScatterPoint> place)
    {
        foreach (bool outliers in (bool[])[false, true])
        {
            int[] rows = [.. Enumerable.Range(0, scores.Count).Where(k => scores[k].IsOutlier == true == outliers)];
            var series = new ScatterSeries
            {
                Title = outliers ? "Outlier" : "Within limits",
                MarkerType = outliers ? MarkerType.Diamond : MarkerType.Circle,
                MarkerSize = outliers ? 3.5 : 2.5,
                MarkerFill = OxyColor.FromAColor(outliers ? (byte)255 : (byte)140, Palette[outliers ? 1 : 0]),
            };
            series.Points.AddRange(
                rows.Where((_, k) => k % ((rows.Length / MostOrdinaryPoints) + 1) == 0).Select(k => place(scores[k], k))
            );
            plot.Series.Add(series);
        }
    }

    private static PlotModel Plot(string? title) =>
        new()
        {
            Title = title is null ? null : Printable(title),
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            PlotAreaBorderColor = OxyColors.Gray,
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.RightTop,
                    LegendMaxWidth = 260,
                    LegendLineSpacing = 4,
                },
            },
        };

    private static Axis Logarithmic(AxisPosition position, string? title) =>
        Style(
            new LogarithmicAxis
            {
                LabelFormatter = value =>
                    value.ToString(value is > 0.009 and < 1001 ? "0.##" : "0e+0", CultureInfo.InvariantCulture),
                MinimumPadding = 0.03,
                MaximumPadding = 0.03,
                MinorTickSize = 0,
            },
            position,
            title
        );

    private static Axis Style(Axis axis, AxisPosition position, string? title)
    {
        (axis.Position, axis.Title, axis.AxisTitleDistance) = (position, title, 10);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.TicklineColor) = (
            LineStyle.Solid,
            OxyColor.Parse("#E6E6E6"),
            OxyColors.Gray
        );
        return axis;
    }

    /// <summary>Charts that share a page share its ids, so each kind has its own.</summary>
    private static string Svg(PlotModel plot, string kind, int width, int height) =>
        SvgExporter
            .ExportToString(plot, width, height, isDocument: false, new PixelMeasurer())
            .TrimStart('\uFEFF')
            .Replace("<clipPath id=\"", $"<clipPath id=\"{kind}-", StringComparison.Ordinal)
            .Replace("<g clip-path=\"url(#", $"<g clip-path=\"url(#{kind}-", StringComparison.Ordinal)
            .Replace("<svg ", Invariant($"<svg viewBox=\"0 0 {width} {height}\" "), StringComparison.Ordinal);

    /// <summary>XML cannot hold control characters, and OxyPlot reads ^{ and _{ as markup.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c))
            .Replace("^{", "^\u200B{", StringComparison.Ordinal)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal);

    private static string Name(TraceMeasure measure) =>
        measure == TraceMeasure.TangentialFeasibility ? "Tangential feasibility" : measure.ToString();

    private static double Value(TraceRow row, TraceMeasure measure) =>
        measure switch
        {
            TraceMeasure.Stationarity => row.Stationarity,
            TraceMeasure.Feasibility => row.Feasibility,
            _ => row.TangentialFeasibility,
        };

    /// <summary>OxyPlot measures text in points and draws it in pixels, which cuts the ends off long labels.</summary>
    private sealed class PixelMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            base.MeasureText(text, "Helvetica", fontSize * 96 / 72, fontWeight);
    }
}
