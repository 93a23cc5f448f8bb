using System.Runtime.CompilerServices;
using Slpg.Kernels;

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

    /// <summary>This budget times a factor, within what a matrix of the given shape holds.</summary>
    public Budget Times(double factor, Tall shape)
    {
        if (Each is null)
        {
            return new Budget((int)Math.Min(Total * factor, (double)shape.Rows * shape.Columns));
        }

        return PerComponent(Array.ConvertAll(Each, count => (int)Math.Min(count * factor, shape.Rows)));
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
    /// <param name="y">The matrix to truncate in place.</param>
    /// <param name="buffer">Room for one column.</param>
    public void Truncate(Tall y, double[] buffer)
    {
        if (Each is not null)
        {
            TruncateColumns(y, Each, buffer);
            return;
        }

        int[] kept = Selection.Largest(y.Data, Total);
        if (ServesEveryColumn(y, kept))
        {
            KeepOnly(y.Data, kept);
        }
        else
        {
            TruncateColumns(y, ShareOut(y, buffer), buffer);
        }
    }

    /// <summary>The column that a place in a matrix's packed data belongs to.</summary>
    private static int ColumnAt(Tall y, int place) => place / Tall.PanelRows % y.Columns;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ServesEveryColumn(Tall y, int[] places)
    {
        Span<double> values = y.Data;
        bool[] isServed = new bool[y.Columns];
        foreach (int place in places)
        {
            isServed[ColumnAt(y, place)] |= values[place] != 0;
        }

        return !isServed.Contains(false);
    }

    private static void TruncateColumns(Tall y, int[] counts, double[] buffer)
    {
        for (int j = 0; j < y.Columns; j++)
        {
            y.GetColumn(j, buffer);
            KeepOnly(buffer, Selection.Largest(buffer, counts[j]));
            y.SetColumn(j, buffer);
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
    private int[] ShareOut(Tall y, double[] buffer)
    {
        Tall rest = y.Clone();
        int[] counts = new int[y.Columns];
        for (int j = 0; j < y.Columns; j++)
        {
            y.GetColumn(j, buffer);
            int largest = Selection.Largest(buffer, 1)[0];
            rest[largest, j] = 0;
            counts[j] = 1;
        }

        foreach (int place in Selection.Largest(rest.Data, Total - y.Columns))
        {
            counts[ColumnAt(y, place)]++;
        }

        return counts;
    }
}
