using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Counts;

/// <summary>
/// Makes sparse columns exactly orthonormal in one pass, without new non-zeros: each is projected, on its own rows, off the
/// sparser ones. Unlike Gauss-Newton it cannot wander on a support that barely admits a solution.
/// </summary>
internal static class SparseGramSchmidt
{
    /// <summary>Works in place, with a buffer for each column. False if some column has nothing left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Apply(Tall x, double[][] columns)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            x.GetColumn(j, columns[j]);
        }

        int[][] supports = Array.ConvertAll(columns, Support);
        int[] order = new int[x.Columns];
        long[] keys = new long[x.Columns];
        for (int j = 0; j < order.Length; j++)
        {
            (order[j], keys[j]) = (j, ((long)supports[j].Length << 32) + j);
        }

        Array.Sort(keys, order);
        var basis = new List<double[]>();
        for (int step = 0; step < order.Length; step++)
        {
            int[] rows = supports[order[step]];
            basis.Clear();
            for (int earlier = 0; earlier < step; earlier++)
            {
                double[] other = Gather(columns[order[earlier]], rows);
                if (Orthonormalize(other, basis, 1e-13))
                {
                    basis.Add(other);
                }
            }

            double[] column = columns[order[step]],
                own = Gather(column, rows);
            if (!Orthonormalize(own, basis, 1e-6))
            {
                return false;
            }

            for (int k = 0; k < rows.Length; k++)
            {
                column[rows[k]] = Math.Abs(own[k]) > 1e-13 ? own[k] : 0;
            }

            x.SetColumn(order[step], column);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Support(double[] column)
    {
        int[] rows = new int[Simd.Best.CountNonZero(column)];
        for (int i = 0, k = 0; k < rows.Length; i++)
        {
            rows[k] = i;
            k += column[i] != 0 ? 1 : 0;
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Gather(double[] column, int[] rows)
    {
        double[] values = new double[rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            values[k] = column[rows[k]];
        }

        return values;
    }

    private static bool Orthonormalize(double[] vector, List<double[]> basis, double negligible)
    {
        double size = Math.Sqrt(Simd.Best.Dot(vector, vector)),
            left = size;
        for (int pass = 0; pass < 2 && size > 0 && basis.Count > 0 && (pass == 0 || left < size / 2); pass++)
        {
            foreach (double[] unit in basis)
            {
                Simd.Best.Combine(1, vector, -Simd.Best.Dot(vector, unit), unit, vector);
            }

            left = Math.Sqrt(Simd.Best.Dot(vector, vector));
        }

        if (!(left > negligible * size))
        {
            return false;
        }

        Simd.Best.Combine(1 / left, vector, 0, vector, vector);
        return true;
    }
}
