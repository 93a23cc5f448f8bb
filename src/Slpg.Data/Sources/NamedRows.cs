using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>
/// Makes a grid of records that each name their own values, in any order and not always all of them. The first rows
/// are held back until the names are known.
/// </summary>
internal sealed class NamedRows(IGridSink sink, Origin origin)
{
    // As many as the table reader holds back to find the columns' roles.
    private const int RowsSampled = 1000;
    private const int MostCellsSampled = 400_000;

    private readonly List<string> names = [];
    private readonly Dictionary<string, int> columns = new(StringComparer.Ordinal);
    private readonly List<RawRow> sample = [];
    private IRowReceiver? receiver;
    private int settledWidth;
    private long values;
    private long cells;

    /// <summary>The open row. <see cref="Column"/> says where each value goes.</summary>
    public RawRow Row { get; } = new(origin);

    public void Begin(long number) => Row.Reset(number, names.Count);

    /// <summary>A name's column, which is the same in every row.</summary>
    public int Column(string name)
    {
        values++;
        if (columns.TryAdd(name, names.Count))
        {
            names.Add(name);
            Row.Widen(names.Count);
        }

        return columns[name];
    }

    public void End()
    {
        cells += Row.Count;
        ReadLimits.RequireFilled(origin.Source, names.Count, values, cells);
        if (receiver is not null)
        {
            ClearLateCells();
            receiver.Add(Row);
            return;
        }

        sample.Add(Row.Keep());
        if (sample.Count >= RowsSampled || (long)sample.Count * names.Count > MostCellsSampled)
        {
            Settle();
        }
    }

    public void Finish()
    {
        if (receiver is null && sample.Count > 0)
        {
            Settle();
        }

        receiver?.Finish();
    }

    private void Settle()
    {
        settledWidth = names.Count;
        receiver = sink.Receiver(origin, [.. names]);
        foreach (RawRow row in sample)
        {
            row.Widen(settledWidth);
            receiver.Add(row);
        }

        sample.Clear();
    }

    /// <summary>Text under a name that comes late would be no variable anyway, but a number would be lost.</summary>
    private void ClearLateCells()
    {
        for (int column = settledWidth; column < Row.Count; column++)
        {
            if (Row[column].IsNumber() && WantedColumns.IsWanted(names[column], sink.Options))
            {
                throw new SlpgException(
                    "ColumnsDiffer",
                    $"'{names[column]}' first appears in {Row.Place}, after the columns were settled. "
                        + $"Leave it out with {Setting.ExcludeProperty}, or make it null in the first record."
                );
            }

            Row.Kinds[column] = CellKind.Blank;
        }
    }
}
