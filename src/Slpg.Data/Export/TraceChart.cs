using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Slpg.Data.Export;

/// <summary>
/// How runs converged, on a log scale. One run has a colour for each measure. Several have a colour each, and a line
/// style for each measure.
/// </summary>
internal sealed class TraceChart(IReadOnlyList<NamedTrace> traces, TraceMeasure[] measures)
    : Chart("trace", height: 420)
{
    /// <summary>Exact zeros have no place on a log scale, and are drawn here, below rounding error.</summary>
    private const double Floor = 1e-17;

    private const double ThickLine = 1.6;
    private const double ThinLine = 1;

    private static readonly LineStyle[] Styles = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];

    /// <summary>Whether the horizontal axis counts seconds rather than iterations.</summary>
    public bool BySeconds { get; init; }

    protected override void Draw(PlotModel plot)
    {
        double leastStep = BySeconds ? 0 : 1;
        var progress = new LinearAxis
        {
            Minimum = 0,
            MinimumMajorStep = leastStep,
            MinimumRange = leastStep,
        };
        AddAxis(plot, progress, AxisPosition.Bottom, BySeconds ? "Seconds" : "Iteration");
        AddAxis(plot, Logarithmic(), AxisPosition.Left, measures.Length == 1 ? Name(measures[0]) : null);

        if (traces.Count == 1)
        {
            DrawOneRun(plot);
        }
        else
        {
            DrawSeveralRuns(plot);
        }
    }

    private static string Name(TraceMeasure measure) =>
        measure == TraceMeasure.TangentialFeasibility ? "Tangential feasibility" : measure.ToString();

    private static double Value(TraceRow row, TraceMeasure measure) =>
        measure switch
        {
            TraceMeasure.Stationarity => row.Stationarity,
            TraceMeasure.Feasibility => row.Feasibility,
            _ => row.TangentialFeasibility,
        };

    private static LineStyle Style(int index) => Styles[index % Styles.Length];

    private void DrawOneRun(PlotModel plot)
    {
        for (int k = 0; k < measures.Length; k++)
        {
            LineSeries line = Line(traces[0], measures[k], Colour(k));
            line.Title = Name(measures[k]);
            plot.Series.Add(line);
        }
    }

    private void DrawSeveralRuns(PlotModel plot)
    {
        for (int run = 0; run < traces.Count; run++)
        {
            // When the colours run out, the styles shift, so that no two runs look alike.
            int shift = run / Colours;
            for (int k = 0; k < measures.Length; k++)
            {
                bool standsForRun = k == 0;
                LineSeries line = Line(traces[run], measures[k], Colour(run));
                line.Title = standsForRun ? traces[run].Name : null;
                line.StrokeThickness = standsForRun ? ThickLine : ThinLine;
                line.LineStyle = Style(k + shift);
                plot.Series.Add(line);
            }
        }

        if (measures.Length > 1)
        {
            AddKeyToStyles(plot);
        }
    }

    /// <summary>Series with no points, which show in the legend only.</summary>
    private void AddKeyToStyles(PlotModel plot)
    {
        for (int k = 0; k < measures.Length; k++)
        {
            var key = new LineSeries
            {
                Title = Name(measures[k]),
                Color = OxyColors.Gray,
                LineStyle = Style(k),
            };
            plot.Series.Add(key);
        }
    }

    private LineSeries Line(NamedTrace trace, TraceMeasure measure, OxyColor colour)
    {
        var line = new LineSeries
        {
            Color = colour,
            LineStyle = LineStyle.Solid,
            StrokeThickness = ThickLine,
            MarkerType = trace.Rows.Length == 1 ? MarkerType.Circle : MarkerType.None,
            MarkerFill = colour,
        };
        foreach (TraceRow row in trace.Rows)
        {
            double progress = BySeconds ? row.Seconds : row.Iteration;
            line.Points.Add(new DataPoint(progress, Math.Max(Value(row, measure), Floor)));
        }

        return line;
    }
}
