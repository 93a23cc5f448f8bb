using Slpg.Data.Cells;
using Slpg.Data.Times;

namespace Slpg.Data.Layouts;

/// <summary>Recognises the row names that R and pandas write in a first column with no heading.</summary>
internal static class RowNames
{
    /// <summary>
    /// What a CSV reader for objects calls a blank first heading. It may also be a variable's real name.
    /// </summary>
    private const string FilledInHeading = "H1";

    /// <summary>A blank heading, what pandas makes of one, and what GEO calls its probes.</summary>
    private static readonly string[] Headings = ["", "Unnamed: 0", "__index_level_0__", "ID_REF", FilledInHeading];

    /// <summary>Headings that seldom stand over numbers.</summary>
    private static readonly string[] LabelHeadings = ["NAME", "HOST", "HOSTNAME", "SERVER", "DEVICE", "GENE", "LABEL"];

    /// <summary>Whether the first column holds row numbers, or a square table's own names, under no heading.</summary>
    public static bool AreInFirstColumn(Layout layout, IReadOnlyList<RawRow> rows)
    {
        string[] header = layout.Header;
        if (!layout.HasHeader || !Headings.Contains(header[0]))
        {
            return false;
        }

        bool IsRowNumber(int k) => IsInteger(rows[k]) && (header[0] != FilledInHeading || rows[k].Values[0] <= k + 1);
        bool IsColumnName(int k) => k + 1 < header.Length && rows[k].Text(0) == header[k + 1];

        IEnumerable<int> positions = Enumerable.Range(0, rows.Count);
        return positions.All(IsRowNumber) || positions.All(IsColumnName);
    }

    /// <summary>
    /// Deals with a header that is one name short. R's write.table leaves no cell above the row names, but in any other
    /// file, taking it so would give every column its neighbour's name.
    /// </summary>
    public static Layout Complete(Layout layout, RawRow[] data, IGridSink sink)
    {
        string[] header = layout.Header;
        if (data.Length == 0 || !data.All(row => row.Width == header.Length + 1))
        {
            return WithNamedClock(layout);
        }

        bool countFromOne = Enumerable.Range(0, data.Length).All(k => IsInteger(data[k]) && data[k].Values[0] == k + 1);
        bool areNames =
            data.All(row => row[0] == CellKind.Text) && data.DistinctBy(row => row.Text(0)).Count() == data.Length;
        bool isPromised = sink.Options.HasHeader == true;
        string shortfall =
            $"The header in {layout.MainRow!.Place} has {Wording.Count(header.Length, "name")}, "
            + Invariant($"but the rows have {header.Length + 1} cells.");
        string remedy =
            "Add the missing name to the header, or do without it: "
            + Invariant($"{Setting.Skip} {data[0].Number - 1} {Setting.NoHeader}.");
        if (!(countFromOne && data.Length > 1) && !areNames)
        {
            string comma =
                header.Length == 1 ? $" For one column with decimal commas, use {Setting.Delimiter} ';'." : "";
            throw new SlpgException("ExtraCell", $"{shortfall} {remedy}{comma}");
        }

        if (areNames && !isPromised)
        {
            if (HeadsFirstColumn(header[0], data))
            {
                throw new SlpgException(
                    "AmbiguousHeader",
                    $"{shortfall} {remedy} "
                        + $"If the first column holds row names, as R writes them, use {Setting.HasHeader}."
                );
            }

            sink.Warn(
                $"{shortfall} The first column is taken for row names, as R writes them. "
                    + $"{Setting.HasHeader} confirms that."
            );
        }

        return layout with
        {
            Header = ["", .. header],
            ShortHeader = null,
        };
    }

    /// <summary>sar and mpstat put the time at which they started above the column of times.</summary>
    private static Layout WithNamedClock(Layout layout)
    {
        string[] header = layout.Header;
        bool isClock =
            header.Length > 1
            && header[0].Contains(':')
            && TimeColumn.LooksLikeTime(header[0])
            && !TimeColumn.LooksLikeTime(header[^1]);
        return isClock ? layout with { Header = ["Time", .. header[1..]] } : layout;
    }

    /// <summary>Whether a heading plainly belongs to the first column, and not to the numbers beside it.</summary>
    private static bool HeadsFirstColumn(string heading, RawRow[] data)
    {
        string name = heading.ToUpperInvariant();
        bool namesTime = name.Contains("TIME") || name.Contains("DATE") || name is "TS" or "ZEIT" or "DATUM";
        bool fits = LabelHeadings.Contains(name) || (namesTime && TimeColumn.LooksLikeTime(data[0].Text(0)));
        return fits && data[0][1].IsNumber();
    }

    private static bool IsInteger(RawRow row) => row[0] == CellKind.Number && double.IsInteger(row.Values[0]);
}
