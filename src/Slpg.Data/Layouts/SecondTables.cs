using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>A source may hold one table. This recognises the start of another, by a header above numbers.</summary>
internal static class SecondTables
{
    private const int NamesShown = 4;

    /// <summary>Whether a row has distinct names over most of the numbers of a later one.</summary>
    public static bool IsHeaderOf(RawRow header, RawRow data)
    {
        if (header.Numbers > 0 || header.Words < 2 || header.Width + 1 < data.Width)
        {
            return false;
        }

        // A row of data whose cells all say "n.d." has one word many times.
        string[] names =
        [
            .. Enumerable.Range(0, data.Count).Where(i => data[i].IsNumber()).Where(IsName).Select(header.Text),
        ];
        bool areDistinct = names.Distinct().Count() == names.Length;
        return areDistinct && names.Length > 0 && 2 * names.Length >= data.Numbers;

        bool IsName(int column) => header[column].IsWord() && !header.HoldsValue(column);
    }

    /// <summary>Whether a table's rows all start with digits in one pattern, and a later row does not.</summary>
    public static bool HasOtherLabels(RawRow row, RawRow[] table)
    {
        static string Pattern(RawRow row) => string.Concat(row.Text(0).Select(c => char.IsAsciiDigit(c) ? '0' : c));

        return table.Select(Pattern).Distinct().ToArray() is [string only] && only != Pattern(row);
    }

    public static SlpgException Refusal(RawRow header) =>
        new(
            "SecondTable",
            $"A second table starts in {header.Place}, with the columns {Columns(header)}, and a source can hold only "
                + "one. Export each table on its own, or cut the file there. "
                + Invariant($"{Setting.Skip} {header.Number - 1} reads from that {header.Origin.Unit} on.")
        );

    /// <summary>Warns if what was taken for a preamble holds a small table of its own.</summary>
    public static void WarnIfAbove(IGridSink sink, RawRow[] preamble)
    {
        for (int k = 0; k + 2 < preamble.Length; k++)
        {
            if (IsHeaderOf(preamble[k], preamble[k + 1]) && IsHeaderOf(preamble[k], preamble[k + 2]))
            {
                sink.Warn(
                    $"The table with the columns {Columns(preamble[k])} in {preamble[k].Place} was passed over, "
                        + "and a second table below it was read. To read the first, save it on its own."
                );
                return;
            }
        }
    }

    private static string Columns(RawRow header) =>
        Wording.List(GroupRows.Texts(header).Where(name => name.Length > 0), NamesShown);
}
