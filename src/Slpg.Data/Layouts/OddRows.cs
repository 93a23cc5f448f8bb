using System.Runtime.CompilerServices;
using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>
/// Warns of a few rows at the top or the bottom of a table that are unlike its body, as tallies, codes and a station's
/// details are. It goes by the form of their labels and the size of their values, and not by what they say.
/// </summary>
internal sealed class OddRows
{
    /// <summary>A longer run of odd rows is a change in the data.</summary>
    private const int LongestRun = 8;

    /// <summary>A stray row is odd in most columns, so a few are enough to look at.</summary>
    private const int ColumnsProbed = 8;

    private const int FewestRows = 5;

    /// <summary>Fewer labels than this share a form by chance.</summary>
    private const int FewestLabels = 12;

    /// <summary>Variables differ in size by nature, so it takes more of them to show a usual range.</summary>
    private const int FewestVariables = 50;

    /// <summary>How many times the body's range a value must lie beyond it.</summary>
    private const double LeastDistance = 3;

    /// <summary>A few rows understate the range, so the distance is at least this over their number.</summary>
    private const double DistanceOfOneRow = 40;

    private readonly IGridSink sink;
    private readonly int label;
    private readonly bool areVariables;
    private readonly int[] probes;
    private readonly double[] lows;
    private readonly double[] highs;
    private readonly double distance;
    private readonly LabelTraits usual;
    private readonly List<(string Place, string Label)> run = [];
    private long count;

    /// <param name="sink">Hears of the odd rows.</param>
    /// <param name="sample">The first rows, which must then be observed like the rest.</param>
    /// <param name="label">The column that labels them, or −1.</param>
    /// <param name="columns">The columns of numbers.</param>
    /// <param name="areVariables">Whether the table is going to be transposed.</param>
    public OddRows(IGridSink sink, List<RawRow> sample, int label, int[] columns, bool areVariables)
    {
        this.sink = sink;
        this.label = label;
        this.areVariables = areVariables;
        int edge = Math.Min(LongestRun, sample.Count / 4);
        List<RawRow> body = sample[edge..^edge];

        // A robust fit finds the rows whose values do not belong, wherever they are.
        bool judgesValues = sample.Count >= (areVariables ? FewestVariables : FewestRows) && !sink.Options.Robust;
        probes = new int[judgesValues ? Math.Min(ColumnsProbed, columns.Length) : 0];
        lows = new double[probes.Length];
        highs = new double[probes.Length];
        for (int k = 0; k < probes.Length; k++)
        {
            probes[k] = columns[k * columns.Length / probes.Length];
            lows[k] = double.PositiveInfinity;
            highs[k] = double.NegativeInfinity;
        }

        distance = Math.Max(LeastDistance, DistanceOfOneRow / sample.Count);
        usual = label >= 0 && sample.Count >= FewestLabels ? LabelTraits.All : LabelTraits.None;
        foreach (RawRow row in body)
        {
            Widen(row);
            usual &= usual == LabelTraits.None ? usual : TraitsOf(row);
        }
    }

    [Flags]
    private enum LabelTraits
    {
        None = 0,
        StartsPlainly = 1,
        HasDigit = 2,
        All = StartsPlainly | HasDigit,
    }

    /// <param name="row">A row that is read as data.</param>
    /// <param name="number">Its number among the rows of data, which is its label if it has no other.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(RawRow row, long number)
    {
        count++;
        if (run.Count > 0 || !IsPlainlyUsual(row))
        {
            Judge(row, number);
        }
    }

    public void Finish() => EndRun(isAtEdge: true);

    /// <summary>Nearly every row has a label such as s17, and all its values within their ranges.</summary>
    private bool IsPlainlyUsual(RawRow row)
    {
        bool hasUsualLabel =
            usual == LabelTraits.None
            || (
                label < row.Count
                && row.StoredText(label) is [char first, .., char last]
                && char.IsAsciiLetterOrDigit(first)
                && (char.IsAsciiDigit(last) || !usual.HasFlag(LabelTraits.HasDigit))
            );
        double[] values = row.Values;
        for (int k = 0; hasUsualLabel && k < probes.Length; k++)
        {
            if (probes[k] >= row.Count || values[probes[k]] < lows[k] || values[probes[k]] > highs[k])
            {
                return false;
            }
        }

        return hasUsualLabel;
    }

    private void Judge(RawRow row, long number)
    {
        bool hasOddLabel = usual != LabelTraits.None && (TraitsOf(row) & usual) != usual && row.Numbers > 0;
        if (!hasOddLabel && !IsFar(row))
        {
            EndRun(isAtEdge: run.Count == count - 1);
            Widen(row);
        }
        else if (run.Count <= LongestRun)
        {
            string name = label < 0 ? "" : row.Text(label);
            run.Add((row.Place, name.Length > 0 ? name : Invariant($"{number}")));
        }
        else
        {
            Widen(row);
        }
    }

    private static bool IsPlain(RawRow row, int column) => row[column].IsNumber() && row.Unit(column) is null;

    private LabelTraits TraitsOf(RawRow row)
    {
        if (row[label].IsNumber())
        {
            return LabelTraits.All;
        }

        string text = row.Text(label);
        bool startsPlainly = text.Length > 0 && char.IsLetterOrDigit(text[0]);
        bool hasDigit = text.AsSpan().ContainsAnyInRange('0', '9');
        return (startsPlainly ? LabelTraits.StartsPlainly : 0) | (hasDigit ? LabelTraits.HasDigit : 0);
    }

    /// <summary>
    /// Whether at least two of the probed values, and half of them, are far outside their ranges. A column that has
    /// been constant, as an idle counter is, has no range to judge by.
    /// </summary>
    private bool IsFar(RawRow row)
    {
        int judged = 0;
        int far = 0;
        for (int k = 0; k < probes.Length; k++)
        {
            int column = probes[k];
            if (IsPlain(row, column) && highs[k] > lows[k])
            {
                judged++;
                double beyond = Math.Max(lows[k] - row.Values[column], row.Values[column] - highs[k]);
                bool isFar = beyond > distance * (highs[k] - lows[k]);
                far += isFar && !sink.Options.MissingValue.Contains(row.Text(column)) ? 1 : 0;
            }
        }

        return far > 1 && 2 * far >= judged;
    }

    private void Widen(RawRow row)
    {
        for (int k = 0; k < probes.Length; k++)
        {
            if (IsPlain(row, probes[k]))
            {
                double value = row.Values[probes[k]];
                lows[k] = value < lows[k] ? value : lows[k];
                highs[k] = value > highs[k] ? value : highs[k];
            }
        }
    }

    private void EndRun(bool isAtEdge)
    {
        if (isAtEdge && run.Count is > 0 and <= LongestRun)
        {
            Report();
        }

        run.Clear();
    }

    private void Report()
    {
        string[] labels = [.. run.Select(row => row.Label)];
        string kind = areVariables ? "variable" : "observation";
        string subject =
            run.Count == 1
                ? $"The {kind} '{labels[0]}' in {run[0].Place} is unlike the rest, but is"
                : $"{Wording.Count(run.Count, kind)} from {run[0].Place} on are unlike the rest, but are";
        Setting remedy = areVariables ? Setting.ExcludeProperty : Setting.ExcludeRow;
        sink.Warn($"{subject} read as data. If that is wrong, use {remedy} {Wording.AsArgument(labels)}.");
    }
}
