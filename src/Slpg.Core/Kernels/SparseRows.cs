using System.Collections.Concurrent;

namespace Slpg.Kernels;

/// <summary>
/// A table that is mostly zeros, stored as each row's other values in the order of their columns. Nothing writes to it.
/// </summary>
/// <param name="width">The number of columns.</param>
/// <param name="starts">Where each row's entries begin, and last where they all end.</param>
/// <param name="columns">Each entry's column.</param>
/// <param name="values">Each entry's value.</param>
internal sealed partial class SparseRows(int width, int[] starts, int[] columns, double[] values)
{
    /// <summary>With fewer columns, the matrix of their products is small and quicker to use.</summary>
    private const int FewestColumns = 1000;

    /// <summary>A smaller table costs little as it is.</summary>
    private const long FewestCells = 2_000_000;

    /// <summary>An entry takes several times as long to multiply as a cell of a full table does.</summary>
    private const double MostFilled = 0.1;

    private readonly ConcurrentDictionary<int, (int Row, double Value)[]> knownColumns = [];

    public int Width => width;

    public int Count => starts.Length - 1;

    public int Entries => starts[^1];

    /// <summary>
    /// Whether a table is better kept in this form. It depends on nothing but its size and its zeros.
    /// </summary>
    public static bool Suits(long rows, int width, long entries) =>
        rows * width >= FewestCells && MaySuit(rows, width, entries);

    /// <summary>
    /// The same for a table that has more rows to come. With more entries, its covariance is smaller.
    /// </summary>
    public static bool MaySuit(long rows, int width, long entries) =>
        width >= FewestColumns && entries <= MostFilled * rows * width && entries <= (long)width * width;

    public ReadOnlySpan<int> ColumnsOf(int row) => columns.AsSpan(starts[row]..starts[row + 1]);

    public ReadOnlySpan<double> ValuesOf(int row) => values.AsSpan(starts[row]..starts[row + 1]);

    /// <summary>A row with its zeros.</summary>
    public double[] Row(int row)
    {
        double[] full = new double[width];
        for (int at = starts[row]; at < starts[row + 1]; at++)
        {
            full[columns[at]] = values[at];
        }

        return full;
    }

    /// <summary>A column with its zeros. Finding it takes a search of every row, so its entries are kept.</summary>
    public double[] Column(int column)
    {
        double[] full = new double[Count];
        foreach ((int row, double value) in knownColumns.GetOrAdd(column, Find))
        {
            full[row] = value;
        }

        return full;
    }

    /// <summary>How many entries each column has.</summary>
    public int[] ColumnCounts()
    {
        int[] counts = new int[width];
        foreach (int column in columns.AsSpan(0, Entries))
        {
            counts[column]++;
        }

        return counts;
    }

    /// <summary>Some rows, with some ascending columns.</summary>
    public SparseRows Select(int[] rows, int[] kept)
    {
        int[] places = PlacesOf(kept);
        var builder = new SparseRowsBuilder(kept.Length, rows.Sum(row => ColumnsOf(row).Length));
        int[] ownColumns = new int[width + 1];
        double[] ownValues = new double[width + 1];
        foreach (int row in rows)
        {
            int count = Pick(row, places, ownColumns, ownValues);
            builder.Add(ownColumns.AsSpan(0, count), ownValues.AsSpan(0, count));
        }

        return builder.Finish();
    }

    /// <summary>The same entries, each column's in rows drawn at random.</summary>
    /// <param name="order">All the columns that have entries, in the order in which they draw.</param>
    /// <param name="random">What they draw from.</param>
    public SparseRows Shuffled(int[] order, Random random)
    {
        int[] counts = ColumnCounts();
        int[] next = new int[width];
        int[] drawn = new int[Entries];
        int[] deck = [.. Enumerable.Range(0, Count)];
        int dealt = 0;
        foreach (int column in order)
        {
            next[column] = dealt;
            for (int k = 0; k < counts[column]; k++)
            {
                int other = random.Next(k, Count);
                (deck[k], deck[other]) = (deck[other], deck[k]);
                drawn[dealt++] = deck[k];
            }
        }

        int[] rows = new int[Entries];
        for (int at = 0; at < rows.Length; at++)
        {
            rows[at] = drawn[next[columns[at]]++];
        }

        return SparseRowsBuilder.FromEntries(Count, width, rows, columns[..Entries], values[..Entries]);
    }

    /// <summary>For each column, its place among some, or −1.</summary>
    private int[] PlacesOf(int[] chosen)
    {
        int[] places = new int[width];
        Array.Fill(places, -1);
        for (int place = 0; place < chosen.Length; place++)
        {
            places[chosen[place]] = place;
        }

        return places;
    }

    private (int, double)[] Find(int column)
    {
        var found = new List<(int, double)>();
        for (int row = 0; row < Count; row++)
        {
            int at = ColumnsOf(row).BinarySearch(column);
            if (at >= 0)
            {
                found.Add((row, ValuesOf(row)[at]));
            }
        }

        return [.. found];
    }
}
