using System.Text;

namespace Slpg.Reports.Traces;

/// <summary>One run of an experiment: where it is drawn, and its value for each measure.</summary>
/// <param name="Panel">The column of plots that it belongs to, which also titles their horizontal axis.</param>
/// <param name="Series">The line that it is on.</param>
/// <param name="X">Its place along that line.</param>
/// <param name="Values">One for each measure, with NaN for a gap.</param>
/// <param name="HasFailed">Whether it is drawn as a cross.</param>
internal sealed record PanelPoint(string Panel, string Series, double X, double[] Values, bool HasFailed);

/// <summary>Small multiples: a column for each panel, a row for each measure, and one legend above them all.</summary>
internal sealed record PanelChart(IReadOnlyList<PanelPoint> Points, string[] Measures)
{
    /// <summary>In pixels. A lone panel gets the room of two.</summary>
    private const int PanelWidth = 330;

    public string? Title { get; init; }

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    public string[] Series { get; } = [.. Points.Select(point => point.Series).Distinct()];

    /// <summary>Whether a point has a place on the axes for a measure.</summary>
    public bool CanDraw(PanelPoint point, int measure) => Fits(point.X, LogX) && Fits(point.Values[measure], LogY);

    public string ToSvg()
    {
        IGrouping<string, PanelPoint>[] panels = [.. Points.GroupBy(point => point.Panel)];
        int width = PanelWidth * Math.Max(2, panels.Length);
        int panelWidth = width / panels.Length;
        var legend = new PanelLegend(Series, width, Title);
        int height = legend.Height + (PanelPlot.PanelHeight * Measures.Length);

        var svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" ");
        svg.AppendLine(Invariant($"viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\">"));
        svg.AppendLine("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>");
        svg.AppendLine(legend.ToSvg());
        for (int column = 0; column < panels.Length; column++)
        {
            for (int measure = 0; measure < Measures.Length; measure++)
            {
                Session.ThrowIfCancelled();
                var panel = new PanelPlot(this, panels[column], column, measure, panelWidth);
                int top = legend.Height + (PanelPlot.PanelHeight * measure);
                svg.AppendLine(Invariant($"<g transform=\"translate({column * panelWidth} {top})\">"));
                svg.Append(panel.ToSvg()).AppendLine("</g>");
            }
        }

        return svg.AppendLine("</svg>").ToString();
    }

    private static bool Fits(double value, bool isLogarithmic) =>
        double.IsFinite(value) && (value > 0 || !isLogarithmic);
}
