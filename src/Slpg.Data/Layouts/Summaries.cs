using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>
/// Keeps a spreadsheet's totals out of the data. Rows labelled as such are left out if only notes follow them, and
/// anything less sure warns.
/// </summary>
/// <param name="sink">Hears of what is left out.</param>
/// <param name="labelColumn">The column that labels the rows, or −1.</param>
/// <param name="pass">Takes the rows that are data.</param>
internal sealed class Summaries(IGridSink sink, int labelColumn, Action<RawRow> pass)
{
    /// <summary>A longer run of such rows is no footer. sar closes with an average for each processor.</summary>
    private const int MostHeld = 1000;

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
        "Total:",
        "Grand Total",
        "Subtotal",
        "Sum",
        "Average",
        "Average:",
        "Mean",
        "Median",
        "StDev",
        "Summe",
        "Gesamt",
        "Mittelwert",
    };

    private readonly List<RawRow> held = [];
    private readonly double[] sums = new double[ColumnsSummed];
    private long rowsSummed;
    private bool lastIsSum;

    public void Add(RawRow row)
    {
        if (MayBeInFooter(row))
        {
            held.Add(row.Keep());
            return;
        }

        if (held.Count > 0)
        {
            sink.Warn(
                $"{row.Origin.Source} has rows labelled '{held[0].Text(labelColumn)}' among the others, "
                    + "and they are read as data. If they are summaries, remove them."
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
            lastIsSum &= Math.Abs(values[j] - sums[j]) <= SumTolerance * Math.Abs(sums[j]);
            sums[j] += double.IsNaN(values[j]) ? 0 : values[j];
        }

        rowsSummed++;
    }

    public void Finish(string source)
    {
        foreach (RawRow row in held)
        {
            sink.LeaveOutRows(row.Place, $"'{row.Text(labelColumn)}' is a summary");
        }

        if (lastIsSum)
        {
            sink.Warn(
                $"The last row of {source} is the sum of the others, but is read as data. If it is a total, remove it."
            );
        }
    }

    private bool MayBeInFooter(RawRow row)
    {
        if (labelColumn < 0 || held.Count >= MostHeld)
        {
            return false;
        }

        bool isNoteBelowSummary = held.Count > 0 && row.Numbers == 0;
        string label = row.Text(labelColumn);

        // Times and ids start with a digit, and need not be looked up.
        return isNoteBelowSummary || (label is [> '9', ..] && Labels.Contains(label));
    }
}
