using Slpg.Data.Cells;
using Slpg.Data.Pivoting;
using Slpg.Data.Times;
using Slpg.Models;

namespace Slpg.Data.Tables;

/// <summary>Finds the column that says when each row was taken.</summary>
internal static class TimeLabel
{
    /// <summary>Enough to get past a blank or damaged first row.</summary>
    private const int RowsTried = 5;

    private const int ColumnsShown = 8;

    /// <summary>In 2001. A smaller number under the heading "time" may well be a duration.</summary>
    private const double EarliestUnixTime = 1e9;

    private static readonly string[] TimeNames = ["time", "date", "epoch", "stamp"];

    /// <summary>
    /// The first column of written dates. Failing that, one of numbers of the size of Unix or Excel times, if it comes
    /// first or is named like a time, since counters reach those sizes too.
    /// </summary>
    public static int Find(string[] names, List<RawRow> sample, string source)
    {
        RawRow[] rows = [.. sample.Take(RowsTried)];
        bool IsWritten(int i) => Array.Exists(rows, row => row[i] == CellKind.Text && HasDate(row.Text(i)));
        bool IsNumeric(int i) => Array.Exists(rows, row => TimeColumn.LooksLikeNumericTime(row.Text(i)));

        IEnumerable<int> columns = Enumerable.Range(0, names.Length);
        IEnumerable<int> named = columns.Where(i => IsNamedLikeTime(names[i]));
        int found = columns.Where(IsWritten).Concat(named.Append(0).Where(IsNumeric)).FirstOrDefault(-1);
        if (found < 0)
        {
            throw new SlpgException(
                "NoTimeColumn",
                $"No column of {source} gives each row's date and time. Its columns are "
                    + $"{Wording.List(names, ColumnsShown)}. Add one with times such as 2026-03-04 09:00:00, "
                    + $"or name the column with {Setting.Label}."
            );
        }

        return found;
    }

    /// <summary>
    /// A column that is named as a time and holds Unix times, unless it is asked for as a variable. Otherwise −1.
    /// </summary>
    public static int FindUnixTimes(string[] names, List<RawRow> sample, ReadOptions options)
    {
        bool IsUnixTime(RawRow row, int i) => row[i].IsNumber() && row.Values[i] >= EarliestUnixTime;

        int[] large = [.. Enumerable.Range(0, names.Length).Where(i => IsUnixTime(sample[0], i))];
        int column = large.Length == 0 ? -1 : Headings.FindTime(names, large);
        bool holdsTimes =
            column >= 0
            && !options.Property.Contains(names[column], Names.Comparer)
            && sample.TrueForAll(row => row[column].IsGap() || TimeColumn.LooksLikeNumericTime(row.Text(column)));
        return holdsTimes ? column : -1;
    }

    private static bool HasDate(string text)
    {
        TimeReading reading = new TimeColumn().Read(text);
        return (reading.DayFirst ?? reading.MonthFirst)?.HasDate == true;
    }

    /// <summary>A counter's path, such as \Processor\% Idle Time, is not such a name.</summary>
    private static bool IsNamedLikeTime(string name) =>
        !name.Contains('\\')
        && Array.Exists(TimeNames, part => name.Contains(part, StringComparison.OrdinalIgnoreCase));
}
