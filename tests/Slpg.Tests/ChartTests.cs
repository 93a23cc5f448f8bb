using System.Xml.Linq;
using OxyPlot;
using Slpg.Data.Export;
using Slpg.Pca.Scoring;

namespace Slpg.Tests;

public class ChartTests
{
    private const string Markup = "<b>&\u0001 ^{a}";

    [Fact]
    public void A_biplot_puts_rows_at_their_scores_on_one_scale()
    {
        Model model = Fit(Cov(Rows(Planted(50, 6, 2, 1))), 3, Each(2));
        Score At(params double[] scores) => new("", scores, 0, 0, false, [], []);

        var biplot = new Biplot(model, new Plane(2, 0), [At(0, 9, 0), At(0, 9, 3), At(1, 9, 0)]);
        XElement[] dots = Elements(biplot.ToSvg(), "ellipse");
        double Offset(int dot, string axis) => (double)dots[dot].Attribute(axis) - (double)dots[0].Attribute(axis);

        Assert.Equal(0, Offset(1, "cy"), 1);
        Assert.Equal(0, Offset(2, "cx"), 1);
        Assert.Equal(-3, Offset(1, "cx") / Offset(2, "cy"), 2);
    }

    [Fact]
    public void Labels_of_arrows_that_lie_on_each_other_do_not()
    {
        var area = new OxyRect(0, 0, 600, 500);
        ScreenPoint[] tips = [.. Enumerable.Range(0, 20).Select(k => new ScreenPoint(520 - k, 250))];
        var placer = new LabelPlacer(area, area.Center, tips);

        OxyRect[] boxes = [.. tips.Select(tip => placer.Place(tip, new OxySize(150, 14)).Box)];
        foreach (OxyRect box in boxes)
        {
            Assert.True(area.Contains(box.TopLeft) && area.Contains(box.BottomRight));
            Assert.Single(boxes, other => other.Intersect(box) is { Width: > 0, Height: > 0 });
        }
    }

    [Theory]
    [InlineData("b,A,,a,None,NA", "A:2 b:1 None:1 (no value):2")]
    [InlineData("10,9,10", "9:1 10:2")]
    [InlineData("a,b,b,c,c,d", "b:2 c:2 2 others:2")]
    [InlineData("0,0,0,0,0,0,1,2,3,4", "0:6 1:1 2 to 3:2 4:1")]
    public void Rows_are_grouped_by_answer_or_by_range(string cells, string groups)
    {
        Colouring.Group[] found = new Colouring("c", cells.Split(',')).Groups(3, _ => OxyColors.Red);
        Assert.Equal(groups, string.Join(' ', found.Select(group => $"{group.Name}:{group.Rows.Length}")));
    }

    [Fact]
    public void Markup_stays_text_in_every_chart()
    {
        DataSet data = Rows(Planted(50, 6, 2, 1));
        data.Variables[0] = Markup;
        Model model = Fit(Cov(data), 2, Each(6));
        Score[] scores = [new Scorer(model, 0.99).Score("", data.Values[0])];
        string[] charts =
        [
            new Biplot(model, Plane.First, scores) { Colouring = new(Markup, [Markup]) }.ToSvg(),
            new LoadingsChart(model, new HeatMap(model)).ToSvg(),
            new Sweep([new(Markup, Markup, 1, [2], HasFailed: true)], [Markup]) { Title = Markup }.ToSvg(),
        ];

        int Mentions(string svg) => Elements(svg, "text").Count(text => text.Value.Contains("<b>&"));
        Assert.Equal([3, 1, 4], charts.Select(Mentions));
    }

    [Fact]
    public void A_path_is_drawn_although_time_ran_out_for_a_level()
    {
        Covariance covariance = Cov(Rows(Planted(50, 6, 2, 1)));
        SparsityLevel Level(int count, double share) =>
            new()
            {
                Model = Fit(covariance, 2, Each(count)),
                CrossValidatedVariance = share,
                Recommended = count == 2,
            };

        string svg = new PathChart([Level(1, 0.3), Level(2, 0.5), Level(3, double.NaN)]).ToSvg();
        Assert.DoesNotContain("NaN", svg);
        Assert.Contains("Recommended: 4", svg);
    }

    private static XElement[] Elements(string svg, string name) =>
        [.. XDocument.Parse(svg).Descendants().Where(element => element.Name.LocalName == name)];
}
