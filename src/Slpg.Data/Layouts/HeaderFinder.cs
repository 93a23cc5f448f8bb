using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>
/// Finds the header among a grid's first rows. The rows that are rich in numbers are the data, and the header is the
/// fullest row above them that has words where they have numbers. Titles and notes above it are passed over.
/// </summary>
internal sealed class HeaderFinder
{
    /// <summary>Enough to get past an instrument's preamble, and few enough to be quick on very wide rows.</summary>
    private const int RowsExamined = 60;

    /// <summary>How many of the data rows show which columns are numeric.</summary>
    private const int RowsForColumnKinds = 9;

    private readonly RawRow[] rows;
    private readonly RawRow[] data;
    private readonly int width;
    private readonly int[] numericColumns;

    private HeaderFinder(RawRow[] rows, RawRow[] data)
    {
        this.rows = rows;
        this.data = data;
        width = data.Max(row => row.Width);

        // The first of the data rows may yet prove to be a header of numbers.
        RawRow[] body = data.Length > 1 ? [.. data.Skip(1).Take(RowsForColumnKinds)] : data;
        numericColumns = [.. Enumerable.Range(0, width).Where(i => Array.Exists(body, row => row[i].IsNumber()))];
    }

    /// <param name="sample">The grid's first rows, none of which is blank.</param>
    /// <param name="sink">Gives the options, and hears of what is passed over or in doubt.</param>
    public static Layout Find(List<RawRow> sample, IGridSink sink)
    {
        bool? hasHeader = sink.Options.HasHeader;
        if (hasHeader != false && GctHeader.Find(sample) is { } gct)
        {
            return gct;
        }

        int settings = sample.FindLastIndex(Directives.EndsPreamble) + 1;
        if (settings > 0 && settings < sample.Count)
        {
            Layout below = Find(sample[settings..], sink);
            return below with { FirstRow = settings + below.FirstRow };
        }

        RawRow[] rows = [.. sample.Take(RowsExamined)];
        RawRow[] data = RichRows(rows, mayHaveHeader: hasHeader != false);
        if (data.Length == 0)
        {
            return WithoutNumbers(rows, sample, sink);
        }

        var finder = new HeaderFinder(rows, data);
        RawRow? header = hasHeader == false ? null : finder.FindHeader(isPromised: hasHeader == true);
        if (header is null)
        {
            return Headerless(sample, Array.FindIndex(rows, row => finder.StartsData(row, hasHeader == false)), sink);
        }

        SecondTables.WarnIfAbove(sink, rows[..Array.IndexOf(rows, header)]);
        Layout layout = new HeaderBlock(rows, header, finder.ColumnsHeadedBy(header)).ToLayout(sink);
        return RowNames.Complete(layout, Array.FindAll(data, row => row != header), sink);
    }

    private static RawRow[] RichRows(RawRow[] rows, bool mayHaveHeader)
    {
        int mostNumbers = rows.Max(row => row.Numbers);
        RawRow[] rich = Array.FindAll(rows, row => 2 * row.Numbers > mostNumbers);
        if (!mayHaveHeader || rich.Length < 2)
        {
            return rich;
        }

        // Years may head groups of names, such as quarters.
        RawRow next = rows[Array.IndexOf(rows, rich[0]) + 1];
        bool yearsHeadNames = next.Numbers == 0 && next.Words >= rich[0].Numbers && GroupRows.HoldsYears(rich[0]);
        return yearsHeadNames ? rich[1..] : rich;
    }

    /// <summary>The cells may all be text, or all have units.</summary>
    private static Layout WithoutNumbers(RawRow[] rows, List<RawRow> sample, IGridSink sink)
    {
        if (sink.Options.HasHeader == false)
        {
            return Headerless(sample, 0, sink);
        }

        RawRow header = rows.MaxBy(row => row.Filled)!;
        int position = Array.IndexOf(rows, header);
        return new Layout(GroupRows.Texts(header), position + 1, HasHeader: true) { MainRow = header };
    }

    private static Layout Headerless(List<RawRow> sample, int firstRow, IGridSink sink)
    {
        SplitDecimals.Check(sink, sample[firstRow..]);
        return new Layout(ColumnNames.MadeUp(sample.Max(row => row.Width)), firstRow, HasHeader: false);
    }

    private RawRow? FindHeader(bool isPromised)
    {
        int first = Array.IndexOf(rows, data[0]);
        if (first > 0 && GroupRows.AreNumberedBy(data, rows[first - 1], ColumnsHeadedBy(data[0])))
        {
            return data[0];
        }

        RawRow? wordy = FindHeaderOfWords(rows[..first]);
        if (wordy is not null)
        {
            return wordy;
        }

        return isPromised || NumericHeaderRules.IsHeader(new NumericFirstRow(data, numericColumns)) ? data[0] : null;
    }

    /// <summary>The columns of numbers, without a first one of row numbers that a header leaves blank.</summary>
    private int[] ColumnsHeadedBy(RawRow header) =>
        numericColumns is [0, _, ..] && header[0] == CellKind.Blank ? numericColumns[1..] : numericColumns;

    private RawRow? FindHeaderOfWords(RawRow[] above)
    {
        RawRow[] candidates = Array.FindAll(above, row => HasWordOverNumbers(row) && 2 * row.Filled >= width);

        // Over a single column, a title is as full as the header, so only nearness tells them apart.
        return width == 1 || candidates.Length < 2 ? candidates.LastOrDefault() : candidates.MaxBy(Merit);
    }

    /// <summary>What makes one candidate likelier than another, weightiest first. The upper one wins a tie.</summary>
    private (int ColumnsNamed, bool FitsData, bool IsNoComment, bool IsNoNote) Merit(RawRow row) =>
        (Math.Min(row.Filled, width), row.Width <= width, !row.Text(0).StartsWith('#'), !IsSpreadNote(row));

    /// <summary>A merged cell repeats its text. That is a note, unless it groups columns of numbers.</summary>
    private bool IsSpreadNote(RawRow row)
    {
        string[] texts = GroupRows.Texts(row);
        bool repeats = texts.Zip(texts.Skip(1)).Any(pair => pair.First.Length > 0 && pair.First == pair.Second);
        return repeats && !GroupRows.AreIncomplete(texts, numericColumns);
    }

    private bool HasWordOverNumbers(RawRow row) => Array.Exists(numericColumns, i => row[i].IsWord());

    /// <summary>Without a header, the data may begin with rows that have too many gaps to be rich in numbers.</summary>
    private bool StartsData(RawRow row, bool wordsAreData)
    {
        bool fits = wordsAreData ? 2 * row.Filled > width : row.Filled > 1 && !HasWordOverNumbers(row);
        return row == data[0] || fits;
    }
}
