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
