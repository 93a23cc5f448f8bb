using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Pca.Scoring;

namespace Slpg.Reports.Charts;

/// <summary>
/// A biplot (Gabriel, 1971): rows as points at their scores, and variables as arrows. Both axes have one scale, so that
/// angles and projections are true. Without rows, the axes measure the arrows.
/// </summary>
internal sealed class Biplot(Model model, Plane plane, IReadOnlyList<Score> scores)
    : RowChart("biplot", height: 600, scores)
{
    /// <summary>More labels than this cannot be read.</summary>
    private const int MostArrows = 20;

    /// <summary>Each side of the origin has this share of the farthest point's reach, for the arrows.</summary>
    private const double LeastRoom = 0.5;

    private const double MarginAroundPoints = 1.06;
    private const double MarginAroundArrows = 1.4;

    /// <summary>A row this many times as far out as three in four are would squeeze the others into a dot.</summary>
    private const double FarRatio = 10;

    /// <summary>So many of the farthest outliers are named.</summary>
    private const int MostNamed = 8;

    private readonly double farthestDrawn = FarthestDrawn(scores, plane);

    /// <summary>
    /// Whether the arrows are the variables' correlations with the scores. Loadings would pile up on the axes if most
    /// variables are in only one of the two components.
    /// </summary>
    public bool ShowsCorrelations =>
        2 * Used.Count(i => Across[i] == 0 || Up[i] == 0) > Used.Length && model.Correlations(plane.Across) is not null;

    protected override bool OutlinesGroups => true;

    private int[] Used => [.. Enumerable.Range(0, Across.Length).Where(i => Across[i] != 0 || Up[i] != 0)];

    private double[] Across => model.Loadings[plane.Across];

    private double[] Up => model.Loadings[plane.Up];

    protected override void Draw(PlotModel plot)
    {
        int[] used = Used;
        bool correlates = ShowsCorrelations;
        double[] across = correlates ? model.Correlations(plane.Across)! : Across;
        double[] up = correlates ? model.Correlations(plane.Up)! : Up;
        int[] shown = used.Length <= MostArrows ? used : [.. Leading(Across).Union(Leading(Up))];
        Arrow[] arrows = Array.ConvertAll(shown, i => new Arrow(model.Variables[i], across[i], up[i]));
        bool hasRows = Scores.Count > 0;
        DataPoint[] extent = hasRows
            ? [.. Scores.Where(IsDrawn).Select(Place).Select(point => new DataPoint(point.X, point.Y))]
            : [.. arrows.Select(arrow => new DataPoint(arrow.X, arrow.Y))];
        AddAxes(plot, extent, hasRows ? MarginAroundPoints : MarginAroundArrows);
        if (hasRows)
        {
            AddPoints(plot);
        }

        string which = shown.Length < used.Length ? Invariant($"the leading {shown.Length} of {used.Length:N0} ") : "";
        string scale = hasRows ? Invariant($", the longest being {arrows.Max(arrow => arrow.Length):0.00}") : "";
        int far = Scores.Count(score => !IsDrawn(score));
        string hidden = far > 0 ? $". Too far out to draw: {Wording.Count(far, "row")}" : "";
        string ellipses = HasEllipses ? Invariant($"\nAn ellipse holds about {Ellipse.Share:0%} of its group") : "";
        string what = correlates ? "correlations" : "loadings";
        plot.Subtitle = $"Arrows are {which}variables' {what}{scale}{hidden}{ellipses}";
        plot.Annotations.Add(new Arrows(arrows, fillsPlot: hasRows) { NamedPoints = FarthestOutliers() });
    }

    private Arrow[] FarthestOutliers() =>
        [
            .. Scores
                .Where(score => score.IsOutlier == true && IsDrawn(score))
                .Select(score => new Arrow(score.Label, score.Components![plane.Across], score.Components[plane.Up]))
                .OrderByDescending(point => point.Length)
                .Take(MostNamed),
        ];

    protected override ScatterPoint Place(Score score, int index) =>
        new(score.Components![plane.Across], score.Components[plane.Up]);

    protected override bool IsDrawn(Score score) => Reach(score, plane) <= farthestDrawn;

    private static double Reach(Score score, Plane plane) =>
        Math.Max(Math.Abs(score.Components![plane.Across]), Math.Abs(score.Components[plane.Up]));

    private static double FarthestDrawn(IReadOnlyList<Score> scores, Plane plane)
    {
        double usual = scores.Select(score => Reach(score, plane)).Order().ElementAtOrDefault(3 * scores.Count / 4);
        return usual > 0 ? FarRatio * usual : double.PositiveInfinity;
    }

    private static IEnumerable<int> Leading(double[] loadings) =>
        Kernels.Selection.Ranked(loadings, MostArrows / 2).Where(i => loadings[i] != 0);

    private void AddAxes(PlotModel plot, DataPoint[] extent, double margin)
    {
        double reach = extent.Max(point => Math.Max(Math.Abs(point.X), Math.Abs(point.Y)));
        double room = reach > 0 ? LeastRoom * reach : 1;
        LinearAxis Around(Func<DataPoint, double> value) =>
            new()
            {
                Minimum = margin * Math.Min(extent.Min(value), -room),
                Maximum = margin * Math.Max(extent.Max(value), room),
                ExtraGridlines = [0],
                ExtraGridlineColor = OxyColors.Silver,
            };

        plot.PlotType = PlotType.Cartesian;
        AddAxis(plot, Around(point => point.X), AxisPosition.Bottom, Plane.AxisTitle(model, plane.Across));
        AddAxis(plot, Around(point => point.Y), AxisPosition.Left, Plane.AxisTitle(model, plane.Up));
    }
}
