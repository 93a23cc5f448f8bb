using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Statistics;

/// <summary>Where loadings are not zero. Every list of variables is in ascending order.</summary>
internal static class Supports
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Of(double[] column)
    {
        int[] rows = new int[Simd.Best.CountNonZero(column)];
        int found = 0;
        for (int i = 0; found < rows.Length; i++)
        {
            // Writing every time avoids a branch that the processor cannot predict.
            rows[found] = i;
            found += column[i] != 0 ? 1 : 0;
        }

        return rows;
    }

    /// <summary>The variables that some component uses.</summary>
    public static int[] UsedRows(Tall x) => Of(Products.SquaredRowLengths(x));

    /// <summary>The number of non-zeros in one component.</summary>
    public static int Size(Tall x, int component) => Simd.Best.CountNonZero(x.Column(component));
}
