using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Pca.Scoring;

namespace Slpg.Reports.Charts;

/// <summary>
/// A biplot (Gabriel, 1971): rows as points at their scores, and variables as arrows along their loadings. Both axes
/// have one scale, so that angles and projections are true. Without rows, the axes measure the loadings.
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

    private readonly double farthestDrawn = FarthestDrawn(scores, plane);

    private double[] Across => model.Loadings[plane.Across];

    private double[] Up => model.Loadings[plane.Up];

    protected override void Draw(PlotModel plot)
    {
        int[] used = [.. Enumerable.Range(0, Across.Length).Where(i => Across[i] != 0 || Up[i] != 0)];
        int[] shown = used.Length <= MostArrows ? used : [.. Leading(Across).Union(Leading(Up))];
        Arrow[] arrows = Array.ConvertAll(shown, i => new Arrow(model.Variables[i], Across[i], Up[i]));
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
        plot.Subtitle = $"Arrows are {which}variables' loadings{scale}{hidden}";
        plot.Annotations.Add(new Arrows(arrows, fillsPlot: hasRows));
    }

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
