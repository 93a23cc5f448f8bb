using Slpg.Data.Cells;

namespace Slpg.Data.Pivoting;

/// <summary>
/// Notices a table with a row for each device or host at each time. Its rows may be meant as observations, or its
/// devices as variables, so it is read as it is and the user is told.
/// </summary>
internal static class Panels
{
    /// <summary>Fewer rows than this show no pattern.</summary>
    private const int FewestRows = 4;

    /// <summary>A few rows may repeat both the time and the key, as when two processes have one name.</summary>
    private const double LeastShareToldApart = 0.9;

    /// <summary>A key is there at this share of the times, on average. pidstat lists only the busy processes.</summary>
    private const double LeastShareOfTimes = 0.25;

    /// <summary>Times are the same if they differ by less than this part of the mean step between rows.</summary>
    private const double Nearness = 0.1;

    public static void Report(IGridSink sink, LongSample sample)
    {
        int rows = sample.Rows.Count;
        int[] moments = sample.Time < 0 || rows < FewestRows ? [] : Moments(sample);
        int times = moments.Distinct().Count();
        if (times < 2 || 2 * times > rows + 1)
        {
            return;
        }

        int[] text = sample.TextColumns();
        int[] whole = Array.FindAll(sample.NumericColumns(), i => sample.Rows.TrueForAll(row => IsWordOrWhole(row, i)));
        IEnumerable<int[]> choices = text.Concat(whole)
            .Select(i => new[] { i })
            .Append([.. text.Where(i => !sample.IsConstant(i))]);
        int[]? key = choices.FirstOrDefault(columns => IsKey(sample, moments, columns));
        if (key is null)
        {
            return;
        }

        string[] names = Array.ConvertAll(key, i => sample.Names[i]);
        string shape =
            $"{sample.Rows[0].Origin.Source} has several rows at each time, one for each {Wording.List(names)}";
        string pivot = $"{Setting.Pivot} {Wording.AsArgument(names)}";

        // A column such as mpstat's "all, 0, 1" would be refused as a variable, without the remedy that is wanted.
        RawRow? word = sample.Rows.Find(row => row[key[0]].IsWord());
        if (word is not null && whole.Contains(key[0]) && IsVariable(names[0], sink.Options))
        {
            throw new SlpgException(
                "NotANumber",
                $"'{word.Text(key[0])}' in {word.Place} is not a number, and {shape}. Give each its own variables "
                    + $"with {pivot}, or keep the rows as they are with {Setting.ExcludeProperty} '{names[0]}'."
            );
        }

        sink.Warn(
            $"{shape}, and they are read as separate observations. To give each its own variables, use {pivot}. "
                + $"{Setting.Pivot} {ReadOptions.NoPivot} keeps the rows as they are without this warning."
        );
    }

    /// <summary>
    /// Numbers the rows' times. A tool asks its devices one after another, so a time that is very close to the one
    /// before counts as the same.
    /// </summary>
    private static int[] Moments(LongSample sample)
    {
        var clock = new SampleClock(sample.Names[sample.Time], culture: null);
        string[] stamps = [.. sample.Rows.Select(row => LongSample.Stamp(row, sample.TimeColumns))];
        long[] ticks = Array.ConvertAll(stamps, stamp => clock.TryRead(stamp, 0, out long read) ? read : 0);
        double near = Nearness * Math.Abs(ticks[^1] - ticks[0]) / ticks.Length;
        var numbers = new Dictionary<string, int>();
        int[] moments = new int[stamps.Length];
        for (int k = 0; k < stamps.Length; k++)
        {
            bool isClose = k > 0 && Math.Abs(ticks[k] - ticks[k - 1]) < Math.Min(near, TimeSpan.TicksPerSecond);
            numbers.TryAdd(stamps[k], isClose ? moments[k - 1] : k);
            moments[k] = numbers[stamps[k]];
        }

        return moments;
    }

    private static bool IsWordOrWhole(RawRow row, int column) => row[column] is CellKind.Number or CellKind.Text;

    private static bool IsVariable(string name, ReadOptions options) =>
        options.Property.Length == 0
        && options.MissingValue.Length == 0
        && !Models.Names.Comparer.Equals(name, options.Label)
        && !options.ExcludeProperty.Any(pattern => options.Wildcard(pattern)(name));

    /// <summary>A key tells apart the rows of one time, and comes again at other times.</summary>
    private static bool IsKey(LongSample sample, int[] moments, int[] columns)
    {
        if (columns.Length == 0)
        {
            return false;
        }

        int rows = sample.Rows.Count;
        int keys = sample.CountDistinct(columns);
        bool comesAgain = rows >= LeastShareOfTimes * keys * moments.Distinct().Count();
        IEnumerable<string> keysOfRows = sample.Rows.Select(row => LongSample.Key(row, columns));
        bool tellsApart = moments.Zip(keysOfRows).Distinct().Count() >= LeastShareToldApart * rows;
        return keys < rows && comesAgain && tellsApart;
    }
}
