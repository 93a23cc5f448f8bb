using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>Where a grid's data begins, and what its columns are called. A blank name is still blank here.</summary>
internal sealed record Layout(string[] Header, int FirstRow, bool HasHeader)
{
    private const int RowsExamined = 60;

    /// <summary>Finds the header among the first rows, none of which is blank. Titles, #TYPE and sep= lines above it are passed over.</summary>
    public static Layout Find(List<RawRow> all, bool? hasHeader)
    {
        RawRow[] rows = [.. all.Take(RowsExamined)];
        int[] numbers = Array.ConvertAll(rows, row => row.Numbers);
        int most = numbers.Max();
        RawRow[] data = [.. rows.Where((_, k) => 2 * numbers[k] > most)];
        if (data.Length == 0)
        {
            RawRow widest = rows.MaxBy(row => row.Filled)!;
            return Named(widest, rows, Array.IndexOf(rows, widest) + 1);
        }

        int first = Array.IndexOf(rows, data[0]),
            width = data.Max(row => row.Width);
        RawRow[] body = data.Length > 1 ? data[1..Math.Min(data.Length, 10)] : data;
        int[] numeric = [.. Enumerable.Range(0, width).Where(i => Array.Exists(body, row => row[i].IsNumber()))];
        bool HasWordOverNumbers(RawRow row) => Array.Exists(numeric, i => row[i].IsWord());
        bool IsPreamble(RawRow row) =>
            row.Text(0).StartsWith("#TYPE ", StringComparison.Ordinal)
            || row.Text(0).StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

        RawRow[] candidates =
        [
            .. rows[..first].Where(row => !IsPreamble(row) && HasWordOverNumbers(row) && 2 * row.Filled >= width),
        ];
        RawRow? header =
            width == 1
                ? candidates.LastOrDefault()
                : candidates.MaxBy(row =>
                    (Math.Min(row.Filled, width), row.Width <= width, !row.Text(0).StartsWith('#'))
                );
        if (
            hasHeader != false
            && (header is not null || hasHeader == true || IsNumericHeader(data, numeric, HasWordOverNumbers(data[0])))
        )
        {
            header ??= data[0];
            return Named(header, data, Array.IndexOf(rows, header) + 1);
        }

        Session.Verbose($"{rows[0].Origin.Source} has no header, so its columns are V1, V2 and so on.");
        int start = Array.FindIndex(rows, row =>
            row == data[0]
            || (
                !IsPreamble(row)
                && (hasHeader == false ? 2 * row.Filled > width : !HasWordOverNumbers(row) && row.Filled > 1)
            )
        );
        return new Layout(
            [.. Enumerable.Range(1, all.Max(row => row.Width)).Select(i => Invariant($"V{i}"))],
            start,
            false
        );
    }

    /// <summary>Names that differ in more than case, as PowerShell's properties must.</summary>
    public static string[] Unique(IReadOnlyList<string> header)
    {
        var taken = new HashSet<string>(header, Names.Comparer);
        if (taken.Count == header.Count && !taken.Contains(""))
        {
            return [.. header];
        }

        var next = new Dictionary<string, int>(Names.Comparer);
        return
        [
            .. header.Select(
                (name, i) =>
                {
                    string stem = name.Length > 0 ? name : Invariant($"Column{i + 1}"),
                        unique = stem;
                    bool isFirst = next.TryAdd(stem, 2) && (name.Length > 0 || taken.Add(stem));
                    while (!isFirst && !taken.Add(unique = Invariant($"{stem}_{next[stem]++}"))) { }

                    return unique;
                }
            ),
        ];
    }

    /// <summary>Whether the first column holds the row numbers that R and pandas write under no heading, or a square table's own names.</summary>
    public bool HasRowNames(List<RawRow> rows) =>
        HasHeader
        && Header[0] is "" or "Unnamed: 0" or "H1" or "__index_level_0__"
        && (
            rows.Select(
                    (row, k) =>
                        row[0] == CellKind.Number
                        && double.IsInteger(row.Values[0])
                        && (Header[0] != "H1" || row.Values[0] <= k + 1)
                )
                .All(fits => fits)
            || rows.Select((row, k) => k + 1 < Header.Length && row.Text(0) == Header[k + 1]).All(fits => fits)
        );

    private static Layout Named(RawRow header, RawRow[] data, int firstRow)
    {
        string[] names = [.. Enumerable.Range(0, header.Count).Select(header.Text)];

        // R's write.table leaves no cell above the row names.
        bool isShort =
            Array.TrueForAll(data, row => row.Width == header.Count + 1)
            && data.DistinctBy(row => row.Text(0)).Count() == data.Length
            && (
                Array.TrueForAll(data, row => row[0] == CellKind.Text)
                || (
                    data.Length > 1
                    && data.Select((row, k) => row[0] == CellKind.Number && row.Values[0] == k + 1).All(fits => fits)
                )
            );
        return new Layout(isShort ? ["", .. names] : names, firstRow, true);
    }

    /// <summary>Years, hours and pandas' 0, 1, 2 are headers. A first row that merely looks different from the rest is not guessed at.</summary>
    private static bool IsNumericHeader(RawRow[] data, int[] numeric, bool hasWord)
    {
        double[] Numbers(RawRow row) => [.. numeric.Where(i => row[i].IsNumber()).Select(i => row.Values[i])];
        static double[] Steps(double[] values) => [.. values.Skip(1).Zip(values, (b, a) => b - a)];
        static bool Rises(double[] values) => Array.TrueForAll(Steps(values), step => step > 0);

        double[] top = Numbers(data[0]);
        double[][] rest = [.. data.Skip(1).Take(10).Select(Numbers)];
        bool whole = Array.TrueForAll(top, double.IsInteger),
            restWhole = rest.Sum(row => row.Count(double.IsInteger)) > 0.3 * rest.Sum(row => row.Length);
        static bool Counts(double[] values) =>
            Array.TrueForAll(values, double.IsInteger) && Rises(values) && Steps(values).Distinct().Count() == 1;
        static bool AreYears(double[] values) =>
            Array.TrueForAll(values, value => double.IsInteger(value) && value is >= 1800 and <= 2200)
            && values.Distinct().Count() == values.Length;

        bool counts =
                top.Length >= 2 && Counts(top) && (top.Length > 2 || top is [0, 1]) && !Array.Exists(rest, Counts),
            years = top.Length >= 2 && AreYears(top) && !Array.Exists(rest, AreYears);
        bool hasCorner =
            data[0][0] == CellKind.Blank
            && top.Length == data[0].Width - 1
            && data.Skip(1).All(row => row[0] != CellKind.Blank);
        if (
            rest.Length > 0
            && (
                years
                || (counts && (!restWhole || top.Length >= 6))
                || (top.Length >= 2 && hasCorner && Rises(top))
                || (hasWord && whole && Rises(top))
            )
        )
        {
            Session.Verbose($"The numbers in {data[0].Place} are taken as the header. -NoHeader reads them as data.");
            return true;
        }

        bool risesAlone = Rises(top) && !Array.Exists(rest, Rises) && (top.Length >= 6 || rest.Length >= 8);
        bool labelDiffers =
            data[0][0] == CellKind.Text
            && rest.Length >= 3
            && data.Select((row, k) => row.Text(0).Any(char.IsAsciiDigit) == k > 0).All(fits => fits);
        bool standsOut =
            labelDiffers
            || (
                top.Length >= 3
                && (
                    (counts && top[0] is 0 or 1)
                    || risesAlone
                    || (whole && !restWhole && top.Distinct().Count() == top.Length)
                )
            );
        return hasWord || (standsOut && rest.Length > 0)
            ? throw new SlpgException(
                "AmbiguousHeader",
                $"It is not clear whether {data[0].Place}, which starts {Wording.List(Enumerable.Range(0, Math.Min(4, data[0].Count)).Select(data[0].Text))}, is the header or data. Say which with -HasHeader or -NoHeader, or pass over it with -Skip."
            )
            : false;
    }
}
