using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Counts;

/// <summary>
/// Makes sparse columns exactly orthonormal in one pass, without new non-zeros: each is projected, on its own rows, off
/// the sparser ones. Unlike Gauss-Newton it cannot wander on a support that barely admits a solution.
/// </summary>
internal static class SparseGramSchmidt
{
    /// <summary>What a projection leaves of a unit vector below this size is rounding, and counts as zero.</summary>
    private const double Rounding = 1e-13;

    /// <summary>A column with less than this share of its length left has lost its direction.</summary>
    private const double LeastShareLeft = 1e-6;

    /// <summary>Works in place, with a buffer for each column. False if some column has nothing left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Apply(Tall x, double[][] columns)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            x.GetColumn(j, columns[j]);
        }

        int[][] supports = Array.ConvertAll(columns, Supports.Of);
        int[] order = SparsestFirst(supports);
        for (int step = 0; step < order.Length; step++)
        {
            int j = order[step];
            List<double[]> basis = BasisOn(supports[j], columns, order.AsSpan(0, step));
            double[] values = Gather(columns[j], supports[j]);
            if (!Orthonormalize(values, basis, LeastShareLeft))
            {
                return false;
            }

            Scatter(values, supports[j], columns[j]);
            x.SetColumn(j, columns[j]);
        }

        return true;
    }

    private static int[] SparsestFirst(int[][] supports)
    {
        int[] order = new int[supports.Length];
        long[] keys = new long[supports.Length];
        for (int j = 0; j < order.Length; j++)
        {
            // The sort is not stable, so the column's number settles ties.
            keys[j] = ((long)supports[j].Length * order.Length) + j;
            order[j] = j;
        }

        Array.Sort(keys, order);
        return order;
    }

    /// <summary>An orthonormal basis for what some of the columns have on the given rows.</summary>
    private static List<double[]> BasisOn(int[] rows, double[][] columns, ReadOnlySpan<int> chosen)
    {
        var basis = new List<double[]>();
        foreach (int j in chosen)
        {
            double[] values = Gather(columns[j], rows);
            bool isIndependent = Orthonormalize(values, basis, Rounding);
            if (isIndependent)
            {
                basis.Add(values);
            }
        }

        return basis;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(double[] values, int[] rows, double[] column)
    {
        for (int k = 0; k < rows.Length; k++)
        {
            column[rows[k]] = Math.Abs(values[k]) > Rounding ? values[k] : 0;
        }
    }

    /// <summary>Works in place. False if no more than the given share of the vector's length is left.</summary>
    private static bool Orthonormalize(double[] vector, List<double[]> basis, double leastShare)
    {
        double length = Length(vector);
        double left = length;
        if (length > 0 && basis.Count > 0)
        {
            left = ProjectOff(vector, basis);

            // Cancellation spoils a projection that removes most of a vector, and a second one mends it.
            if (left < length / 2)
            {
                left = ProjectOff(vector, basis);
            }
        }

        bool hasDirection = left > leastShare * length;
        if (hasDirection)
        {
            Simd.Best.Combine(1 / left, vector, 0, vector, vector);
        }

        return hasDirection;
    }

    /// <summary>Works in place, and returns the length that is left.</summary>
    private static double ProjectOff(double[] vector, List<double[]> basis)
    {
        foreach (double[] unit in basis)
        {
            Simd.Best.Combine(1, vector, -Simd.Best.Dot(vector, unit), unit, vector);
        }

        return Length(vector);
    }

    private static double Length(double[] vector) => Math.Sqrt(Simd.Best.Dot(vector, vector));
}
