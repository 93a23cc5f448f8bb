using OxyPlot;

namespace Slpg.Reports.Charts;

/// <summary>
/// Finds each arrow's label a free place near its tip. Sparse loadings put most arrows on top of each other, along the
/// axes, so labels that simply followed their tips could not be read. All lengths are in pixels.
/// </summary>
internal sealed class LabelPlacer
{
    private const double Nearest = 4;
    private const double DistanceStep = 12;
    private const int Distances = 18;
    private const int Directions = 24;

    /// <summary>A line is tested for crossing a label at points this far apart: less than a label's height.</summary>
    private const double LineStep = 5;

    // What a place costs, as so much further distance from the tip.
    private const double CostOfTurningBack = 40;
    private const double CostOfCoveringDot = 6;
    private const double CostOfCrossingLine = 150;
    private const double CostOfHiding = 10_000;

    private readonly OxyRect area;
    private readonly ScreenPoint origin;
    private readonly List<OxyRect> labels = [];
    private readonly List<ScreenPoint> linePoints;

    public LabelPlacer(OxyRect area, ScreenPoint origin, ScreenPoint[] tips)
    {
        this.area = area;
        this.origin = origin;
        linePoints = [.. tips.SelectMany(tip => PointsAlong(origin, tip))];
    }

    /// <summary>Points that labels should rather not cover.</summary>
    public ScreenPoint[] Dots { get; init; } = [];

    /// <summary>The cheapest place, which later labels then avoid.</summary>
    public Spot Place(ScreenPoint tip, OxySize size)
    {
        double heading = Math.Atan2(tip.Y - origin.Y, tip.X - origin.X);
        var choices =
            from ring in Enumerable.Range(0, Distances)
            from direction in Enumerable.Range(0, Directions)
            let distance = Nearest + (ring * DistanceStep)
            let turn = 2 * Math.PI * direction / Directions
            let spot = SpotAt(tip, distance, heading + turn, size)
            select (Spot: spot, Cost: distance + (CostOfTurningBack * Math.Sin(turn / 2)) + Clutter(tip, spot));
        Spot best = choices.MinBy(choice => choice.Cost).Spot;
        labels.Add(best.Box);
        linePoints.AddRange(PointsAlong(tip, best.Anchor));
        return best;
    }

    /// <summary>A box beside its anchor, or centred on it if the anchor is nearly straight above or below.</summary>
    private static Spot SpotAt(ScreenPoint tip, double distance, double angle, OxySize size)
    {
        const double NearlyUpright = 0.2;

        (double down, double right) = Math.SinCos(angle);
        ScreenPoint anchor = tip + (new ScreenVector(right, down) * distance);
        bool isBeside = Math.Abs(right) > NearlyUpright;
        double centreX = anchor.X + (isBeside ? Math.Sign(right) * size.Width / 2 : 0);
        double centreY = anchor.Y + (down * size.Height / 2);
        var corner = new ScreenPoint(centreX - (size.Width / 2), centreY - (size.Height / 2));
        return new Spot(anchor, new OxyRect(corner, size));
    }

    private static IEnumerable<ScreenPoint> PointsAlong(ScreenPoint from, ScreenPoint to)
    {
        int count = (int)Math.Ceiling(from.DistanceTo(to) / LineStep);
        return Enumerable.Range(1, count).Select(k => from + ((to - from) * ((double)k / count)));
    }

    private static bool Overlap(OxyRect one, OxyRect other) =>
        one.Left < other.Right && other.Left < one.Right && one.Top < other.Bottom && other.Top < one.Bottom;

    private double Clutter(ScreenPoint tip, Spot spot)
    {
        OxyRect box = spot.Box;
        bool isInside = area.Contains(box.TopLeft) && area.Contains(box.BottomRight);
        if (!isInside || labels.Exists(label => Overlap(label, box)))
        {
            return CostOfHiding;
        }

        bool coversLine = linePoints.Exists(box.Contains);
        bool crossesLabel = PointsAlong(tip, spot.Anchor).Any(point => labels.Exists(label => label.Contains(point)));
        int crossings = (coversLine ? 1 : 0) + (crossesLabel ? 1 : 0);
        return (CostOfCrossingLine * crossings) + (CostOfCoveringDot * Dots.Count(box.Contains));
    }

    /// <param name="Anchor">Where a line from the arrow's tip meets the label.</param>
    /// <param name="Box">The room for the text.</param>
    internal sealed record Spot(ScreenPoint Anchor, OxyRect Box);
}
