using Slpg.Kernels;

namespace Slpg.Operators;

/// <summary>Where loadings are not zero. Every list of variables is in ascending order.</summary>
internal static class Supports
{
    public static int[] Of(double[] column)
    {
        int[] places = new int[column.Length];
        return places[..Find(column, places)];
    }

    /// <summary>Lists the positions that are not zero, with room for all, and returns how many there are.</summary>
    public static int Find(ReadOnlySpan<double> column, Span<int> places) =>
        Simd.Best.FindBetween(column, double.Epsilon, double.PositiveInfinity, places);

    /// <summary>The variables that some component uses.</summary>
    public static int[] UsedRows(Tall x) => Of(Products.SquaredRowLengths(x));
}
