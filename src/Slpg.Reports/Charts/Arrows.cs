using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace Slpg.Reports.Charts;

/// <summary>Draws a biplot's arrows from the origin, with their names.</summary>
/// <param name="arrows">At least one.</param>
/// <param name="fillsPlot">Whether they are stretched to suit the plot, or drawn to the scale of its axes.</param>
internal sealed class Arrows(Arrow[] arrows, bool fillsPlot) : Annotation
{
    /// <summary>No arrow goes more than this share of the way to the plot's edge, to leave names room.</summary>
    private const double LongestReach = 0.75;

    /// <summary>This many show where the points are dense.</summary>
    private const int MostDotsAvoided = 400;

    // In pixels.
    private const double HeadLength = 8;
    private const double HeadHalfWidth = 3;
    private const double LabelFontSize = 11;
    private const double WidestLabel = 210;
    private const double LabelHeight = 14;
    private const double ShortestLeader = 8;

    private static readonly OxyColor Ink = OxyColor.Parse("#1C2530");
    private static readonly OxyColor LeaderInk = OxyColor.Parse("#7A8490");
    private static readonly OxyColor Backing = OxyColor.FromAColor(170, OxyColors.White);
    private static readonly OxyColor RowInk = OxyColor.Parse("#A84A00");

    /// <summary>Rows to name beside their points, in places that the variables' names have left free.</summary>
    public Arrow[] NamedPoints { get; init; } = [];

    public override void Render(IRenderContext rc)
    {
        var origin = new ScreenPoint(XAxis!.Transform(0), YAxis!.Transform(0));
        double pixels = fillsPlot ? LongestReach * arrows.Min(arrow => Room(origin, arrow)) : XAxis.Scale;
        Arrow[] longestFirst = [.. arrows.OrderByDescending(arrow => arrow.Length)];
        ScreenPoint[] tips = [.. longestFirst.Select(arrow => origin + (new ScreenVector(arrow.X, -arrow.Y) * pixels))];
        foreach (ScreenPoint tip in tips)
        {
            DrawArrow(rc, origin, tip);
        }

        var placer = new LabelPlacer(PlotModel.PlotArea, origin, tips) { Dots = Dots() };
        var leaders = new List<ScreenPoint[]>();
        var ofVariables = longestFirst.Zip(tips, (arrow, tip) => (arrow.Name, tip, Ink));
        var ofRows = NamedPoints.Select(row => (row.Name, XAxis.Transform(row.X, row.Y, YAxis), RowInk));
        foreach ((string text, ScreenPoint tip, OxyColor ink) in ofVariables.Concat(ofRows))
        {
            string name = ChartText.Shorten(ChartText.Printable(text), LabelFontSize, WidestLabel);
            var size = new OxySize(rc.MeasureText(name, ActualFont, LabelFontSize).Width, LabelHeight);
            LabelPlacer.Spot spot = placer.Place(tip, size);
            DrawLabel(rc, name, spot, ink);
            leaders.Add([tip, spot.Anchor]);
        }

        // Last, so that no label's backing hides one.
        foreach (ScreenPoint[] leader in leaders.Where(ends => ends[0].DistanceTo(ends[1]) > ShortestLeader))
        {
            rc.DrawLine(leader, LeaderInk, thickness: 0.8, EdgeRenderingMode.PreferGeometricAccuracy);
        }
    }

    private static void DrawArrow(IRenderContext rc, ScreenPoint origin, ScreenPoint tip)
    {
        ScreenVector along = tip - origin;
        double head = Math.Min(HeadLength, along.Length);
        along.Normalize();
        ScreenPoint neck = tip - (along * head);
        ScreenVector across = new ScreenVector(-along.Y, along.X) * (HeadHalfWidth * head / HeadLength);
        rc.DrawLine([origin, neck], Ink, thickness: 1, EdgeRenderingMode.PreferGeometricAccuracy);
        rc.DrawPolygon([tip, neck + across, neck - across], Ink, Ink, 0, EdgeRenderingMode.PreferGeometricAccuracy);
    }

    /// <summary>Some of the plot's points, evenly picked.</summary>
    private ScreenPoint[] Dots()
    {
        ScatterPoint[] all = [.. PlotModel.Series.OfType<ScatterSeries>().SelectMany(series => series.Points)];
        int stride = (all.Length / MostDotsAvoided) + 1;
        return [.. all.Where((_, k) => k % stride == 0).Select(dot => XAxis!.Transform(dot.X, dot.Y, YAxis))];
    }

    private void DrawLabel(IRenderContext rc, string name, LabelPlacer.Spot spot, OxyColor ink)
    {
        // The text may be narrower than its box, and must stay at the side that the leader comes to.
        var side = (HorizontalAlignment)Math.Sign(Math.Round(spot.Anchor.X - spot.Box.Center.X));
        var start = new ScreenPoint(spot.Box.Center.X + ((int)side * spot.Box.Width / 2), spot.Box.Center.Y);
        rc.DrawRectangle(spot.Box, Backing, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
        rc.DrawText(start, name, ink, ActualFont, LabelFontSize, FontWeights.Normal, 0, side, VerticalAlignment.Middle);
    }

    /// <summary>The pixels for a loading of 1 at which an arrow would touch the plot's edge.</summary>
    private double Room(ScreenPoint origin, Arrow arrow)
    {
        OxyRect area = PlotModel.PlotArea;
        double across = arrow.X > 0 ? area.Right - origin.X : origin.X - area.Left;
        double up = arrow.Y > 0 ? origin.Y - area.Top : area.Bottom - origin.Y;
        return Math.Min(across / Math.Abs(arrow.X), up / Math.Abs(arrow.Y));
    }
}
