using Slpg.Data.Cells;

namespace Slpg.Data.Pivoting;

/// <summary>Takes a long table's rows apart into readings, and numbers the series and the observations.</summary>
internal sealed class SampleReader(IGridSink sink, LongShape shape)
{
    /// <summary>A Windows counter sample's status is 0 if it is valid and 1 if it is new. Others are faults.</summary>
    private const int LastGoodStatus = 1;

    private readonly Dictionary<string, int> seriesOfKey = [];

    // Each stamp once, with its position. It is given up when the samples start to stream.
    private Dictionary<string, (string Stamp, int Position)>? stamps = [];

    public SampleClock Clock { get; } = new(shape.RowName, sink.Options.Culture);

    /// <summary>For each combination of tags that has been seen, its cell in each tag column.</summary>
    public List<string[]> TagsOfSeries { get; } = [];

    private int[] KeyColumns { get; set; } = shape.TagColumns;

    /// <summary>A row's place in time and among the series, or null if it is left out for lack of one.</summary>
    public Reading? Locate(RawRow row)
    {
        string stamp = LongSample.Stamp(row, shape.RowColumns);
        string key = LongSample.Key(row, KeyColumns);
        if (stamp.Length == 0 || string.IsNullOrWhiteSpace(key))
        {
            int lacking = stamp.Length == 0 ? shape.RowColumns[0] : KeyColumns[0];
            sink.LeaveOutRows(row.Place, $"no value for '{shape.Columns[lacking]}'");
            return null;
        }

        bool isKnown = seriesOfKey.TryGetValue(key, out int series);
        series = isKnown ? series : TagsOfSeries.Count;
        long ticks = 0;
        if (shape.IsTimed && !Clock.TryRead(stamp, series, out ticks))
        {
            sink.LeaveOutRows(row.Place, $"'{stamp}' is not a time");
            return null;
        }

        if (!isKnown)
        {
            seriesOfKey.Add(key, series);
            TagsOfSeries.Add(Array.ConvertAll(shape.TagColumns, row.Text));
        }

        if (stamps is not null)
        {
            stamps.TryAdd(stamp, (stamp, stamps.Count));
            (stamp, int position) = stamps[stamp];
            ticks = shape.IsTimed ? ticks : position;
        }

        return new Reading(ticks, stamp, series, Slot: 0, row.Number);
    }

    /// <summary>A located reading with the cell of one of the value columns.</summary>
    public Reading Fill(Reading located, RawRow row, int slot)
    {
        int column = shape.ValueColumns[slot];
        CellKind kind = IsFaulty(row) ? CellKind.Missing : row[column];
        string? unit = row.Unit(column);
        return located with
        {
            Slot = slot,
            Kind = kind,
            Value = kind.IsNumber() ? row.Values[column] : 0,
            Text = kind.IsWord() || kind == CellKind.Infinite || unit is not null ? row.Text(column) : null,
            Unit = unit ?? StatedUnit(row),
        };
    }

    /// <summary>Corrects the times of held readings that were read before the day order was known.</summary>
    public void Correct(List<Reading> readings)
    {
        if (!Clock.HasGuessed)
        {
            return;
        }

        long[] ticks = Clock.ReadAgain(stamps!.Values.OrderBy(known => known.Position).Select(known => known.Stamp));
        for (int k = 0; k < readings.Count; k++)
        {
            readings[k] = readings[k] with { Ticks = ticks[stamps[readings[k].Stamp].Position] };
        }
    }

    /// <summary>From here on, memory must not grow, so only the tags that name the series are looked at.</summary>
    public void Stream(int[] tags)
    {
        stamps = null;
        KeyColumns = Array.ConvertAll(tags, tag => shape.TagColumns[tag]);
        seriesOfKey.Clear();
        for (int series = 0; series < TagsOfSeries.Count; series++)
        {
            seriesOfKey.TryAdd(string.Join('\n', tags.Select(tag => TagsOfSeries[series][tag])), series);
        }
    }

    private bool IsFaulty(RawRow row) =>
        shape.StatusColumn >= 0
        && row[shape.StatusColumn].IsNumber()
        && row.Values[shape.StatusColumn] is < 0 or > LastGoodStatus;

    /// <summary>With several value columns, such as a count and a sum, the unit is not that of them all.</summary>
    private string? StatedUnit(RawRow row)
    {
        bool applies = shape.UnitColumn >= 0 && !shape.NamesValues && row[shape.UnitColumn] == CellKind.Text;
        return applies ? row.Text(shape.UnitColumn) : null;
    }
}
