using System.Text;
using CsCheck;
using Slpg.Pca.Statistics;
using Slpg.Storage.Formats;

namespace Slpg.Tests;

public class CovarianceCsvTests
{
    private static readonly string[] AwkwardNames =
    [
        .. "=1+1 '=1+1 ''=1+1 ' +a -5 @c 2.5 1 2 2020 1,234 NA NaN true Total #TYPE sep=; a;b;c x\"y {x} é".Split(' '),
        " padded ",
        "two\nlines",
        "\ttab",
        "19 ms",
    ];

    [Theory]
    [InlineData(",a,b\nb,1,9\na,4,1\n")]
    [InlineData(", a, b\na, 4, 1\nb, 1, 9\n")]
    [InlineData("a;b\n4;1\n1;9\n")]
    [InlineData("x,a,b\na,4,\nb,1,9\n")]
    [InlineData("4,1\n1,9")]
    [InlineData(",0.5,2\n0.5,4,1\n2,1,9\n")]
    [InlineData(",a,A\na,4,1\nA,1,9\n")]
    [InlineData(",=a,'=a\n=a,4,1\n'=a,1,9\n")]
    public void A_table_may_be_reordered_unlabelled_a_triangle_or_repeat_a_name(string text)
    {
        Covariance covariance = ReadTable(text);
        Assert.Equal([4, 1, 1, 9], covariance.Values.SelectMany(row => row));
        Assert.Equal(2, covariance.Variables.Distinct(StringComparer.OrdinalIgnoreCase).Count());
    }

    [Theory]
    [InlineData("a,b\n1,2\n3,4\n5,6\n", "NotSquare", "New-CovarianceMatrix")]
    [InlineData(",a,b\na,4,1\nb,1", "NotSquare", "cut short")]
    [InlineData(",a,b\na,NaN,1\nb,1,9\n", "NotFinite", "line 2")]
    [InlineData(",a,b\na,4,1\nz,1,9\n", "LabelsDiffer", "'b'")]
    public void A_table_that_is_no_covariance_is_refused(string text, string id, string says) =>
        Refused(id, () => ReadTable(text), says);

    [Fact]
    public void Names_stay_text_in_a_spreadsheet()
    {
        string csv = ToCsv(["=1+1", "+a", "-b", "@c"], Matrix.Identity(4));
        Assert.StartsWith(",\"'=1+1\",\"'+a\",\"'-b\",\"'@c\"\r\n\"'=1+1\",1,0", csv, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_names_come_back_with_their_matrix()
    {
        var cases = Gen.Select(Gen.Shuffle(AwkwardNames, 1, 5), Gen.Int);
        ForAll(cases, 150, given =>
        {
            (string[] names, int seed) = given;
            double[][] values = Cov(Rows(Gaussian(9, names.Length, seed))).Values;

            Covariance read = ReadTable(ToCsv(names, new Matrix(values)));
            Assert.Equal(names, read.Variables);
            Assert.Equal(values, read.Values);
        });
    }

    private static string ToCsv(string[] names, Matrix matrix) =>
        Saved.Text(stream => CovarianceFile.WriteCsv(stream, GivenCovariance.From(names, matrix, "The matrix")));

    private static Covariance ReadTable(string text) =>
        WithFile(Encoding.UTF8.GetBytes(text), path => CovarianceFile.Read(path, new()));
}
