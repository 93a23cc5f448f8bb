using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>
/// Rows of a header that name groups of columns. A merged cell is saved as its name and then blanks, and pandas
/// repeats the name instead.
/// </summary>
internal static class GroupRows
{
    public static string[] Texts(RawRow row) => [.. Enumerable.Range(0, row.Count).Select(row.Text)];

    /// <summary>Whether a row has numbers, and all of them are years.</summary>
    public static bool HoldsYears(RawRow row)
    {
        IEnumerable<int> numbers = Enumerable.Range(0, row.Count).Where(i => row[i].IsNumber());
        return row.Numbers > 0 && numbers.All(i => NumericFirstRow.IsYear(row.Values[i]));
    }

    /// <summary>A row's cells, with each group's name carried on over the blanks that follow it.</summary>
    /// <param name="row">The row.</param>
    /// <param name="width">How many columns to give.</param>
    /// <param name="firstNumeric">The headings of the labels, before this column, are not carried on.</param>
    public static string[] FillAcross(RawRow row, int width, int firstNumeric)
    {
        string[] groups = [.. Enumerable.Range(0, width).Select(row.Text)];
        for (int i = firstNumeric + 1; i < width; i++)
        {
            groups[i] = groups[i].Length > 0 ? groups[i] : groups[i - 1];
        }

        return groups;
    }

    /// <summary>Whether the names over some columns leave any of them blank or alike.</summary>
    public static bool AreIncomplete(string[] names, int[] columns)
    {
        var seen = new HashSet<string>(Models.Names.Comparer) { "" };
        return !Array.TrueForAll(columns, i => seen.Add(i < names.Length ? names[i] : ""));
    }

    /// <summary>
    /// Whether a first row of numbers belongs to the header, as years or replicates under the names of groups.
    /// </summary>
    public static bool AreNumberedBy(RawRow[] data, RawRow groups, int[] numericColumns)
    {
        if (!Array.Exists(numericColumns, i => groups[i].IsWord()) || numericColumns.Length < 2)
        {
            return false;
        }

        // Nearly every first row of data ends here: it starts with no year, and with no number that comes again.
        double leading = data[0][numericColumns[0]].IsNumber() ? data[0].Values[numericColumns[0]] : double.NaN;
        bool comesAgain = Array.Exists(numericColumns, i =>
            i > numericColumns[0] && i < data[0].Count && data[0].Values[i] == leading
        );
        if (!comesAgain && !NumericFirstRow.IsYear(leading) && !double.IsNaN(leading))
        {
            return false;
        }

        bool hasGroups = AreIncomplete(Texts(groups), numericColumns);
        if (!hasGroups && data[0][0] != CellKind.Blank)
        {
            return false;
        }

        var first = new NumericFirstRow(data, numericColumns);
        if (first.RowsBelow == 0 || first.Numbers.Length < 2)
        {
            return false;
        }

        if (first.HasOnlyYearsAlone)
        {
            return hasGroups || first.HasBlankCorner;
        }

        if (first.Numbers.Length < numericColumns.Length)
        {
            return false;
        }

        // Other numbers must start again under each group, as 1, 2, 3, 1, 2, 3 do.
        string[] spread = FillAcross(groups, numericColumns[^1] + 1, numericColumns[0]);
        double[][] runs =
        [
            .. numericColumns.GroupBy(i => spread[i], i => first.Row.Values[i]).Select(run => run.ToArray()),
        ];
        bool rises = runs[0].Length > 1 && runs[0].Zip(runs[0].Skip(1)).All(pair => pair.First < pair.Second);
        return hasGroups && runs.Length > 1 && rises && runs.All(run => run.SequenceEqual(runs[0]));
    }

    /// <summary>Whether a row names groups of the columns below it, rather than being a title or a note.</summary>
    /// <param name="row">The row above the header so far.</param>
    /// <param name="names">The header so far.</param>
    /// <param name="numericColumns">The columns of numbers.</param>
    public static bool Heads(RawRow row, string[] names, int[] numericColumns)
    {
        string[] texts = Texts(row);
        bool isNote = texts[0].StartsWith('#') || Array.Exists(texts, text => text.EndsWith(':'));
        bool hasInnerBlank = row.Filled < row.Width;

        // A line that was split at spaces has its words in the first cells, whatever they stood above.
        bool isInPlace = hasInnerBlank || row.Count > numericColumns[^1];
        if (isNote || !isInPlace || (row.Numbers > 0 && !HoldsYears(row)))
        {
            return false;
        }

        string[] spread = FillAcross(row, numericColumns[^1] + 1, numericColumns[0]);
        string[] over = [.. numericColumns.Select(i => spread[i]).Where(group => group.Length > 0)];
        int groups = over.Distinct().Count();
        bool sharesHeadingOfLabels = numericColumns[0] > 0 && texts[0].Length > 0 && names[0].Length == 0;
        if (groups > 0 && sharesHeadingOfLabels)
        {
            return true;
        }

        // "Operator,Ann,," has two words and a span too, but nothing follows the span.
        bool hasSpans = groups < over.Length && (hasInnerBlank || row.Width > numericColumns[^1]);
        return groups > 1 && (hasSpans || AreIncomplete(names, numericColumns));
    }
}
