using Slpg.Data.Cells;
using Slpg.Data.Times;

namespace Slpg.Data.Layouts;

/// <summary>
/// Keeps totals and codes out of the data. A row is one if its label is a word such as Total, or is no time where the
/// others are. At the table's top or bottom such rows are left out, and anything less sure warns.
/// </summary>
/// <param name="sink">Hears of what is left out.</param>
/// <param name="sample">The first rows, which must then be added like the rest.</param>
/// <param name="labelColumn">The column that labels the rows, or −1.</param>
/// <param name="pass">Takes the rows that are data.</param>
internal sealed class Summaries(IGridSink sink, List<RawRow> sample, int labelColumn, Action<RawRow> pass)
{
    /// <summary>A longer run of such rows is no footer. sar closes with an average for each processor.</summary>
    private const int MostHeld = 1000;

    private const int RowsTriedAsTimes = 9;

    /// <summary>Chance does not make a row the sum in this many columns, so more would only cost time.</summary>
    private const int ColumnsSummed = 8;

    /// <summary>In fewer rows of small integers, the last may well be the sum by chance.</summary>
    private const int FewestRowsSummed = 4;

    /// <summary>A total is rounded when it is saved, and so are its terms.</summary>
    private const double SumTolerance = 1e-4;

    private static readonly HashSet<string> Labels = new(StringComparer.OrdinalIgnoreCase)
    {
        "Total",
        "Totals",
        "Grand Total",
        "Subtotal",
        "Sum",
        "Average",
        "Mean",
        "Median",
        "StDev",
        "Summe",
        "Gesamt",
        "Mittelwert",
    };

    private readonly bool isTimed = labelColumn >= 0 && AreMostlyTimes(sample, labelColumn);
    private readonly List<RawRow> held = [];
    private readonly double[] sums = new double[ColumnsSummed];
    private long rowsSummed;
    private bool lastIsSum;
    private bool isAtTop = true;

    public void Add(RawRow row)
    {
        if (MayBeStray(row))
        {
            held.Add(row.Keep());
            return;
        }

        if (isAtTop && isTimed)
        {
            LeaveOutHeld();
        }

        isAtTop = false;
        if (held.Count > 0)
        {
            string label = held[0].Text(labelColumn);
            sink.Warn(
                $"{row.Origin.Source} has rows labelled '{label}' among the others, and they are read as data. "
                    + $"If they are not, use {Setting.ExcludeRow} '{label}'."
            );
            foreach (RawRow summary in held)
            {
                pass(summary);
            }

            held.Clear();
        }

        pass(row);
    }

    /// <summary>Takes each row that was passed on, as numbers, to notice a total that has no label.</summary>
    public void Observe(double[] values)
    {
        lastIsSum = rowsSummed >= FewestRowsSummed && sums[0] != 0;
        for (int j = 0; j < Math.Min(values.Length, ColumnsSummed); j++)
        {
            lastIsSum = lastIsSum && Math.Abs(values[j] - sums[j]) <= SumTolerance * Math.Abs(sums[j]);
            sums[j] += double.IsNaN(values[j]) ? 0 : values[j];
        }

        rowsSummed++;
    }

    public void Finish(string source)
    {
        LeaveOutHeld();
        if (lastIsSum)
        {
            sink.Warn(
                $"The last row of {source} is the sum of the others, but is read as data. If it is a total, remove it."
            );
        }
    }

    private static bool AreMostlyTimes(List<RawRow> sample, int column)
    {
        RawRow[] first = [.. sample.Take(RowsTriedAsTimes)];
        return 2 * first.Count(row => TimeColumn.LooksLikeTime(row.Text(column))) > first.Length;
    }

    private void LeaveOutHeld()
    {
        foreach (RawRow row in held)
        {
            string label = row.Text(labelColumn);
            bool isSummary = !isTimed || Labels.Contains(label.TrimEnd(':'));
            sink.LeaveOutRows(row.Place, isSummary ? $"'{label}' is a summary" : $"'{label}' is not a time");
        }

        held.Clear();
    }

    private bool MayBeStray(RawRow row)
    {
        if (labelColumn < 0 || held.Count >= MostHeld)
        {
            return false;
        }

        bool isNoteBelowSummary = held.Count > 0 && row.Numbers == 0;
        string label = row.Text(labelColumn);

        // Times and ids start with a digit, or end with one, and need not be looked up.
        bool isStray =
            label is [> '9', ..]
            && (isTimed ? !TimeColumn.LooksLikeTime(label) : label[^1] is > '9' && Labels.Contains(label.TrimEnd(':')));
        return isNoteBelowSummary || isStray;
    }
}
