using Slpg.Data.Cells;

namespace Slpg.Data.Times;

/// <summary>Makes one time of a column each for the year, the month, the day and perhaps the time of day.</summary>
/// <param name="header">The source's own names.</param>
/// <param name="columns">The parts' columns, from the year down.</param>
internal sealed class TimeParts(string[] header, int[] columns)
{
    private const int PartsOfDate = 3;

    private static readonly string[][] Headings =
    [
        ["year", "yr", "yyyy"],
        ["month", "mon", "mo"],
        ["day", "dy", "dd"],
        ["hour", "hr", "hh"],
        ["minute", "min", "mn"],
        ["second", "sec", "ss"],
    ];

    public string[] Names => Array.ConvertAll(columns, i => header[i]);

    /// <summary>The header with the time in the year's place. The other parts are left as empty columns.</summary>
    public string[] Header =>
        [
            .. header.Select(
                (name, i) =>
                    i == columns[0] ? "Time"
                    : Uses(i) ? ""
                    : name
            ),
        ];

    /// <summary>Null unless every row of the sample has such a date, and nothing asks for a part by its name.</summary>
    public static TimeParts? Find(string[] header, List<RawRow> sample, ReadOptions options)
    {
        var columns = new List<int>();
        while (columns.Count < Headings.Length && ColumnOf(header, Headings[columns.Count]) is >= 0 and int column)
        {
            columns.Add(column);
        }

        if (columns.Count < PartsOfDate)
        {
            return null;
        }

        var parts = new TimeParts(header, [.. columns]);
        bool isAskedFor = parts.Names.Intersect(options.NamedColumns, Models.Names.Comparer).Any();
        return !isAskedFor && sample.TrueForAll(row => TimeColumn.LooksLikeTime(parts.Spell(row))) ? parts : null;
    }

    public bool Uses(int column) => columns.Contains(column);

    /// <summary>Changes a row to fit <see cref="Header"/>, unless that has been done.</summary>
    public void Join(RawRow row)
    {
        if (row[columns[0]].IsWord())
        {
            return;
        }

        string time = Spell(row);
        row.Widen(Math.Max(row.Count, header.Length));
        foreach (int column in columns)
        {
            row.Kinds[column] = CellKind.Blank;
        }

        row.Set(columns[0], CellKind.Text, time);
    }

    private static int ColumnOf(string[] header, string[] headings)
    {
        for (int i = 0; i < header.Length; i++)
        {
            foreach (string heading in headings)
            {
                if (heading.Equals(header[i], StringComparison.OrdinalIgnoreCase))
                {
                    return i;
                }
            }
        }

        return -1;
    }

    private string Spell(RawRow row)
    {
        string Part(int k) => k < columns.Length ? row.Text(columns[k]).PadLeft(2, '0') : "00";

        string date = $"{Part(0)}-{Part(1)}-{Part(2)}";
        return columns.Length == PartsOfDate ? date : $"{date} {Part(3)}:{Part(4)}:{Part(5)}";
    }
}
