using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Slpg.Reports.Charts;

/// <summary>The variance that each component adds, beside ordinary PCA's.</summary>
internal sealed class VarianceChart(Model model) : Chart("variance", Margins + (RowHeight * model.Components.Length))
{
    private const int Margins = 130;
    private const int RowHeight = 40;

    protected override void Draw(PlotModel plot)
    {
        var shares = new LinearAxis
        {
            Minimum = 0,
            MaximumPadding = 0.05,
            StringFormat = "0.###%",
        };
        AddAxis(plot, shares, AxisPosition.Bottom, "Variance explained");
        plot.Axes.Add(Names(AxisPosition.Left, model.Components.Select(component => component.Name)));
        plot.Series.Add(Bars("This model", Colour(0), component => component.Variance));
        plot.Series.Add(Bars("Ordinary PCA", OxyColors.Silver, component => component.OrdinaryVariance));
    }

    private BarSeries Bars(string title, OxyColor fill, Func<Component, double> share)
    {
        var bars = new BarSeries { Title = title, FillColor = fill };
        bars.Items.AddRange(model.Components.Select(component => new BarItem(share(component))));
        return bars;
    }
}
