using System.Text;
using Slpg.Data;

namespace Slpg.Tests;

/// <summary>What becomes of rows and columns with gaps.</summary>
public class GapTests
{
    private const int RowCount = 5000;
    private const double Offset = 1e6;

    private static readonly Matrix Values = Gaussian(RowCount, 4, 1) + Offset;
    private static readonly int[] AllRows = [.. Enumerable.Range(0, RowCount)];

    [Theory]
    [InlineData(MissingPolicy.DropRow, true)]
    [InlineData(MissingPolicy.DropRow, false)]
    [InlineData(MissingPolicy.Mean, true)]
    [InlineData(MissingPolicy.Mean, false)]
    public void Streaming_with_gaps_gives_what_holding_the_rows_gives(MissingPolicy policy, bool keepRows)
    {
        int[] columns = [0, 1, 2];
        double[] means = Array.ConvertAll(columns, MeanOfKnown);
        IEnumerable<int> kept = AllRows.Where(i => policy == MissingPolicy.Mean || !columns.Any(j => IsGap(i, j)));
        double[][] rows = [.. kept.Select(i => Array.ConvertAll(columns, j => IsGap(i, j) ? means[j] : Values[i, j]))];

        Covariance covariance = ReadBytes(GappyFile(), new() { Missing = policy }, keepRows).ToCovariance(new(true));

        Assert.Equal(rows.Length, covariance.Observations);
        Assert.Equal(RowCount - rows.Length, covariance.LeftOut.Count(item => item.Kind == "Row"));
        Assert.Equal("d", Assert.Single(covariance.LeftOut, item => item.Kind == "Column").Name);
        Near(TwoPassCovariance(rows.ToOracle()), covariance.Values.ToOracle(), 1e-9);
    }

    [Fact]
    public void Short_lived_columns_are_dropped_and_a_blank_first_sample_costs_only_its_row()
    {
        string Row(int k) => $"t{k},{k},{(k == 0 ? "" : k * k)},{(k is 4 or 5 ? 7 : "")},{(k > 8 ? 1 : "")}";
        string text = "time,a,rate,job1,job2\n" + Lines(12, Row);
        Refused("TooManyIncompleteRows", () => Read(text), "-Missing DropColumn");

        DataSet data = Read(text, new() { Missing = MissingPolicy.DropColumn });

        Assert.Equal(["a", "rate"], data.Variables);
        Assert.Equal(Enumerable.Range(1, 11).Select(k => $"t{k}"), data.Labels);
        Assert.Equal(["job1", "job2", "line 2"], data.LeftOut.Select(item => item.Name.Split(" of ")[0]));
        Assert.Equal("10 gaps", data.LeftOut[0].Reason);
    }

    [Fact]
    public void Dropping_columns_keeps_one_whose_few_gaps_cost_less_than_it_gives()
    {
        var options = new ReadOptions { Missing = MissingPolicy.DropColumn };

        Covariance covariance = ReadBytes(GappyFile(), options, keepRows: false).ToCovariance(new(true));

        // Without b, 86% of the rows have two variables. With it, 60% have three.
        Assert.Equal(["a", "b", "c"], covariance.Variables);
        Assert.Equal(AllRows.Count(i => !IsGap(i, 1) && !IsGap(i, 2)), covariance.Observations);
    }

    [Theory]
    [InlineData("-200", true)]
    [InlineData("-9999", true)]
    [InlineData("-999.9", true)]
    [InlineData("9999", true)]
    [InlineData("99", false)]
    [InlineData("-250", false)]
    public void A_customary_code_far_from_the_rest_warns_wherever_it_first_comes(string code, bool warns)
    {
        string text = "a,b\n" + Lines(1500, k => $"{k % 7}.5,{(k is 1200 or 1300 ? code : 20 + (k % 60))}");

        Assert.Equal(warns, Training(text).Warnings.Any(warning => warning.Contains($"-MissingValue {code}")));
        Assert.Equal(1498, Read(text, new() { MissingValue = [code] }).Observations);
    }

    /// <summary>Column b has its first value after the sample and after folding has begun. Column d has none.</summary>
    private static bool IsGap(int row, int column) =>
        column switch
        {
            1 => row < 1500,
            2 => row % 7 == 0,
            _ => column == 3,
        };

    private static double MeanOfKnown(int column) =>
        Offset + AllRows.Where(i => !IsGap(i, column)).Average(i => Values[i, column] - Offset);

    private static byte[] GappyFile()
    {
        static string Cell(int i, int j) => IsGap(i, j) ? "" : FormattableString.Invariant($"{Values[i, j]}");

        IEnumerable<string> lines = AllRows.Select(i => $"{Cell(i, 0)},{Cell(i, 1)},{Cell(i, 2)},{Cell(i, 3)}\n");
        return Encoding.UTF8.GetBytes("a,b,c,d\n" + string.Concat(lines));
    }
}
