using System.Text;
using System.Xml.Linq;
using Slpg.Data.Export;
using Slpg.Data.Storage;
using Slpg.Pca.Scoring;
using Slpg.Pca.Statistics;

namespace Slpg.Tests;

public class StorageTests
{
    private const string Hostile = "<script>alert('x')</script> & \"q\" ^{a}";

    private static byte[] Bytes(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    private static Model ReadModel(string json) => WithFile(Encoding.UTF8.GetBytes(json), JsonFormat.Model.Read<Model>);

    private static Covariance ReadCovariance(byte[] content) =>
        WithFile(content, path => CovarianceFile.Read(path, new()));

    [Theory, InlineData(80, 12), InlineData(20, 60)]
    public void A_model_and_a_covariance_come_back_bit_for_bit(int rows, int variables)
    {
        Covariance covariance = Cov(Rows(Planted(rows, variables, 3, 1)));
        Model model = Fit(covariance, 3, L1(0.05));
        byte[] saved = Bytes(stream => JsonFormat.Model.Write(stream, model));
        Model read = ReadModel(Encoding.UTF8.GetString(saved));
        Assert.Equal(saved, Bytes(stream => JsonFormat.Model.Write(stream, read)));
        Assert.Equal(model.Loadings, read.Loadings);
        Assert.Equal(model.Trace, read.Trace);
        Assert.Equal(new Scorer(model, 0.99).Limits, new Scorer(read, 0.99).Limits);

        Covariance again = ReadCovariance(Bytes(stream => JsonFormat.Covariance.Write(stream, covariance)));
        Assert.Equal((covariance.GetType(), true, rows), (again.GetType(), again.Standardized, again.Observations));
        Assert.Equal(model.Loadings, Fit(again, 3, L1(0.05)).Loadings);
    }

    // These files were written by the first release. They must open in every later one, so they are never regenerated.
    [Fact]
    public void Version_1_files_open()
    {
        Model model = JsonFormat.Model.Read<Model>(Sample("model-v1.json"));
        Score score = new Scorer(model, 0.99).Score("", Load("wine.csv").Values[121]);
        Assert.Equal(0.52246, model.ExplainedVariance, 1e-5);
        Assert.Equal((true, 12, 178L), (score.IsOutlier, model.NonZero, model.Observations));
        Near(Cov(Load("wine.csv")).Values, CovarianceFile.Read(Sample("covariance-v1.json"), new()).Values, 1e-14);
        Near(
            [
                [0.5, -1, 0],
                [-1, 2, 0],
                [0, 0, 0],
            ],
            CovarianceFile.Read(Sample("wide-covariance-v1.json"), new()).Values,
            1e-14
        );
        Near(Cov(Load("wine.csv")).Values, CovarianceFile.Read(Sample("covariance-v1.csv"), new()).Values, 1e-14);
    }

    [Fact]
    public void A_truncated_foreign_newer_or_edited_file_is_refused()
    {
        string json = File.ReadAllText(Sample("model-v1.json"));
        Assert.All(new[] { 0, 1, json.Length / 2, json.Length - 3 }, length =>
            Refused("DamagedFile", () => ReadModel(json[..length]), "cut short")
        );
        Refused("ForeignFile", () => ReadModel("a,b\n1,2"), "not JSON");
        Refused("ForeignFile", () => ReadModel("[1]"), "another program");
        Refused("ForeignFile", () => ReadModel(File.ReadAllText(Sample("covariance-v1.json"))), "SlpgPS.Covariance");
        Refused(
            "NewerFile",
            () => ReadModel(json.Replace("\"FormatVersion\": 1", "\"FormatVersion\": 2")),
            "version 2",
            "Update"
        );
        Refused("DamagedFile", () => ReadModel(json.Replace("\"Scale\"", "\"Other\"")), "Scale is missing");
        Refused("DamagedFile", () => ReadModel(json.Replace("\"Center\": [", "\"Center\": [1,")), "Center");
    }

    [Fact]
    public void A_covariance_table_may_be_reordered_unlabelled_or_a_triangle()
    {
        Assert.All(
            new[]
            {
                ",a,b\nb,1,9\na,4,1\n",
                "a;b\n4;1\n1;9\n",
                "x,a,b\na,4,\nb,1,9\n",
                "4,1\n1,9",
                ",0.5,2\n0.5,4,1\n2,1,9\n",
            },
            text =>
                Assert.Equal(
                    [
                        [4, 1],
                        [1, 9],
                    ],
                    ReadCovariance(Encoding.UTF8.GetBytes(text)).Values
                )
        );
        Refused("NotSquare", () => ReadCovariance("a,b\n1,2\n3,4\n5,6\n"u8.ToArray()), "New-CovarianceMatrix");
        Refused("NotFinite", () => ReadCovariance(",a,b\na,NaN,1\nb,1,9\n"u8.ToArray()), "line 2");
        Refused("LabelsDiffer", () => ReadCovariance(",a,b\na,4,1\nz,1,9\n"u8.ToArray()), "'b'");
    }

    [Fact]
    public void Names_stay_text_in_a_spreadsheet_and_come_back()
    {
        string[] names = ["=1+1", "+a", "-b", "@c"];
        byte[] csv = Bytes(stream =>
            CovarianceFile.WriteCsv(stream, GivenCovariance.From(names, Matrix.Identity(4), "M"))
        );
        Assert.StartsWith(
            ",\"'=1+1\",\"'+a\",\"'-b\",\"'@c\"\r\n\"'=1+1\",1,0",
            Encoding.UTF8.GetString(csv),
            StringComparison.Ordinal
        );
        Assert.Equal(names, ReadCovariance(csv).Variables);
    }

    [Fact]
    public void Markup_stays_text_in_a_report_and_a_chart()
    {
        DataSet data = Rows(Planted(50, 6, 2, 1));
        data.Variables[0] = Hostile;
        Model model = Fit(Cov(data), 2, L1(0.01));
        var scorer = new Scorer(model, 0.99);
        string page = Report.Render(
            model,
            Hostile,
            new ScoredRows(
                [scorer.Score(Hostile, [99, 0, 0, 0, 0, 0]), scorer.Score(Hostile, [double.NaN, 0, 0, 0, 0, 0])],
                scorer.Limits,
                0.99
            )
        );
        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
        Assert.Contains("&lt;script&gt;alert(&#39;x&#39;)", page, StringComparison.Ordinal);
        var chart = XDocument.Parse(
            Charts.Trace(
                [new("<b>&\u0001", model.Trace), new("other", model.Trace[..1])],
                Enum.GetValues<TraceMeasure>(),
                Hostile
            )
        );
        Assert.Contains(chart.Descendants(), element =>
            element.Name.LocalName == "text" && element.Value.StartsWith("<script>", StringComparison.Ordinal)
        );
        Assert.InRange(
            chart
                .Descendants()
                .Count(element =>
                    element.Name.LocalName == "polyline" && element.Attribute("points").Value.Split(' ').Length > 4
                ),
            3,
            6
        );
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "model.json");
        File.WriteAllText(path, "old");
        Assert.Throws<SlpgException>(() => AtomicFile.Write(path, true, stream =>
            {
                stream.WriteByte(1);
                throw new IOException("The disk is full.");
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
        folder.Delete(true);
    }
}
