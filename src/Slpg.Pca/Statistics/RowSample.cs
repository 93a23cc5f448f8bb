namespace Slpg.Pca.Statistics;

/// <summary>
/// Pairs of neighbouring rows, spread evenly over a stream of any length, in bounded memory. A model checks its
/// assumptions on them.
/// </summary>
internal sealed class RowSample(int width)
{
    /// <summary>Enough rows to tell 2% of outliers from 1%.</summary>
    private const int MostPairs = 1024;

    /// <summary>Wide rows are fewer, so that the sample stays under 8 MB, but never too few to tell anything.</summary>
    private const int MostCells = 1_000_000;
    private const int LeastPairs = 64;

    private readonly int capacity = 2 * Math.Clamp(MostCells / 2 / Math.Max(width, 1), LeastPairs, MostPairs);
    private List<double[]> rows = [];
    private long spacing = 2;
    private long count;

    public static double[][] Of(double[][] all)
    {
        var sample = new RowSample(all[0].Length);
        foreach (double[] row in all)
        {
            sample.Add(row);
        }

        return sample.ToArray();
    }

    public void Add(ReadOnlySpan<double> row)
    {
        if (rows.Count == capacity)
        {
            KeepEveryOtherPair();
        }

        // The spacing is a power of two.
        if ((count & (spacing - 1)) < 2)
        {
            rows.Add(row.ToArray());
        }

        count++;
    }

    /// <summary>Rows 2k and 2k + 1 of these are neighbours.</summary>
    public double[][] ToArray() => [.. rows];

    private void KeepEveryOtherPair()
    {
        rows = [.. rows.Where((_, index) => index / 2 % 2 == 0)];
        spacing *= 2;
    }
}
