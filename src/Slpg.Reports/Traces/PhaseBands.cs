using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Slpg.Reports.Traces;

/// <summary>
/// Shades a chart behind each phase of a run. Phases can be short and come back, so the legend names them.
/// </summary>
/// <param name="rows">The run.</param>
/// <param name="progress">Where a row lies on the horizontal axis.</param>
internal sealed class PhaseBands(TraceRow[] rows, Func<TraceRow, double> progress)
{
    /// <summary>The last phase may be a single row, so its band goes on for this share of the width.</summary>
    private const double Overhang = 0.03;

    private const double SwatchThickness = 12;

    /// <summary>Pale enough for any line to show on them.</summary>
    private static readonly string[] Tints = ["#DCE9F7", "#FCEFC7", "#DDF1DC", "#F6DDEB", "#E3DDF6", "#E4E4E4"];

    public static bool AreNeeded(TraceRow[] rows) => Array.Exists(rows, row => row.Phase != rows[0].Phase);

    /// <summary>Returns where the last band ends.</summary>
    public double AddTo(PlotModel plot)
    {
        string[] phases = [.. rows.Select(row => row.Phase).Distinct()];
        OxyColor Tint(string phase) => OxyColor.Parse(Tints[Array.IndexOf(phases, phase) % Tints.Length]);

        // A row's phase is that of the step from it, so a band runs up to the first row of the next.
        TraceRow[] firsts = [.. rows.Where((row, k) => k == 0 || row.Phase != rows[k - 1].Phase)];
        double end = (1 + Overhang) * progress(rows[^1]);
        for (int k = 0; k < firsts.Length; k++)
        {
            // A band for each panel leaves the gap between them white.
            foreach (Axis panel in plot.Axes.Where(axis => axis.IsVertical()))
            {
                var band = new RectangleAnnotation
                {
                    MinimumX = progress(firsts[k]),
                    MaximumX = k + 1 < firsts.Length ? progress(firsts[k + 1]) : end,
                    YAxisKey = panel.Key,
                    Fill = Tint(firsts[k].Phase),
                    Layer = AnnotationLayer.BelowAxes,
                };
                plot.Annotations.Add(band);
            }
        }

        // Series with no points show in the legend only.
        foreach (string phase in phases)
        {
            var swatch = new LineSeries
            {
                Title = phase,
                Color = Tint(phase),
                LineStyle = LineStyle.Solid,
                StrokeThickness = SwatchThickness,
            };
            plot.Series.Add(swatch);
        }

        return end;
    }
}
