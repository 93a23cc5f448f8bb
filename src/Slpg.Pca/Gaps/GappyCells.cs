using Slpg.Kernels;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Gaps;

/// <summary>Rows with gaps, standardised by the values that each variable has, and with zeros at the gaps.</summary>
internal sealed class GappyCells
{
    public GappyCells(double[][] rows, Standardizer units)
    {
        int width = rows[0].Length;
        Values = new Tall(rows.Length, width);
        GapsOfRow = new int[rows.Length][];
        SumsOfSquares = new double[width];
        double[] scaled = new double[width];
        var gaps = new List<int>();
        for (int k = 0; k < rows.Length; k++)
        {
            Session.ThrowIfCancelled();
            units.Apply(rows[k], scaled);
            gaps.Clear();
            for (int j = 0; j < width; j++)
            {
                if (double.IsNaN(rows[k][j]))
                {
                    gaps.Add(j);
                    scaled[j] = 0;
                }

                SumsOfSquares[j] += scaled[j] * scaled[j];
            }

            Values.SetRow(k, scaled);
            GapsOfRow[k] = [.. gaps];
        }
    }

    public Tall Values { get; }

    public int[][] GapsOfRow { get; }

    /// <summary>Each variable's sum of squared values.</summary>
    public double[] SumsOfSquares { get; }

    public static bool HasGap(double[] row) => double.IsNaN(Simd.Best.SumAbs(row));

    /// <summary>The mean and standard deviation of each variable's values. A constant has a scale of zero.</summary>
    public static Standardizer UnitsOf(string[] variables, double[][] rows)
    {
        int width = variables.Length;

        // Measured from the first value, so that a large offset costs no digits and a constant is exact.
        double[] origin = new double[width];
        double[] sums = new double[width];
        double[] squares = new double[width];
        int[] counts = new int[width];
        foreach (double[] row in rows)
        {
            Session.ThrowIfCancelled();
            for (int j = 0; j < width; j++)
            {
                if (double.IsNaN(row[j]))
                {
                    continue;
                }

                origin[j] = counts[j] == 0 ? row[j] : origin[j];
                double value = row[j] - origin[j];
                sums[j] += value;
                squares[j] += value * value;
                counts[j]++;
            }
        }

        var units = new Standardizer(origin, new double[width]);
        for (int j = 0; j < width; j++)
        {
            int count = Math.Max(counts[j], 1);
            double shift = sums[j] / count;
            double variance = Math.Max((squares[j] / count) - (shift * shift), 0);
            units.Center[j] += shift;
            double scale = Standardizer.ScaleFor(variables[j], units.Center[j], variance, new(true, true));
            units.Scale[j] = variance > 0 ? scale : 0;
        }

        return units;
    }
}
