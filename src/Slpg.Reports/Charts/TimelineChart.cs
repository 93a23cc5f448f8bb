using OxyPlot;
using OxyPlot.Axes;
using Slpg.Monitoring.Incidents;

namespace Slpg.Reports.Charts;

/// <summary>A monitor's score and limit over a log, with its incidents.</summary>
internal sealed class TimelineChart((DateTime Time, double Score, double Limit)[] points, Incident[] incidents)
    : TimeChart("timeline", height: 280)
{
    protected override void Draw(PlotModel plot)
    {
        DateTime from = points.Min(point => point.Time);
        DateTime to = points.Max(point => point.Time);
        AddTimeAxis(plot, from, to);
        AddAxis(plot, new LinearAxis { Minimum = 0, MaximumPadding = 0.05 }, AxisPosition.Left, "Score");
        foreach (Incident incident in incidents)
        {
            Shade(plot, incident, to - from);
        }

        plot.Series.Add(Line("Score", Colour(0), points.Select(point => (point.Time, point.Score))));
        plot.Series.Add(Line("Limit", OxyColors.Black, points.Select(point => (point.Time, point.Limit))));
    }
}
