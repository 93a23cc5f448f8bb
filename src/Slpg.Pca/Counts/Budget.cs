using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Counts;

/// <summary>How many non-zeros are allowed: in each component, or with no <paramref name="Each"/>, in all together.</summary>
internal sealed record Budget(int Total, int[]? Each = null)
{
    public static Budget PerComponent(int[] counts) => new(counts.Sum(), counts);

    public Budget EvenlySplit(int components) =>
        PerComponent([.. Enumerable.Range(0, components).Select(j => (Total + components - 1 - j) / components)]);

    /// <summary>This budget times a factor, within what a matrix of the given shape holds.</summary>
    public Budget Widened(double factor, Tall shape) =>
        Each is null
            ? new((int)Math.Min(Total * factor, (double)shape.Rows * shape.Columns))
            : PerComponent(Array.ConvertAll(Each, count => (int)Math.Min(count * factor, shape.Rows)));

    /// <summary>A copy of X with its columns in an order that the budget allows, or null if there is none.</summary>
    public Tall? Seat(Tall x)
    {
        int[] used = Array.ConvertAll(x.ToColumns(), column => Simd.Best.CountNonZero(column));
        int[] columns = [.. Enumerable.Range(0, used.Length).OrderBy(j => used[j])],
            seats = [.. Enumerable.Range(0, used.Length).OrderBy(j => Each?[j])];
        return used.Sum() > Total || columns.Zip(seats).Any(pair => used[pair.First] > Each?[pair.Second])
            ? null
            : x.SelectColumns(Enumerable.Range(0, used.Length).Select(seat => columns[Array.IndexOf(seats, seat)]));
    }

    /// <summary>Zeroes all but the largest entries that the budget allows. Every column keeps at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Truncate(Tall y, double[] column)
    {
        if (Each is null)
        {
            Span<double> all = y.Data;
            int[] kept = Selection.Largest(all, Total);
            bool[] served = new bool[y.Columns];
            foreach (int at in kept)
            {
                served[at / Tall.PanelRows % y.Columns] |= all[at] != 0;
            }

            if (served.Contains(false))
            {
                Per(y, column).Truncate(y, column);
            }
            else
            {
                KeepOnly(all, kept);
            }

            return;
        }

        for (int j = 0; j < y.Columns; j++)
        {
            y.GetColumn(j, column);
            KeepOnly(column, Selection.Largest(column, Each[j]));
            y.SetColumn(j, column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void KeepOnly(Span<double> values, int[] places)
    {
        int next = 0;
        foreach (int at in places)
        {
            values[next..at].Clear();
            next = at + 1;
        }

        values[next..].Clear();
    }

    /// <summary>The split of a total in which each column gets its largest entry and the rest go by size.</summary>
    private Budget Per(Tall y, double[] column)
    {
        Tall rest = y.Clone();
        int[] counts = new int[y.Columns];
        for (int j = 0; j < y.Columns; j++)
        {
            y.GetColumn(j, column);
            (rest[Selection.Largest(column, 1)[0], j], counts[j]) = (0, 1);
        }

        foreach (int at in Selection.Largest(rest.Data, Total - y.Columns))
        {
            counts[at / Tall.PanelRows % y.Columns]++;
        }

        return PerComponent(counts);
    }
}
