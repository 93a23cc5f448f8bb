using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Slpg.Data.Export;
using Slpg.Pca.Scoring;
using Slpg.Reports.Charts;
using Slpg.Reports.Pages;
using Slpg.Reports.Traces;
using Slpg.Storage.Formats;

namespace Slpg.Tests;

public class ReportTests
{
    private const string Markup = "<script>alert('x')</script> & \"q\" ^{a} {{ title }}";

    private static readonly TraceMeasure[] AllMeasures = Enum.GetValues<TraceMeasure>();

    [Fact]
    public void Markup_stays_text_in_a_report()
    {
        Model model = ModelNamedInMarkup();
        var scorer = new Scorer(model, 0.99);
        Score outlier = scorer.Score(Markup, [99, 0, 0, 0, 0, 0]);
        Score gappy = scorer.Score(Markup, [double.NaN, 0, 0, 0, 0, 0]);

        string page = new Report(model, new ScoredRows([outlier, gappy], scorer.Limits, 0.99)).Render(Markup);
        Assert.DoesNotContain("<script", page);
        Assert.Contains("&lt;script&gt;alert(", page);
    }

    [Fact]
    public void Markup_stays_text_in_a_chart()
    {
        TraceRow[] trace = ModelNamedInMarkup().Trace;
        NamedTrace[] runs = [new("<b>&\u0001\uD800", trace), new("other", trace[..1])];

        var chart = XDocument.Parse(new TraceChart(runs, AllMeasures) { Title = Markup }.ToSvg());
        Assert.Contains(Elements(chart, "text"), text => text.Value.StartsWith("<script>", StringComparison.Ordinal));

        int curves = Elements(chart, "polyline").Count(line => line.Attribute("points").Value.Split(' ').Length > 4);
        Assert.InRange(curves, 3, 6);
    }

    [Fact]
    public void A_report_shows_figures_of_any_size()
    {
        Model model = JsonFormat.Model.Read(Sample("model-v1.json"));
        model.Stationarity = 1.5e200;
        model.Feasibility = double.NaN;
        model.StopReason = StopReason.Diverged;
        model.ConstantVariables = ["ash"];

        string text = WebUtility.HtmlDecode(
            Regex.Replace(new Report(model, null).Render("Wine"), @"(<[^>]*>|\s)+", " ")
        );
        Assert.Contains(
            "3 components, built from 12 of 13 variables , explain 52.2% of the variance in 178 rows.",
            text
        );
        Assert.Contains("flavanoids +0.535", text);
        Assert.Contains("did not converge (Diverged)", text);
        Assert.Contains("stationarity 1.5e+200 and feasibility NaN.", text);
        Assert.Contains("No row or column of the training data was left out.", text);
        Assert.Contains("any change makes a row an outlier: 'ash'.", text);
    }

    // The widths are what Chromium measures for DejaVu Sans at 12 pixels.
    [Theory, InlineData("Within limits", 74.6), InlineData("Tangential feasibility", 123.4)]
    public void A_legend_has_room_for_a_wide_font(string text, double pixels) =>
        Assert.InRange(new ChartText().MeasureText(text, "", 12, 400).Width, pixels, 1.2 * pixels);

    [Fact]
    public void A_long_name_in_a_legend_keeps_both_its_ends()
    {
        TraceRow[] trace = JsonFormat.Model.Read(Sample("model-v1.json")).Trace;
        NamedTrace[] runs = [new($"start{new string('x', 200)}end", trace), new("other", trace)];

        var chart = XDocument.Parse(new TraceChart(runs, AllMeasures).ToSvg());
        Assert.Contains(Elements(chart, "text"), text => Regex.IsMatch(text.Value, "^startx+…x+end$"));
    }

    private static IEnumerable<XElement> Elements(XDocument chart, string name) =>
        chart.Descendants().Where(element => element.Name.LocalName == name);

    private static Model ModelNamedInMarkup()
    {
        DataSet data = Rows(Planted(50, 6, 2, 1));
        data.Variables[0] = Markup;
        return Fit(Cov(data), 2, L1(0.01));
    }
}
