using System.Globalization;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Slpg.Reports.Charts;

/// <summary>Each component's loadings as a line along the variables, such as the wavelengths of a spectrum.</summary>
internal sealed partial class SpectrumChart(Model model) : Chart("spectrum", height: 380)
{
    /// <summary>Fewer numbered variables are more likely the questions of a survey.</summary>
    private const int FewestChannels = 50;

    /// <summary>
    /// The numbers in the names of a spectrum's channels, such as 850 in "nm850". Null unless there are many, which
    /// differ in that number alone and run in its order. V1, V2 and so on are only a table without a header.
    /// </summary>
    public static double[]? Positions(string[] variables)
    {
        if (variables.Length < FewestChannels || variables[0] == "V1")
        {
            return null;
        }

        Match[] matches = Array.ConvertAll(variables, name => OneNumber().Match(name));
        string Frame(Match match) => match.Groups["before"].Value + match.Groups["after"].Value;
        if (!Array.TrueForAll(matches, match => match.Success && Frame(match) == Frame(matches[0])))
        {
            return null;
        }

        double[] numbers = Array.ConvertAll(matches, match =>
            double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
        );
        int directions = numbers.Zip(numbers.Skip(1), (before, after) => after.CompareTo(before)).Distinct().Count();
        return directions == 1 ? numbers : null;
    }

    protected override void Draw(PlotModel plot)
    {
        double[]? positions = Positions(model.Variables);
        string title = positions is null ? "The variable's place in the table" : "The number in the variable's name";
        AddAxis(plot, new LinearAxis(), AxisPosition.Bottom, title);
        AddAxis(plot, Padded(), AxisPosition.Left, "Loading");
        for (int j = 0; j < model.Components.Length; j++)
        {
            double[] loadings = model.Loadings[j];
            var line = new LineSeries
            {
                Title = Plane.AxisTitle(model, j),
                Color = Colour(j),
                LineStyle = j < Colours ? LineStyle.Solid : LineStyle.Dash,
                StrokeThickness = 1.6,
            };

            // A run of zeros needs only its ends.
            bool IsInRun(int i) => i > 0 && i < loadings.Length - 1 && !loadings.AsSpan(i - 1, 3).ContainsAnyExcept(0);
            IEnumerable<int> drawn = Enumerable.Range(0, loadings.Length).Where(i => !IsInRun(i));
            line.Points.AddRange(drawn.Select(i => new DataPoint(positions?[i] ?? i + 1, loadings[i])));
            plot.Series.Add(line);
        }
    }

    [GeneratedRegex("^(?<before>[^0-9]*)(?<number>[0-9]+([.,][0-9]+)?)(?<after>[^0-9]*(-1)?)$")]
    private static partial Regex OneNumber();
}
