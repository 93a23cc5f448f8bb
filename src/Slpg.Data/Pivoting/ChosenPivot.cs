using Slpg.Data.Cells;

namespace Slpg.Data.Pivoting;

/// <summary>Applies the user's pivot: the columns that name the series, and then the column of values.</summary>
internal static class ChosenPivot
{
    /// <summary>In the place of the value column, this means every column of numbers.</summary>
    public const string AllValues = "*";

    private const int ChoicesShown = 12;

    public static bool Fits(LongSample sample, string[] pivot) =>
        pivot.All(name => name == AllValues || sample.IndexOf(name) >= 0);

    public static LongShape Apply(LongSample sample, string[] pivot, string? label)
    {
        bool takesAll = pivot[^1] == AllValues;
        List<int> tags = [.. pivot.SkipLast(takesAll ? 1 : 0).Select(name => Column(sample, name)).Distinct()];
        tags.RemoveAll(sample.TimeColumns.Contains);

        int value = -1;
        if (!takesAll && tags.Count > 1 && !sample.TextColumns().Contains(tags[^1]))
        {
            value = tags[^1];
            tags.Remove(value);
        }

        int[] free = [.. sample.Columns.Where(i => i != value && !tags.Contains(i))];
        int rowColumn = LongTables.RowColumn(sample, free, label);
        int[] values = value >= 0 ? [value] : Values(sample, [.. tags, rowColumn], takesAll);
        if (tags.Count == 0 || rowColumn < 0 || values.Length == 0)
        {
            throw new SlpgException(
                "InvalidOption",
                $"{Setting.Pivot} {Wording.List(pivot)} does not fit {Source(sample)}. A long table needs a column "
                    + $"of names, one of values, and one for the time or the observation, which {Setting.Label} can "
                    + $"name. Its columns are {Wording.List(sample.Names, ChoicesShown)}."
            );
        }

        // The other columns of words are read too, to notice if the chosen ones leave two series with one name.
        IEnumerable<int> others = LongTables.Tags(sample, rowColumn).Except([.. tags, .. values]);
        return sample.Shape(rowColumn, [.. tags, .. others], values) with
        {
            ChosenTags = tags.Count,
            NamesValues = takesAll || values.Length > 1,
        };
    }

    private static int[] Values(LongSample sample, int[] taken, bool takesAll)
    {
        int headed = Headings.FindValue(sample.Names);
        if (!takesAll && headed >= 0 && !taken.Contains(headed))
        {
            return [headed];
        }

        // A column that is empty so far may have numbers later.
        bool IsEmpty(int i) => takesAll && sample.Rows.TrueForAll(row => row[i].IsGap());
        return [.. sample.NumericColumns().Union(sample.Columns.Where(IsEmpty)).Except(taken).Order()];
    }

    private static int Column(LongSample sample, string name)
    {
        int column = sample.IndexOf(name);
        if (column < 0)
        {
            throw new SlpgException(
                "ColumnNotFound",
                $"{Setting.Pivot} '{name}' matches no column of {Source(sample)}. "
                    + $"Choose from {Wording.List(sample.Names, ChoicesShown)}."
            );
        }

        return column;
    }

    private static string Source(LongSample sample) => sample.Rows[0].Origin.Source;
}
