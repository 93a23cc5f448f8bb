using Slpg.Data.Cells;

namespace Slpg.Data.Tables;

/// <summary>Keeps a spreadsheet's totals out of the data. Rows labelled as such are left out if only notes follow them, and anything less sure warns.</summary>
internal sealed class Summaries(Table table, int label, Action<RawRow> pass)
{
    private const int MostHeld = 20;
    private const int ColumnsSummed = 8;

    private static readonly HashSet<string> Labels = new(StringComparer.OrdinalIgnoreCase)
    {
        "Total",
        "Totals",
        "Total:",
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

    private readonly List<RawRow> held = [];
    private readonly double[] sums = new double[ColumnsSummed];
    private bool lastIsSum;
    private long count;

    public void Add(RawRow row)
    {
        if (
            held.Count < MostHeld
            && label >= 0
            && (Labels.Contains(row.Text(label)) || (held.Count > 0 && row.Numbers == 0))
        )
        {
            held.Add(row.Keep());
            return;
        }

        if (held.Count > 0)
        {
            table.Warn(
                $"{row.Origin.Source} has rows labelled '{held[0].Text(label)}' among the others, and they are read as data. If they are summaries, remove them."
            );
            held.ForEach(pass);
            held.Clear();
        }

        pass(row);
    }

    /// <summary>Takes each row that was passed on, as numbers.</summary>
    public void Observe(double[] values)
    {
        lastIsSum = count++ >= 4 && sums[0] != 0;
        for (int j = 0; j < Math.Min(values.Length, ColumnsSummed); j++)
        {
            lastIsSum &= Math.Abs(values[j] - sums[j]) <= 1e-4 * Math.Abs(sums[j]);
            sums[j] += double.IsNaN(values[j]) ? 0 : values[j];
        }
    }

    public void Finish(string source)
    {
        held.ForEach(row => table.LeaveOutRows(row.Place, $"'{row.Text(label)}' is a summary"));
        if (lastIsSum)
        {
            table.Warn(
                $"The last row of {source} is the sum of the others, but is read as data. If it is a total, remove it."
            );
        }
    }
}
