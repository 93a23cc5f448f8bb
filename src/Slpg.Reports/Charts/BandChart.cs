using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Setup;

namespace Slpg.Reports.Charts;

/// <summary>One counter around an incident, in its own units, against the band in which it was expected.</summary>
/// <param name="reviewed">The incident.</param>
/// <param name="contributor">The counter's place among its contributors.</param>
/// <param name="rows">The prepared rows to draw. There is at least one.</param>
/// <param name="counters">The monitor's.</param>
internal sealed class BandChart(
    ReviewedIncident reviewed,
    int contributor,
    (DateTime Time, double[] Values)[] rows,
    Counters counters
) : TimeChart(Invariant($"band-{reviewed.Incident.Id}-{contributor}"), height: 170)
{
    private const int BandPoints = 120;
    private const byte BandOpacity = 60;

    /// <summary>Room for the longest label, so that the charts of one incident line up.</summary>
    private const double LeftMargin = 80;

    private Contributor Named => reviewed.Incident.Contributors[contributor];

    protected override void Draw(PlotModel plot)
    {
        DateTime from = rows.Min(row => row.Time);
        DateTime to = rows.Max(row => row.Time);
        plot.PlotMargins = new OxyThickness(LeftMargin, double.NaN, double.NaN, double.NaN);
        AddTimeAxis(plot, from, to);
        var values = new LinearAxis
        {
            MinimumPadding = 0.06,
            MaximumPadding = 0.06,
            IntervalLength = 30,
            MinorTickSize = 0,
            LabelFormatter = value => Invariant($"{value:G6}"),
        };
        AddAxis(plot, values, AxisPosition.Left, null);
        Shade(plot, reviewed.Incident, to - from);
        plot.Series.Add(Band(from, to));
        plot.Series.Add(Line("Value", Colour(0), rows.Select(row => (row.Time, Own(ValueIn(row.Values))))));
    }

    /// <summary>A row from before the counter was taken in has none.</summary>
    private double ValueIn(double[] row) => Named.Counter < row.Length ? row[Named.Counter] : double.NaN;

    private double Own(double prepared) => counters.InOwnUnits(Named.Counter, prepared);

    private AreaSeries Band(DateTime from, DateTime to)
    {
        var band = new AreaSeries
        {
            Title = "Expected",
            Color = Colour(2),
            Fill = OxyColor.FromAColor(BandOpacity, Colour(2)),
            StrokeThickness = 0.5,
        };
        for (int k = 0; k <= BandPoints; k++)
        {
            DateTime time = from + (to - from) * k / BandPoints;
            (double low, double high) = reviewed.Band(contributor, time);
            band.Points.Add(new DataPoint(X(time), Own(high)));
            band.Points2.Add(new DataPoint(X(time), Own(low)));
        }

        return band;
    }
}
