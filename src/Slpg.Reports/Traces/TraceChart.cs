using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Data.Export;
using Slpg.Reports.Charts;

namespace Slpg.Reports.Traces;

/// <summary>
/// How runs converged, on a log scale. One run has a colour for each measure. Several have a colour each, and a line
/// style for each measure. A lone run of several phases has them marked, and its objective in a panel of its own.
/// </summary>
internal sealed class TraceChart(IReadOnlyList<NamedTrace> traces, TraceMeasure[] measures)
    : Chart("trace", height: 420)
{
    /// <summary>Exact zeros have no place on a log scale, and are drawn here, below rounding error.</summary>
    private const double Floor = 1e-17;

    private const double ThickLine = 1.6;
    private const double ThinLine = 1;

    /// <summary>
    /// With two panels, the measures have the height up to here, and the objective from a little above.
    /// </summary>
    private const double MeasuresEnd = 0.52;
    private const double ObjectiveStart = 0.57;

    /// <summary>In pixels. At the usual spacing, a panel would have only two or three labels.</summary>
    private const double PanelTickSpacing = 30;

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
        LogarithmicAxis scale = Logarithmic();
        AddAxis(plot, scale, AxisPosition.Left, measures.Length == 1 ? Name(measures[0]) : null);
        if (traces.Count != 1)
        {
            DrawSeveralRuns(plot);
            return;
        }

        TraceRow[] rows = traces[0].Rows;
        if (PhaseBands.AreNeeded(rows))
        {
            scale.EndPosition = MeasuresEnd;
            scale.IntervalLength = PanelTickSpacing;
            DrawObjective(plot, rows);
            DrawOneRun(plot);
            progress.Maximum = new PhaseBands(rows, Progress).AddTo(plot);
        }
        else
        {
            DrawOneRun(plot);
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

    private double Progress(TraceRow row) => BySeconds ? row.Seconds : row.Iteration;

    /// <summary>A search is judged by its objective. The measures start afresh with each move that it makes.</summary>
    private void DrawObjective(PlotModel plot, TraceRow[] rows)
    {
        const string Objective = nameof(TraceRow.Objective);
        var axis = new LinearAxis
        {
            Key = Objective,
            StartPosition = ObjectiveStart,
            MinimumPadding = 0.08,
            MaximumPadding = 0.08,
            IntervalLength = PanelTickSpacing,
            MinorTickSize = 0,
        };
        AddAxis(plot, axis, AxisPosition.Left, Objective);

        var line = new LineSeries
        {
            Title = Objective,
            YAxisKey = Objective,
            Color = OxyColors.Black,
            StrokeThickness = ThickLine,
        };
        line.Points.AddRange(rows.Select(row => new DataPoint(Progress(row), row.Objective)));
        plot.Series.Add(line);
    }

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
            line.Points.Add(new DataPoint(Progress(row), Math.Max(Value(row, measure), Floor)));
        }

        return line;
    }
}
