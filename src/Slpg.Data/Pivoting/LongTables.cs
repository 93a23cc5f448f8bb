using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Models;

namespace Slpg.Data.Pivoting;

/// <summary>
/// Decides whether a table is long. It plainly is if its headings say so, as Metric and Value do, or if it has one
/// column of numbers and its times come again for other names. Anything less plain is left to the user.
/// </summary>
internal static class LongTables
{
    /// <summary>
    /// Even with all their tags, long tables are narrower than this, so wider ones cost no time here.
    /// </summary>
    private const int MostColumns = 64;

    /// <summary>Samples of different series share a time if they are within this part of a series' own step.</summary>
    private const double Nearness = 0.1;

    /// <summary>Two series share half of their times. Allowing for gaps, a third must be shared.</summary>
    private const double LeastShared = 1 / 3.0;

    /// <summary>How many rows are searched for a part of the name of one of a model's variables.</summary>
    private const int RowsSearched = 50;

    /// <summary>The shape to pivot by, or null to read the table as it is.</summary>
    /// <param name="sink">Hears of a table that is probably long, but not plainly.</param>
    /// <param name="header">The columns' names.</param>
    /// <param name="rows">The first rows of data.</param>
    /// <param name="earlier">The pivot of the table's earlier sources, if they had one.</param>
    /// <param name="isWhole">Whether there are no more rows than these.</param>
    public static LongShape? Find(IGridSink sink, string[] header, List<RawRow> rows, string[]? earlier, bool isWhole)
    {
        ReadOptions options = sink.Options;
        bool isChosen = options.Pivot.Length > 0;
        if (!isChosen && earlier is null && !MayBeLong(header, rows))
        {
            return null;
        }

        string[] names = ColumnNames.Unique(header);
        if (IsDeclined(options, names) || HasVariablesOfModel(options, names))
        {
            return null;
        }

        var sample = new LongSample(names, rows, options);
        string[]? pivot = isChosen ? options.Pivot : earlier;
        if (pivot is not null && ChosenPivot.Fits(sample, pivot))
        {
            return ChosenPivot.Apply(sample, pivot, options.Label ?? options.UsualLabel);
        }

        // A model's own pivot may come from another tool than these rows do, so only the user's must fit.
        if (isChosen && options.Required is null && earlier is null)
        {
            return ChosenPivot.Apply(sample, options.Pivot, options.Label);
        }

        LongShape? shape = TreatsAsWide(sample, options) ? null : FindPlain(sample, options, isWhole);
        if (shape is null && options.Required is null)
        {
            Panels.Report(sink, sample);
        }

        return shape;
    }

    /// <summary>The label, or else the time, or else the first of the free columns. −1 if there is none.</summary>
    public static int RowColumn(LongSample sample, int[] free, string? label)
    {
        int[] choices = [sample.IndexOf(label), sample.Time, Headings.FindTime(sample.Names, free)];
        bool Repeats(int i) => sample.CountDistinct([i]) < sample.Rows.Count && !sample.IsConstant(i);
        return choices.Where(free.Contains).Concat(free.Where(Repeats)).Concat(free).FirstOrDefault(-1);
    }

    /// <summary>The columns that may name a series. A note or an id that differs in every row does not.</summary>
    public static int[] Tags(LongSample sample, int rowColumn)
    {
        int[] text = [.. sample.TextColumns().Where(i => i != rowColumn)];
        int[] repeating = Array.FindAll(text, i => sample.CountDistinct([i]) < sample.Rows.Count);
        bool sufficeToTellApart =
            sample.CountDistinct([.. sample.RowColumns(rowColumn), .. repeating]) == sample.Rows.Count;
        bool vary = !repeating.All(sample.IsConstant);
        int metric = Headings.FindMetric(sample.Names, text);
        return sufficeToTellApart && vary ? Array.FindAll(text, i => i == metric || repeating.Contains(i)) : text;
    }

    /// <summary>A quick test that spares most tables the rest, and the time that it takes to compile.</summary>
    private static bool MayBeLong(string[] header, List<RawRow> rows)
    {
        if (header.Length > MostColumns || rows.Count < 2)
        {
            return header.Length <= MostColumns;
        }

        RawRow first = rows[0];
        int text = first.NextText(0);
        if (text < 0)
        {
            // Unix times may repeat beside numbered devices.
            return rows[^1].Has(CellKind.Text) || first.Text(0) == rows[1].Text(0);
        }

        bool isOnlyText = first.Words == 1 && rows[^1].Words == 1;
        bool isLikeTime = first.Text(text) is [>= '0' and <= '9', ..] time && time.Contains(':');
        return !(isOnlyText && isLikeTime && WholeSeconds(first, text) != WholeSeconds(rows[1], text));
    }

    private static string WholeSeconds(RawRow row, int column)
    {
        string time = row.Text(column);
        int point = time.LastIndexOf('.');
        return point > time.LastIndexOf(':') ? time[..point] : time;
    }

    private static bool IsDeclined(ReadOptions options, string[] names) =>
        options.Pivot is [string only]
        && Names.Comparer.Equals(only, ReadOptions.NoPivot)
        && !names.Contains(only, Names.Comparer);

    private static bool HasVariablesOfModel(ReadOptions options, string[] names) =>
        options.Required is { } required
        && CounterPaths.Align(names, required).Intersect(required, Names.Comparer).Any();

    /// <summary>Whether the user has named the source's own columns as variables, or labelled rows by a tag.</summary>
    private static bool TreatsAsWide(LongSample sample, ReadOptions options)
    {
        int label = sample.IndexOf(options.Label);
        bool labelsByTag = label >= 0 && sample.Time >= 0 && label != sample.Time;
        return labelsByTag || options.Property.Any(name => sample.IndexOf(name) >= 0);
    }

    private static LongShape? FindPlain(LongSample sample, ReadOptions options, bool isWhole)
    {
        int value = Headings.FindValue(sample.Names);
        if (value < 0 && sample.Time < 0)
        {
            return null;
        }

        return FindByHeadings(sample, value, options.Label) ?? FindByTimes(sample, options.Required, isWhole);
    }

    private static LongShape? FindByHeadings(LongSample sample, int value, string? label)
    {
        int[] text = sample.TextColumns();
        int metric = Headings.FindMetric(sample.Names, text);
        if (value < 0 || metric < 0 || text.Contains(value))
        {
            return null;
        }

        int[] free = [.. sample.Columns.Where(i => i != value && i != metric)];
        int rowColumn = RowColumn(sample, free, label);
        if (rowColumn < 0)
        {
            return null;
        }

        // Other numbers may be variables of an ordinary table, unless there is a time and the heading is clear.
        bool isTimed = rowColumn == sample.Time;
        bool isClear = !Headings.IsVague(sample.Names[metric]);
        bool hasOtherNumbers = sample.NumericColumns().Any(i => i != value && i != rowColumn);
        bool namesRepeat = sample.CountDistinct([metric]) < sample.Rows.Count;
        bool isPlain =
            (isTimed && isClear) || (!hasOtherNumbers && namesRepeat && (isClear || HasSharedRows(sample, rowColumn)));
        return isPlain ? sample.Shape(rowColumn, Tags(sample, rowColumn), [value]) : null;
    }

    private static LongShape? FindByTimes(LongSample sample, string[]? required, bool isWhole)
    {
        int[] tags = sample.Time < 0 ? [] : Tags(sample, sample.Time);
        if (tags.Length == 0)
        {
            return null;
        }

        int[] numeric = sample.NumericColumns();
        LongShape shape = sample.Shape(sample.Time, tags, numeric);
        if (required is not null && numeric.Length > 0 && NamesVariablesOfModel(sample, tags, required))
        {
            return shape with { NamesValues = numeric.Length > 1 };
        }

        if (sample.CountDistinct(tags) == 1)
        {
            return numeric.Length == 1 && !isWhole && required is null ? shape with { IsTentative = true } : null;
        }

        // Such as the sampling interval, which sadf writes in every row.
        int[] values = numeric.Length > 1 ? Array.FindAll(numeric, i => !sample.IsConstant(i)) : numeric;
        return values.Length == 1 && SharesTimes(sample, tags) ? shape with { ValueColumns = values } : null;
    }

    private static bool HasSharedRows(LongSample sample, int rowColumn) =>
        sample.CountDistinct(sample.RowColumns(rowColumn)) <= (1 - LeastShared) * sample.Rows.Count;

    private static bool NamesVariablesOfModel(LongSample sample, int[] tags, string[] required)
    {
        IEnumerable<string> words = sample.Rows.Take(RowsSearched).SelectMany(row => tags.Select(row.Text)).Distinct();
        return words.Any(word =>
            required.Any(name => $" {name} ".Contains($" {word} ", StringComparison.OrdinalIgnoreCase))
        );
    }

    /// <summary>Whether different series were sampled at the same times, or very nearly.</summary>
    private static bool SharesTimes(LongSample sample, int[] tags)
    {
        var clock = new SampleClock(sample.Names[sample.Time], culture: null);
        var seriesOf = new Dictionary<string, int>();
        var samples = new List<(long Ticks, int Series)>();
        foreach (RawRow row in sample.Rows)
        {
            string key = LongSample.Key(row, tags);
            seriesOf.TryAdd(key, seriesOf.Count);
            if (clock.TryRead(LongSample.Stamp(row, sample.TimeColumns), seriesOf[key], out long ticks))
            {
                samples.Add((ticks, seriesOf[key]));
            }
        }

        samples.Sort();
        var cadence = new Cadence(seriesOf.Count);
        foreach ((long ticks, int series) in samples)
        {
            cadence.Observe(series, ticks);
        }

        double near = Nearness * cadence.Step;
        int shared = samples
            .Zip(samples.Skip(1))
            .Count(pair => pair.First.Series != pair.Second.Series && pair.Second.Ticks - pair.First.Ticks <= near);
        return shared >= LeastShared * sample.Rows.Count;
    }
}
