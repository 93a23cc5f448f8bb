using Slpg.Kernels;
using Slpg.Models;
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
    private List<SampledRow> rows = [];
    private FarthestRows? farthest;
    private long spacing = 2;
    private long count;

    public static RowSample Of(double[][] all, Design design)
    {
        var sample = new RowSample(all[0].Length);
        for (int k = 0; k < all.Length; k++)
        {
            sample.Add(all[k], design[k]);
        }

        return sample;
    }

    /// <summary>
    /// The rows that a covariance has, as they count in it, or null if it has none. Columns 2k and 2k + 1 are
    /// neighbours. For a wide covariance this is its own matrix, and not a copy.
    /// </summary>
    public static Tall? Weighed(Covariance covariance) =>
        covariance.PackedRows ?? (covariance.Sample is { } sample ? Weighed(covariance, sample.Even) : null);

    /// <summary>Some of a covariance's rows as columns: centred, scaled, and times the root of their weights.</summary>
    public static Tall Weighed(Covariance covariance, SampledRow[] some)
    {
        double mean = covariance.Mass.MeanWeight;
        return Scaled(covariance, some, k => some[k].Design.Weight / mean);
    }

    /// <summary>The same with other weights, or with none.</summary>
    public static Tall Scaled(Covariance covariance, SampledRow[] some, Func<int, double>? weight = null)
    {
        // A gap that is still there was filled with the mean in the fit.
        Tall rows = Standardizer.Of(covariance).ApplyToAll(some.Length, k => some[k].Values, weight);
        rows.Data.Replace(double.NaN, 0);
        return rows;
    }

    public void Add(ReadOnlySpan<double> row, RowDesign design)
    {
        if (rows.Count == capacity)
        {
            RankAfresh();
            KeepEveryOtherPair();
        }

        farthest?.Add(count, row, design);

        // The spacing is a power of two.
        if ((count & (spacing - 1)) < 2)
        {
            rows.Add(new SampledRow(count, row.ToArray(), design));
        }

        count++;
    }

    /// <summary>Rows 2k and 2k + 1 of these are neighbours.</summary>
    public double[][] ToArray() => [.. rows.Select(row => row.Values)];

    /// <summary>
    /// Hands the rows to their covariance, which may have only some of the <paramref name="columns"/>.
    /// </summary>
    public void GiveTo(Covariance covariance, int[]? columns = null)
    {
        Adjuster? adjuster = Adjuster.Of(covariance.Adjustment);
        SampledRow Prepared(SampledRow row)
        {
            double[] values = columns is null ? row.Values : Array.ConvertAll(columns, j => row.Values[j]);
            return row with { Values = adjuster?.Removed(values, row.Design.Covariates) ?? values };
        }

        covariance.Sample = new SampledRows([.. rows], farthest?.ToArray() ?? []).Select(Prepared);
    }

    /// <summary>Until the sample is first thinned it has every row, so the farthest need no watching before.</summary>
    private void RankAfresh()
    {
        bool hasEveryRow = farthest is null;
        farthest ??= new FarthestRows(width);
        farthest.Recenter(ToArray());
        for (int k = 0; hasEveryRow && k < rows.Count; k++)
        {
            farthest.Add(k, rows[k].Values, rows[k].Design);
        }
    }

    private void KeepEveryOtherPair()
    {
        rows = [.. rows.Where((_, index) => index / 2 % 2 == 0)];
        spacing *= 2;
    }
}
