using Slpg.Kernels;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Robust;

/// <summary>
/// Rows measured in ways that bad rows cannot bend: from the variables' medians, in their robust spreads, and along the
/// leading directions of the rows cut to one length (Locantore and others, 1999). A group of bad rows either makes one
/// of those directions, and stands out in its scores, or does not, and stands out in its residuals.
/// </summary>
internal sealed class RobustRows
{
    /// <summary>So many rows give a median, a spread or a direction closely enough.</summary>
    public const int MostRowsConsulted = 4000;

    /// <summary>The cells that are summed to show a row that is wild in a few variables of many.</summary>
    private const int PeakCells = 5;

    /// <summary>A group stands out less among more directions, and each direction needs several rows.</summary>
    private const int MostDirections = 10;
    private const int LeastDirections = 4;
    private const int RowsPerDirection = 10;

    /// <summary>Values are cut off at so many spreads, which is wild by any measure and safe to square.</summary>
    private const double Farthest = 1e5;

    private readonly Tall scaled;

    public RobustRows(double[][] rows)
    {
        int[] consulted = EvenSample.Of(rows.Length, MostRowsConsulted);
        Standardizer units = UnitsOf(Array.ConvertAll(consulted, k => rows[k]));
        Width = units.Scale.Count(spread => spread > 0);
        scaled = new Tall(rows.Length, units.Scale.Length);
        Peaks = new double[rows.Length];
        double[] row = new double[scaled.Columns];
        for (int k = 0; k < rows.Length; k++)
        {
            Session.ThrowIfCancelled();
            units.Apply(rows[k], row);
            Peaks[k] = Tidy(row);
            scaled.SetRow(k, row);
        }

        Lengths = Products.SquaredRowLengths(scaled);
        int directions = Math.Clamp(rows.Length / RowsPerDirection, LeastDirections, MostDirections);
        int rank = Math.Clamp(Width, 1, directions);
        Scores = scaled.Times(RoughSubspace.Of(OfUnitLength(consulted), rank));
        Residuals = [.. Lengths.Zip(Products.SquaredRowLengths(Scores), (whole, along) => Math.Max(whole - along, 0))];
    }

    /// <summary>The number of variables that vary.</summary>
    public int Width { get; }

    /// <summary>Each row's squared distance from the medians.</summary>
    public double[] Lengths { get; }

    /// <summary>Each row's place along the leading directions.</summary>
    public Tall Scores { get; }

    /// <summary>Each row's squared distance from those directions.</summary>
    public double[] Residuals { get; }

    /// <summary>The sum of each row's few largest squares.</summary>
    public double[] Peaks { get; }

    /// <summary>For each of some rows, the other row that lies most nearly in its direction from the medians.</summary>
    public int[] NearestInDirection(int[] asked, int[] among)
    {
        double[][] cosines = OfUnitLength(among).Times(OfUnitLength(asked).ToMatrix().Transpose()).ToColumns();
        int Nearest(int row, int k) =>
            among[
                Enumerable.Range(0, among.Length).Where(place => among[place] != row).MaxBy(place => cosines[k][place])
            ];
        return [.. asked.Select(Nearest)];
    }

    private static Standardizer UnitsOf(double[][] rows)
    {
        int width = rows[0].Length;
        var units = new Standardizer(new double[width], new double[width]);
        Workers.For(width, j =>
        {
            Session.ThrowIfCancelled();
            double[] values = new double[rows.Length];
            int count = 0;
            foreach (double[] row in rows)
            {
                values[count] = row[j];
                count += double.IsNaN(row[j]) ? 0 : 1;
            }

            (units.Center[j], units.Scale[j]) = Medians.CenterAndSpread(count < rows.Length ? values[..count] : values);
        });
        return units;
    }

    /// <summary>Puts zeros at the gaps, stretches the rest to make up for them, and returns the row's peak.</summary>
    private static double Tidy(double[] row)
    {
        // The largest squares so far, in ascending order.
        Span<double> largest = stackalloc double[PeakCells];
        int gaps = 0;
        for (int j = 0; j < row.Length; j++)
        {
            gaps += double.IsNaN(row[j]) ? 1 : 0;
            row[j] = double.IsNaN(row[j]) ? 0 : Math.Clamp(row[j], -Farthest, Farthest);
            if (row[j] * row[j] > largest[0])
            {
                largest[0] = row[j] * row[j];
                largest.Sort();
            }
        }

        Simd.Best.Combine(Math.Sqrt(row.Length / Math.Max(row.Length - gaps, 1.0)), row, 0, row, row);
        return Simd.Best.SumAbs(largest);
    }

    private Tall OfUnitLength(int[] chosen)
    {
        Tall rows = scaled.SelectRows(chosen);
        double[] factors = new double[rows.All.Rows];
        for (int k = 0; k < chosen.Length; k++)
        {
            factors[k] = Lengths[chosen[k]] > 0 ? 1 / Math.Sqrt(Lengths[chosen[k]]) : 0;
        }

        Simd.Best.ScaleRows(factors, rows, rows, rows.All);
        return rows;
    }
}
