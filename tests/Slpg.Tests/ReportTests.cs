using System.Xml.Linq;
using Slpg.Data.Export;
using Slpg.Pca.Scoring;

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

        string page = Report.Render(model, Markup, new ScoredRows([outlier, gappy], scorer.Limits, 0.99));
        Assert.DoesNotContain("<script", page);
        Assert.Contains("&lt;script&gt;alert(", page);
    }

    [Fact]
    public void Markup_stays_text_in_a_chart()
    {
        TraceRow[] trace = ModelNamedInMarkup().Trace;
        NamedTrace[] runs = [new("<b>&\u0001", trace), new("other", trace[..1])];

        var chart = XDocument.Parse(Charts.Trace(runs, AllMeasures, Markup));
        Assert.Contains(Elements(chart, "text"), text => text.Value.StartsWith("<script>", StringComparison.Ordinal));

        int curves = Elements(chart, "polyline").Count(line => line.Attribute("points").Value.Split(' ').Length > 4);
        Assert.InRange(curves, 3, 6);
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
