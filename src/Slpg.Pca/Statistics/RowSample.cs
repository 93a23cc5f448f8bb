using Slpg.Kernels;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Statistics;

/// <summary>
/// Pairs of neighbouring rows, spread evenly over a stream of any length, and the few rows that lie farthest out, in
/// bounded memory. A model checks its assumptions on them.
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
    private FarthestRows? farthest;
    private long spacing = 2;
    private long count;

    public static RowSample Of(double[][] all)
    {
        var sample = new RowSample(all[0].Length);
        foreach (double[] row in all)
        {
            sample.Add(row);
        }

        return sample;
    }

    /// <summary>
    /// The rows that a covariance has, centred and scaled, or null if it has none. Columns 2k and 2k + 1 are
    /// neighbours.
    /// For a wide covariance this is its own matrix, and not a copy.
    /// </summary>
    public static Tall? Scaled(Covariance covariance)
    {
        if (covariance.PackedRows is { } own)
        {
            return own;
        }

        return covariance.Sample is { } sample ? Scaled(covariance, sample) : null;
    }

    /// <summary>Some of a covariance's rows, centred and scaled, as columns.</summary>
    public static Tall Scaled(Covariance covariance, double[][] some)
    {
        // A gap that is still there was filled with the mean in the fit.
        Tall rows = Standardizer.Of(covariance).ApplyToAll(some.Length, k => some[k]);
        rows.Data.Replace(double.NaN, 0);
        return rows;
    }

    public void Add(ReadOnlySpan<double> row)
    {
        if (rows.Count == capacity)
        {
            RankAfresh();
            KeepEveryOtherPair();
        }

        farthest?.Add(count, row);

        // The spacing is a power of two.
        if ((count & (spacing - 1)) < 2)
        {
            rows.Add(row.ToArray());
        }

        count++;
    }

    /// <summary>Rows 2k and 2k + 1 of these are neighbours.</summary>
    public double[][] ToArray() => [.. rows];

    /// <summary>
    /// Hands the rows to their covariance, which may have only some of the <paramref name="columns"/>.
    /// </summary>
    public void GiveTo(Covariance covariance, int[]? columns = null)
    {
        double[] Pick(double[] row) => columns is null ? row : Array.ConvertAll(columns, j => row[j]);

        covariance.Sample = Array.ConvertAll(ToArray(), Pick);
        covariance.Farthest = farthest?.ToDictionary().ToDictionary(row => row.Key, row => Pick(row.Value));
    }

    /// <summary>Until the sample is first thinned it has every row, so the farthest need no watching before.</summary>
    private void RankAfresh()
    {
        bool hasEveryRow = farthest is null;
        farthest ??= new FarthestRows(width);
        farthest.Recenter(rows);
        for (int k = 0; hasEveryRow && k < rows.Count; k++)
        {
            farthest.Add(k, rows[k]);
        }
    }

    private void KeepEveryOtherPair()
    {
        rows = [.. rows.Where((_, index) => index / 2 % 2 == 0)];
        spacing *= 2;
    }
}
