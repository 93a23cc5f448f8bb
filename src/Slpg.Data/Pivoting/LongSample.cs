using Slpg.Data.Cells;

namespace Slpg.Data.Pivoting;

/// <summary>What a table's first rows show of the parts that its columns could play in a long table.</summary>
internal sealed class LongSample
{
    /// <summary>How many of a column's cells are tried as times or as quantities.</summary>
    private const int CellsTried = 10;

    private readonly int[] all;

    public LongSample(string[] names, List<RawRow> rows, ReadOptions options)
    {
        Names = names;
        Rows = rows;
        all = [.. Enumerable.Range(0, names.Length).Where(i => !IsExcluded(names[i], options))];
        TimeColumn = FindTime(options.Label);
    }

    public string[] Names { get; }

    public List<RawRow> Rows { get; }

    /// <summary>The column of times, or −1.</summary>
    public int TimeColumn { get; }

    public IEnumerable<int> Columns => all;

    /// <summary>The columns of measurements. The unnamed row numbers of R and pandas are none.</summary>
    public int[] NumericColumns() =>
        Array.FindAll(all, i => i != TimeColumn && IsNumeric(i) && !(i == 0 && Names[0] is "Column1" or "H1"));

    /// <summary>The columns of words, apart from times and units.</summary>
    public int[] TextColumns()
    {
        int unit = Headings.FindUnit(Names);
        bool HasText(int i) => Rows.Exists(row => row[i] == CellKind.Text);
        return Array.FindAll(all, i => i != unit && HasText(i) && !IsNumeric(i) && !HoldsWrittenTimes(i));
    }

    public bool IsNumeric(int column)
    {
        int numbers = Rows.Count(row => row[column].IsNumber());
        int words = Rows.Count(row => row[column].IsWord());
        return numbers > words || (words > 0 && Mostly(column, row => Quantity.In(row, column) is { IsTerse: false }));
    }

    public bool IsConstant(int column) => CountDistinct([column]) == 1;

    /// <summary>How many different combinations of cells the rows have in some columns.</summary>
    public int CountDistinct(int[] columns) => Rows.Select(row => Key(row, columns)).Distinct().Count();

    public static string Key(RawRow row, int[] columns) =>
        columns.Length == 1 ? row.Text(columns[0]) : string.Join('\n', columns.Select(row.Text));

    public int IndexOf(string? name) => Array.FindIndex(Names, own => Models.Names.Comparer.Equals(own, name));

    private static bool IsExcluded(string name, ReadOptions options) =>
        options.ExcludeProperty.Contains(name, Models.Names.Comparer);

    /// <summary>
    /// The label if it holds times, or else the times that are named so, or else those that vary most.
    /// </summary>
    private int FindTime(string? label)
    {
        int labelled = IndexOf(label);
        if (labelled >= 0 && (HoldsWrittenTimes(labelled) || HoldsNumericTimes(labelled)))
        {
            return labelled;
        }

        int[] written = Array.FindAll(all, HoldsWrittenTimes);
        if (written.Length == 0)
        {
            int headed = Headings.FindTime(Names, all);
            return headed >= 0 && HoldsNumericTimes(headed) ? headed : -1;
        }

        int named = Headings.FindTime(Names, written);
        return named >= 0 ? named : written.MaxBy(i => CountDistinct([i]));
    }

    private bool HoldsWrittenTimes(int column) =>
        Mostly(column, row => row[column] == CellKind.Text && Times.TimeColumn.LooksLikeTime(row.Text(column)));

    private bool HoldsNumericTimes(int column) =>
        Mostly(column, row => row[column].IsNumber() && Times.TimeColumn.LooksLikeNumericTime(row.Text(column)));

    private bool Mostly(int column, Func<RawRow, bool> test)
    {
        RawRow[] filled = [.. Rows.Where(row => !row[column].IsGap()).Take(CellsTried)];
        return 2 * filled.Count(test) > filled.Length;
    }
}
