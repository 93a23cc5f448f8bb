using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Slpg.Pca.Structures;

namespace Slpg.Reports.Charts;

/// <summary>The variance that each level of a sparsity path explains, in training and on held-out rows.</summary>
internal sealed class PathChart(IReadOnlyList<SparsityLevel> levels) : Chart("path", height: 380)
{
    /// <summary>Over a wider range of counts, a plain axis would squeeze the curve's bend against its edge.</summary>
    private const double WidestPlainRange = 100;

    private const byte BandOpacity = 50;
    private const double RingRadius = 7;

    private Structure Structure => Structure.Of(levels[0].Model.Penalty);

    protected override void Draw(PlotModel plot)
    {
        SparsityLevel[] all = [.. levels.OrderBy(Count)];
        SparsityLevel[] validated = Array.FindAll(all, level => double.IsFinite(level.CrossValidatedVariance));
        Axis counts =
            Count(all[^1]) > WidestPlainRange * Count(all[0])
                ? Logarithmic()
                : new LinearAxis
                {
                    Minimum = 0,
                    MaximumPadding = 0.04,
                    MinimumMajorStep = 1,
                    MinimumMinorStep = 1,
                };
        var shares = new LinearAxis
        {
            Minimum = 0,
            MaximumPadding = 0.06,
            StringFormat = "0.###%",
        };
        AddAxis(plot, counts, AxisPosition.Bottom, Structure.SharesVariables ? "Variables used" : "Non-zero loadings");
        AddAxis(
            plot,
            shares,
            AxisPosition.Left,
            levels[0].Model.IsRepresentative ? "Variance rebuilt" : "Variance explained"
        );

        LineSeries training = Curve("Training rows", Colour(1), all, level => level.Model.FittedShare);
        training.LineStyle = LineStyle.Dash;
        plot.Series.Add(training);
        plot.Series.Add(Curve("Held-out rows", Colour(0), validated, level => level.CrossValidatedVariance));
        plot.Series.Add(Band(Array.FindAll(validated, level => double.IsFinite(level.StandardError))));
        if (!all[0].Model.IsRepresentative)
        {
            SparsityLevel[] rebuilt = Array.FindAll(all, level => double.IsFinite(level.CrossValidatedReconstruction));
            plot.Series.Add(
                Curve("Rebuilt of held-out rows", Colour(2), rebuilt, level => level.CrossValidatedReconstruction)
            );
        }

        foreach (SparsityLevel level in all.Where(level => level.Recommended))
        {
            plot.Series.Add(Ring(level));
        }
    }

    private double Count(SparsityLevel level) => Structure.TotalOf(level.Model);

    private LineSeries Curve(string title, OxyColor colour, SparsityLevel[] shown, Func<SparsityLevel, double> share)
    {
        var curve = new LineSeries
        {
            Title = title,
            Color = colour,
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.5,
            MarkerFill = colour,
        };
        curve.Points.AddRange(shown.Select(level => new DataPoint(Count(level), share(level))));
        return curve;
    }

    private AreaSeries Band(SparsityLevel[] shown)
    {
        DataPoint Edge(SparsityLevel level, int side) =>
            new(Count(level), level.CrossValidatedVariance + (side * level.StandardError));

        var band = new AreaSeries
        {
            Title = "± 1 standard error",
            Color = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(BandOpacity, Colour(0)),
        };
        band.Points.AddRange(shown.Select(level => Edge(level, 1)));
        band.Points2.AddRange(shown.Select(level => Edge(level, -1)));
        return band;
    }

    private ScatterSeries Ring(SparsityLevel level)
    {
        bool isValidated = double.IsFinite(level.CrossValidatedVariance);
        return new ScatterSeries
        {
            Title = Invariant($"Recommended: {Count(level):N0}"),
            MarkerType = MarkerType.Circle,
            MarkerSize = RingRadius,
            MarkerFill = OxyColors.Transparent,
            MarkerStroke = OxyColors.Black,
            Points = { new(Count(level), isValidated ? level.CrossValidatedVariance : level.Model.FittedShare) },
        };
    }
}
