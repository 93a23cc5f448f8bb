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
    /// <param name="hasHeader">What the user said, if anything.</param>
    public static Layout Find(List<RawRow> sample, bool? hasHeader)
    {
        RawRow[] rows = [.. sample.Take(RowsExamined)];
        int mostNumbers = rows.Max(row => row.Numbers);
        RawRow[] data = Array.FindAll(rows, row => 2 * row.Numbers > mostNumbers);
        if (data.Length == 0)
        {
            return Below(rows.MaxBy(row => row.Filled)!, rows, rows);
        }

        var finder = new HeaderFinder(rows, data);
        RawRow? header = hasHeader == false ? null : finder.FindHeader(isPromised: hasHeader == true);
        if (header is not null)
        {
            return Below(header, rows, data);
        }

        Session.Verbose($"{rows[0].Origin.Source} has no header, so its columns are V1, V2 and so on.");
        int firstRow = Array.FindIndex(rows, row => finder.StartsData(row, wordsAreData: hasHeader == false));
        return new Layout(ColumnNames.MadeUp(sample.Max(row => row.Width)), firstRow, HasHeader: false);
    }

    private static Layout Below(RawRow header, RawRow[] rows, RawRow[] data)
    {
        string[] names = [.. Enumerable.Range(0, header.Count).Select(header.Text)];
        if (RowNames.LackHeading(names.Length, data))
        {
            names = ["", .. names];
        }

        return new Layout(names, Array.IndexOf(rows, header) + 1, HasHeader: true);
    }

    /// <summary>A line that names the rows' .NET type, or tells Excel the delimiter.</summary>
    private static bool IsDirective(RawRow row) =>
        row.Text(0).StartsWith("#TYPE ", StringComparison.Ordinal)
        || row.Text(0).StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private RawRow? FindHeader(bool isPromised)
    {
        RawRow? wordy = FindHeaderOfWords();
        if (wordy is not null)
        {
            return wordy;
        }

        bool isFirstRow = isPromised || NumericHeaderRules.IsHeader(new NumericFirstRow(data, numericColumns));
        return isFirstRow ? data[0] : null;
    }

    private RawRow? FindHeaderOfWords()
    {
        IEnumerable<RawRow> candidates = rows.TakeWhile(row => row != data[0])
            .Where(row => !IsDirective(row) && HasWordOverNumbers(row) && 2 * row.Filled >= width);

        // Over a single column, a title is as full as the header, so only nearness tells them apart.
        return width == 1 ? candidates.LastOrDefault() : candidates.MaxBy(Merit);
    }

    /// <summary>What makes one candidate likelier than another, weightiest first. The upper one wins a tie.</summary>
    private (int ColumnsNamed, bool FitsData, bool IsNoComment) Merit(RawRow row) =>
        (Math.Min(row.Filled, width), row.Width <= width, !row.Text(0).StartsWith('#'));

    private bool HasWordOverNumbers(RawRow row) => Array.Exists(numericColumns, i => row[i].IsWord());

    /// <summary>Without a header, the data may begin with rows that have too many gaps to be rich in numbers.</summary>
    private bool StartsData(RawRow row, bool wordsAreData)
    {
        if (row == data[0])
        {
            return true;
        }

        bool fits = wordsAreData ? 2 * row.Filled > width : row.Filled > 1 && !HasWordOverNumbers(row);
        return fits && !IsDirective(row);
    }
}
