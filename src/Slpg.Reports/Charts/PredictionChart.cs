using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Slpg.Reports.Charts;

/// <summary>What a supervised model predicted for held-out rows, against their outcomes.</summary>
internal sealed class PredictionChart(Model model, int output) : Chart(Invariant($"predicted-{output}"), height: 420)
{
    private const byte Translucent = 160;

    protected override int Width => 640;

    protected override void Draw(PlotModel plot)
    {
        double[] actual = model.HeldOutActual[output];
        double[] predicted = model.HeldOutPredicted[output];
        string name = model.DescribeOutput(output);
        AddAxis(plot, Padded(), AxisPosition.Bottom, $"Actual {name}");
        AddAxis(plot, Padded(), AxisPosition.Left, $"Predicted {name}");

        double least = actual.Concat(predicted).DefaultIfEmpty().Min();
        double most = actual.Concat(predicted).DefaultIfEmpty().Max();
        plot.Series.Add(
            new LineSeries
            {
                Title = "No error",
                Color = OxyColors.Gray,
                LineStyle = LineStyle.Dash,
                Points = { new(least, least), new(most, most) },
            }
        );

        var dots = new ScatterSeries
        {
            Title = "Held-out row",
            MarkerType = MarkerType.Circle,
            MarkerSize = 3,
            MarkerFill = OxyColor.FromAColor(Translucent, Colour(0)),
        };
        dots.Points.AddRange(actual.Zip(predicted, (across, up) => new ScatterPoint(across, up)));
        plot.Series.Add(dots);
    }
}
