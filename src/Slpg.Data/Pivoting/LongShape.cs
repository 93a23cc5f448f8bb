namespace Slpg.Data.Pivoting;

/// <summary>The part that each column plays in a long table, which has a row for each sample of each series.</summary>
/// <param name="Columns">The names of all the source's columns.</param>
/// <param name="RowColumns">A sample's time, its date and its time of day, or the id of its observation.</param>
/// <param name="IsTimed">Whether those hold times. Other keys must match exactly.</param>
/// <param name="TagColumns">The columns that may tell one series from another.</param>
/// <param name="ValueColumns">The columns of numbers. With several, each series gives a variable for each.</param>
internal sealed record LongShape(string[] Columns, int[] RowColumns, bool IsTimed, int[] TagColumns, int[] ValueColumns)
{
    public string RowName => Columns[RowColumns[0]];

    /// <summary>How many of the tag columns, from the first, the user chose. With none, the data decides.</summary>
    public int ChosenTags { get; init; }

    /// <summary>Whether a variable's name ends in its value column's name.</summary>
    public bool NamesValues { get; init; }

    /// <summary>Whether the sample had one series, and the table is an ordinary one if no other follows.</summary>
    public bool IsTentative { get; init; }

    /// <summary>The column that gives each value's unit, or −1.</summary>
    public int UnitColumn { get; } = Headings.FindUnit(Columns);

    /// <summary>The column in which a Windows counter sample says whether it is valid, or −1.</summary>
    public int StatusColumn { get; } = Columns.Contains("CookedValue") ? Array.IndexOf(Columns, "Status") : -1;

    /// <summary>The choice of pivot that gives this shape, with some of its tags as the names.</summary>
    public string[] AsChoice(int[] tags)
    {
        string values = NamesValues ? ChosenPivot.AllValues : Columns[ValueColumns[0]];
        return [.. tags.Select(tag => Columns[TagColumns[tag]]), values];
    }

    public bool Uses(int column) =>
        RowColumns.Contains(column)
        || column == UnitColumn
        || column == StatusColumn
        || TagColumns.Contains(column)
        || ValueColumns.Contains(column);
}
