using System.Globalization;
using System.Text;
using Slpg.Data;

namespace Slpg.Tests;

/// <summary>Each option settles what the reader would refuse or get wrong without it.</summary>
public class ReadOptionTests
{
    [Fact]
    public void A_culture_or_a_later_cell_settles_the_decimal_mark()
    {
        const string Doubtful = "a,b\n\"845,380\",1\n\"1,612\",2\n";

        Assert.Equal(845380, Read(Doubtful, new() { Culture = new CultureInfo("en-US") }).Values[0][0]);
        Assert.Equal(845.38, Read(Doubtful, new() { Culture = new CultureInfo("de-DE") }).Values[0][0]);
        Assert.Equal(845380, Read(Doubtful + "7,2.5\n").Values[0][0]);
    }

    [Fact]
    public void The_header_can_be_promised_denied_or_skipped_to()
    {
        Assert.Equal(["7", "3"], Read("7,3\n1,2\n4,5\n", new() { HasHeader = true }).Variables);
        Assert.Equal(3, Read("2019,2020\n1,2\n4,5\n", new() { HasHeader = false }).Observations);
        Assert.Equal(["t", "a"], Read("Rate,1000\nChannels,2\nt,a\n1,2\n2,5\n", new() { Skip = 2 }).Variables);
    }

    [Fact]
    public void Numbers_and_words_can_stand_for_gaps()
    {
        DataSet data = Read("a,b\n1,2\n-200.0,4\n3,?\n5,6\n", new() { MissingValue = ["-200", "?"] });

        Assert.Equal([1, 2, 5, 6], data.Values.SelectMany(row => row));
    }

    [Fact]
    public void A_gap_can_be_an_error() =>
        Refused("MissingValue", () => Read("a,b\n1,\n1,2\n", new() { Missing = MissingPolicy.Error }), "line 2", "'b'");

    [Fact]
    public void Columns_and_the_label_are_chosen_by_name_in_any_case()
    {
        Assert.Equal(["7", "8"], Read("id,b\n7,2\n8,4\n", new() { Label = "ID" }).Labels);
        Assert.Equal(["c", "x[0]"], Read("x[0],b,c\n1,2,3\n3,4,5\n", new() { Property = ["c", "X[0]"] }).Variables);
        Refused("ColumnNotFound", () => Read("a,b\n1,2\n", new() { Property = ["z"] }), "'z'", "'a', 'b'");
    }

    [Fact]
    public void A_code_page_can_be_given()
    {
        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251);

        DataSet data = ReadBytes(cyrillic.GetBytes("Тип,b\n1,2\n"), new() { Encoding = cyrillic }).ToDataSet();

        Assert.Equal(["Тип", "b"], data.Variables);
    }

    [Fact]
    public void Variables_in_rows_are_transposed()
    {
        var transposed = new ReadOptions { Transpose = true };

        DataSet data = Read("gene\tabout\ts1\ts2\ts3\na\tkinase\t1.5\t2.25\t4\nb\tother\t20\t10\t50\n", transposed);

        Assert.Equal([1.5, 20, 2.25, 10, 4, 50], data.Values.SelectMany(row => row));
        Assert.Equal(["a", "b"], data.Variables);
        Assert.Equal(["s1", "s2", "s3"], data.Labels);
        Refused(
            "NotANumber",
            () => Read(",s1,s2,s3\na,1,2,3\nb,4,oops,6\nc,1,1,2\n", transposed),
            "line 3",
            "'b'",
            "oops"
        );
    }
}
