using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Problems;

/// <summary>How many non-zeros are allowed.</summary>
/// <param name="Total">The most in all components together.</param>
/// <param name="Each">The most in each component, or null if the total can be shared out freely.</param>
internal sealed record Budget(int Total, int[]? Each = null)
{
    public static Budget PerComponent(int[] counts) => new(counts.Sum(), counts);

    /// <summary>Equal shares of the total. The first components get what is left over.</summary>
    public Budget EvenlySplit(int components) =>
        PerComponent([.. Enumerable.Range(0, components).Select(j => (Total + components - 1 - j) / components)]);

    /// <summary>
    /// This budget times a factor, from one entry per column to all that a matrix of this shape holds.
    /// </summary>
    public Budget Times(double factor, SparseColumns shape)
    {
        if (Each is null)
        {
            return new Budget((int)Math.Clamp(Total * factor, shape.Columns, (double)shape.Rows * shape.Columns));
        }

        return PerComponent(Array.ConvertAll(Each, count => (int)Math.Clamp(count * factor, 1, shape.Rows)));
    }

    /// <summary>Whether a component may have so many non-zeros, if the total allows it.</summary>
    public bool Allows(int component, int count) => Each is null || count <= Each[component];

    /// <summary>X with its columns in an order that the budget allows, or null if there is none.</summary>
    public SparseColumns? Seat(SparseColumns x)
    {
        int[] components = [.. Enumerable.Range(0, x.Columns)];
        int[] sizes = Array.ConvertAll(components, j => x[j].Count);
        if (sizes.Sum() > Total)
        {
            return null;
        }

        // If any order fits, then so does the one that gives the sparsest column the smallest count.
        int[] columnsBySize = [.. components.OrderBy(j => sizes[j])];
        int[] seatsBySize = [.. components.OrderBy(j => Each?[j])];
        int[] occupants = new int[x.Columns];
        foreach ((int column, int seat) in columnsBySize.Zip(seatsBySize))
        {
            if (!Allows(seat, sizes[column]))
            {
                return null;
            }

            occupants[seat] = column;
        }

        return x.SelectColumns(occupants);
    }

    /// <summary>Zeroes all but the largest entries that the budget allows. Every column keeps at least one.</summary>
    public void Truncate(PaddedColumns y)
    {
        if (Each is not null)
        {
            TruncateColumns(y, Each);
            return;
        }

        using PaddedColumns before = y.Clone();
        Selection.KeepLargest(y.Values, Total);
        if (HasEmptyColumn(y))
        {
            before.Values.CopyTo(y.Values);
            TruncateColumns(y, ShareOut(y));
        }
    }

    /// <summary>
    /// The rows that hold the largest entries which the budget allows, or one of each column's few largest.
    /// </summary>
    public RowSet RowsOfLargest(PaddedColumns y, int fewestPerColumn)
    {
        var chosen = new RowSet(y.Rows);
        int[][] ofTotal = Each is null ? LargestByColumn(y) : [];
        for (int j = 0; j < y.Columns; j++)
        {
            bool isServed = Each is null && ofTotal[j].Length >= fewestPerColumn;
            int count = Math.Max(Each?[j] ?? 0, fewestPerColumn);
            chosen.Add(isServed ? ofTotal[j] : Selection.Largest(y.Entries(j), count));
        }

        return chosen;
    }

    private static bool HasEmptyColumn(PaddedColumns y)
    {
        for (int j = 0; j < y.Columns; j++)
        {
            if (Simd.Best.SumAbs(y.Column(j)) == 0)
            {
                return true;
            }
        }

        return false;
    }

    private static void TruncateColumns(PaddedColumns y, int[] counts)
    {
        for (int j = 0; j < y.Columns; j++)
        {
            Selection.KeepLargest(y.Column(j), counts[j]);
        }
    }

    /// <summary>The split of the total in which each column gets its largest entry and the rest go by size.</summary>
    private int[] ShareOut(PaddedColumns y)
    {
        double[] rest = [.. y.Values];
        int[] counts = new int[y.Columns];
        for (int j = 0; j < y.Columns; j++)
        {
            int largest = Selection.Largest(y.Column(j), 1)[0];
            rest[(j * y.Stride) + largest] = 0;
            counts[j] = 1;
        }

        foreach (int place in Selection.Largest(rest, Total - y.Columns))
        {
            counts[place / y.Stride]++;
        }

        return counts;
    }

    /// <summary>For each column, the rows in which it has one of the largest entries in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[][] LargestByColumn(PaddedColumns y)
    {
        Span<int> places = Selection.Largest(y.Values, Total);
        int[][] rows = new int[y.Columns][];
        for (int j = 0; j < rows.Length; j++)
        {
            // Among zeros, the padding may have been chosen too.
            int start = j * y.Stride;
            rows[j] = places[CountBelow(places, start)..CountBelow(places, start + y.Rows)].ToArray();
            foreach (ref int row in rows[j].AsSpan())
            {
                row -= start;
            }
        }

        return rows;
    }

    private static int CountBelow(ReadOnlySpan<int> ascending, int bound)
    {
        int place = ascending.BinarySearch(bound);
        return place >= 0 ? place : ~place;
    }
}
