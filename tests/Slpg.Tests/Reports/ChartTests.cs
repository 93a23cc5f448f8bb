using System.Xml.Linq;
using OxyPlot;
using Slpg.Pca.Scoring;
using Slpg.Preparation;
using Slpg.Reports.Charts;
using Slpg.Reports.Traces;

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
    public void A_wild_row_is_counted_and_does_not_set_the_axes_of_a_biplot()
    {
        Model model = Fit(Cov(Rows(Planted(50, 6, 2, 1))), 2, Each(2));
        Score At(params double[] scores) => new("", scores, 0, 0, false, [], []);
        Score[] usual = [At(1, 0), At(0, 2), At(-1, 1), At(2, -1), At(9, 0)];
        string Draw(Score[] scores) => new Biplot(model, Plane.First, scores).ToSvg();
        string[] Dots(string svg) => [.. Elements(svg, "ellipse").Select(dot => dot.ToString())];

        string withWildRow = Draw([.. usual, At(1, 1), At(0, 1), At(1, 0), At(0, -500)]);
        Assert.Equal(Dots(Draw([.. usual, At(1, 1), At(0, 1), At(1, 0)])), Dots(withWildRow));
        Assert.Contains("Too far out to draw: 1 row", withWildRow);
    }

    [Fact]
    public void A_row_with_gaps_is_measured_against_its_own_limits()
    {
        var gappy = new Score("gappy", [0, 0], 2, 12, true, [], ["x"]) { OwnLimits = (4, 8) };
        var whole = new Score("whole", [0, 0], 2, 20, true, [], []);

        ScoredRows.Outlier[] worst = new ScoredRows([whole, gappy], (10, 16), 0.99).Worst;
        Assert.Equal([(0.5, 1.5), (0.2, 1.25)], worst.Select(row => (row.TSquared, row.Residual)));
    }

    [Fact]
    public void Answers_on_a_scale_are_grouped_in_its_order()
    {
        var scale = AnswerScale.InOrder(["None", "Some", "Most", "All"]);
        var colouring = new Colouring("c", ["all", "Some", "Don't know", "None", null, "All"]) { Scale = scale };

        Colouring.Group[] found = colouring.Groups(3, _ => OxyColors.Red);
        Assert.Equal(["None", "Some", "All", "(no value)"], found.Select(group => group.Name));
        Assert.Equal(
            [
                [3],
                [1],
                [0, 5],
                [2, 4],
            ],
            found.Select(group => group.Rows)
        );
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
            new PanelChart([new(Markup, Markup, 1, [2], HasFailed: true)], [Markup]) { Title = Markup }.ToSvg(),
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
