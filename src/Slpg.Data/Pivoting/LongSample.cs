using Slpg.Data.Cells;
using Slpg.Data.Times;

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
        Time = FindTime(options.Label);
        TimeColumns = WithOtherHalf(Time);
    }

    public string[] Names { get; }

    public List<RawRow> Rows { get; }

    /// <summary>The column of times, or −1.</summary>
    public int Time { get; }

    /// <summary>The same, or two columns if the date is in one and the time of day in the next.</summary>
    public int[] TimeColumns { get; }

    public IEnumerable<int> Columns => all;

    /// <summary>The columns of measurements. The unnamed row numbers of R and pandas are none.</summary>
    public int[] NumericColumns() =>
        Array.FindAll(all, i => i != Time && IsNumeric(i) && !(i == 0 && Names[0] is "Column1" or "H1"));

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

    /// <summary>A row's time, or the id of its observation, as one text.</summary>
    public static string Stamp(RawRow row, int[] columns)
    {
        if (Array.Exists(columns, i => row[i].IsGap()))
        {
            return "";
        }

        return columns.Length == 1 ? row.Text(columns[0]) : $"{DateIn(row, columns[0])} {row.Text(columns[1])}";
    }

    /// <summary>The columns that say which observation a row belongs to, given one of them.</summary>
    public int[] RowColumns(int column) => TimeColumns.Contains(column) ? TimeColumns : [column];

    public LongShape Shape(int rowColumn, int[] tags, int[] values) =>
        new(Names, RowColumns(rowColumn), TimeColumns.Contains(rowColumn), tags, values);

    public int IndexOf(string? name) => Array.FindIndex(Names, own => Models.Names.Comparer.Equals(own, name));

    /// <summary>A workbook's date comes with a time of midnight.</summary>
    private static string DateIn(RawRow row, int column) =>
        row.Text(column).Replace(" 00:00:00", "", StringComparison.Ordinal);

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

    private int[] WithOtherHalf(int time)
    {
        bool IsTimeOfDay(RawRow row, int i) =>
            new TimeColumn().TryParse(row.Text(i), out RowTime clock) && !clock.HasDate;
        bool StartsPair(int i) =>
            i >= 0
            && HoldsWrittenTimes(i)
            && Mostly(i, row => !DateIn(row, i).Contains(':'))
            && Mostly(i + 1, row => IsTimeOfDay(row, i + 1));

        if (time < 0)
        {
            return [];
        }

        int date = new[] { time, time - 1 }.FirstOrDefault(StartsPair, -1);
        return date < 0 ? [time] : [date, date + 1];
    }

    private bool HoldsWrittenTimes(int column) =>
        Mostly(column, row => row[column] == CellKind.Text && TimeColumn.LooksLikeTime(row.Text(column)));

    private bool HoldsNumericTimes(int column) =>
        Mostly(column, row => row[column].IsNumber() && TimeColumn.LooksLikeNumericTime(row.Text(column)));

    private bool Mostly(int column, Func<RawRow, bool> test)
    {
        RawRow[] filled = [.. Rows.Where(row => !row[column].IsGap()).Take(CellsTried)];
        return 2 * filled.Count(test) > filled.Length;
    }
}
