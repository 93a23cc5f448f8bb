using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>
/// Grows a header from its main row. Rows of groups above it, and rows below that complete it, are joined into names
/// such as "Sales 2029". Further rows of words below it, such as units or a survey's questions, are left out.
/// </summary>
/// <param name="rows">The grid's first rows.</param>
/// <param name="main">The header's fullest row.</param>
/// <param name="numericColumns">The columns in which the data has numbers.</param>
internal sealed class HeaderBlock(RawRow[] rows, RawRow main, int[] numericColumns)
{
    // The positions of the first and the last row that give the names.
    private int top = Array.IndexOf(rows, main);
    private int bottom = Array.IndexOf(rows, main);

    public Layout ToLayout(IGridSink sink)
    {
        while (IsAdjacent(bottom) && IsWordy(rows[bottom + 1]) && GroupRows.AreIncomplete(Join(), numericColumns))
        {
            bottom++;
        }

        while (IsAdjacent(top - 1) && GroupRows.Heads(rows[top - 1], Join(), numericColumns))
        {
            top--;
        }

        string[] names = Join();
        int firstRow = bottom + 1;
        if (bottom > top && IsAdjacent(bottom) && NamesLabels(rows[firstRow], names))
        {
            Array.Copy(GroupRows.Texts(rows[firstRow]), names, rows[firstRow].Width);
            firstRow++;
        }

        RawRow[] further = FurtherRows(firstRow);
        RawRow? better = Array.Find(further, IsCloudWatchLabels);
        foreach (RawRow row in further.Where(_ => better is null))
        {
            sink.LeaveOutRows(row.Place, $"text under the header; if it is the header, use {Setting.Skip}");
        }

        bool isComposed = bottom > top || better is not null;
        return new Layout(better is null ? names : GroupRows.Texts(better), firstRow + further.Length, HasHeader: true)
        {
            MainRow = main,
            ShortHeader = isComposed ? PaddedMainRow(names.Length) : null,
        };
    }

    private bool IsAdjacent(int upper) =>
        upper >= 0 && upper + 1 < rows.Length && rows[upper + 1].Number == rows[upper].Number + 1;

    /// <summary>Whether a row has no numbers, and words over most of the data's.</summary>
    private bool IsWordy(RawRow row)
    {
        if (row.Numbers > 0)
        {
            return false;
        }

        int words = numericColumns.Count(i => row[i].IsWord() && !row.HoldsValue(i));

        // A word or two may be mistyped numbers, unless their row has no label either.
        bool lacksLabel = numericColumns[0] > 0 && row[0] == CellKind.Blank;
        return lacksLabel ? words > 0 : words > 1 && 2 * words >= numericColumns.Length;
    }

    private string[] PaddedMainRow(int width) => [.. Enumerable.Range(0, width).Select(main.Text)];

    private string[] Join()
    {
        if (top == bottom)
        {
            return GroupRows.Texts(main);
        }

        int width = rows[top..(bottom + 1)].Max(row => row.Count);
        string[][] groups = [.. rows[top..bottom].Select(row => GroupRows.FillAcross(row, width, numericColumns[0]))];
        string[] names = new string[width];
        for (int i = 0; i < width; i++)
        {
            // A group reaches only over the columns that have a name of their own.
            string own = rows[bottom].Text(i);
            bool isInGroup = own.Length > 0 && i >= numericColumns[0];
            IEnumerable<string> above = isInGroup
                ? groups.Select(row => row[i])
                : rows[top..bottom].Select(row => row.Text(i));
            IEnumerable<string> parts = own.Length > 0 && !isInGroup ? [own] : above.Append(own);
            names[i] = string.Join(' ', parts.Where(part => part.Length > 0).Distinct());
        }

        return names;
    }

    /// <summary>Under a header of several rows, pandas names the index in a row of its own.</summary>
    private bool NamesLabels(RawRow row, string[] names) =>
        row.Width <= Math.Min(numericColumns[0], names.Length)
        && row.Numbers == 0
        && !GroupRows.Texts(row).Any(text => text.Any(char.IsAsciiDigit));

    /// <summary>The rows from a position down to the last wordy one above the first number.</summary>
    private RawRow[] FurtherRows(int from)
    {
        RawRow[] withoutNumbers = [.. rows.Skip(from).TakeWhile(row => row.Numbers == 0)];
        return withoutNumbers[..(Array.FindLastIndex(withoutNumbers, IsWordy) + 1)];
    }

    /// <summary>CloudWatch heads its columns m1, m2 and so on, and gives the metrics' names in a later row.</summary>
    private bool IsCloudWatchLabels(RawRow row) => main.Text(0) == "Id" && row.Text(0) == "Label";
}
