using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Makes one long table of InfluxDB's annotated CSV, which starts a new table wherever the tags change. Later tables
/// are put into the first one's columns, and the tags that it lacks are added to the name of the field.
/// </summary>
internal sealed class InfluxTables(IRowReceiver receiver) : IRowReceiver
{
    private const string Field = "_field";

    private string[]? columns;
    private RawRow? mapped;

    // For each cell of the present table, its column in the first one, or −1. Null while the two agree.
    private int[]? places;

    public static bool Matches(Input input) =>
        input.HeadText is ['#' or ',', ..] && input.HeadText.Contains($",_value,{Field},", StringComparison.Ordinal);

    public void Add(RawRow row)
    {
        bool isHeader = row[1] == CellKind.Text && row.Text(1) == "result";
        if (isHeader)
        {
            Begin(row);
        }
        else
        {
            receiver.Add(places is null || row.IsBlank || row[0] != CellKind.Blank ? row : Map(row, places));
        }
    }

    public void Finish() => receiver.Finish();

    private void Begin(RawRow header)
    {
        string[] names = [.. Enumerable.Range(0, header.Count).Select(header.Text)];
        if (columns is null)
        {
            columns = names;
            receiver.Add(header);
        }
        else
        {
            places = names.SequenceEqual(columns)
                ? null
                : Array.ConvertAll(names, name => Array.IndexOf(columns, name));
        }
    }

    private RawRow Map(RawRow row, int[] places)
    {
        row.RequireAtMost(places.Length);
        mapped ??= new RawRow(row.Origin);
        mapped.Reset(row.Number, columns!.Length);
        IEnumerable<int> cells = Enumerable.Range(0, places.Length);
        foreach (int cell in cells.Where(cell => places[cell] >= 0))
        {
            mapped.SetText(places[cell], row.Text(cell));
        }

        int field = Array.IndexOf(columns, Field);
        IEnumerable<string> otherTags = cells.Where(cell => places[cell] < 0).Select(row.Text);
        mapped.SetText(field, string.Join(' ', otherTags.Prepend(mapped.Text(field))));
        return mapped;
    }
}
