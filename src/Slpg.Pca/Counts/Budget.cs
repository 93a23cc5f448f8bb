using System.Runtime.CompilerServices;
using Slpg.Kernels;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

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
    public Budget Times(double factor, Tall shape)
    {
        if (Each is null)
        {
            return new Budget((int)Math.Clamp(Total * factor, shape.Columns, (double)shape.Rows * shape.Columns));
        }

        return PerComponent(Array.ConvertAll(Each, count => (int)Math.Clamp(count * factor, 1, shape.Rows)));
    }

    /// <summary>Whether a component may have so many non-zeros, if the total allows it.</summary>
    public bool Allows(int component, int count) => Each is null || count <= Each[component];

    /// <summary>A copy of X with its columns in an order that the budget allows, or null if there is none.</summary>
    public Tall? Seat(Tall x)
    {
        int[] components = [.. Enumerable.Range(0, x.Columns)];
        int[] sizes = Array.ConvertAll(components, j => Supports.Size(x, j));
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

        int[] kept = Selection.Largest(y.Values, Total);
        if (ServesEveryColumn(y, kept))
        {
            KeepOnly(y.Values, kept);
        }
        else
        {
            TruncateColumns(y, ShareOut(y));
        }
    }

    /// <summary>
    /// The ascending rows that hold the largest entries which the budget allows, or one of each column's few largest.
    /// </summary>
    public int[] RowsOfLargest(Tall y, int fewestPerColumn)
    {
        int[] counts = Each ?? CountsOfLargest(y);
        double[] column = new double[y.Rows];
        double[] isChosen = new double[y.Rows];
        for (int j = 0; j < y.Columns; j++)
        {
            y.GetColumn(j, column);
            foreach (int row in Selection.Largest(column, Math.Max(counts[j], fewestPerColumn)))
            {
                isChosen[row] = 1;
            }
        }

        return Supports.Of(isChosen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ServesEveryColumn(PaddedColumns y, int[] ascendingPlaces)
    {
        int served = 0;
        foreach (int place in ascendingPlaces)
        {
            bool isInNextColumn = place >= served * y.Stride && place < (served + 1) * y.Stride;
            if (isInNextColumn && y.Values[place] != 0)
            {
                served++;
            }
        }

        return served == y.Columns;
    }

    private static void TruncateColumns(PaddedColumns y, int[] counts)
    {
        for (int j = 0; j < y.Columns; j++)
        {
            Span<double> column = y.Column(j)[..y.Rows];
            KeepOnly(column, Selection.Largest(column, counts[j]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void KeepOnly(Span<double> values, int[] ascendingPlaces)
    {
        int next = 0;
        foreach (int place in ascendingPlaces)
        {
            values[next..place].Clear();
            next = place + 1;
        }

        values[next..].Clear();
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

    /// <summary>How many of the largest entries in all fall in each column.</summary>
    private int[] CountsOfLargest(Tall y)
    {
        int[] counts = new int[y.Columns];
        foreach (int place in Selection.Largest(y.Data, Total))
        {
            counts[place / Tall.PanelRows % y.Columns]++;
        }

        return counts;
    }
}
