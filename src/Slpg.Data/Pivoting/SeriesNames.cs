using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Models;

namespace Slpg.Data.Pivoting;

/// <summary>Decides which of a long table's tags name its series: the fewest that keep them apart.</summary>
/// <param name="shape">The table's shape.</param>
/// <param name="tagsOfSeries">For each combination of tags that has been seen, its cell in each tag column.</param>
internal sealed class SeriesNames(LongShape shape, List<string[]> tagsOfSeries)
{
    /// <summary>Two samples nearer than this part of a step cannot be successive ones of one series.</summary>
    private const double Nearness = 0.75;

    /// <summary>
    /// Clashes in fewer of the samples than this are stray duplicates, and not a series of their own.
    /// </summary>
    private const double LeastShareOfClashes = 0.01;

    /// <summary>Every subset of this many tags can be tried against a model in a moment.</summary>
    private const int MostTagsTried = 8;

    private int[] AllTags => [.. Enumerable.Range(0, shape.TagColumns.Length)];

    /// <summary>A variable's name: its series' tags, and its value column's name where there are several.</summary>
    public string Name(string[] cells, int[] tags, int slot)
    {
        IEnumerable<string> parts = tags.Select(tag => cells[tag]).Where(part => part.Length > 0);
        return string.Join(' ', shape.NamesValues ? parts.Append(shape.Columns[shape.ValueColumns[slot]]) : parts);
    }

    public string[] Variables(int[] tags)
    {
        IEnumerable<int> slots = Enumerable.Range(0, shape.ValueColumns.Length);
        IEnumerable<string> names = tagsOfSeries.SelectMany(cells => slots.Select(slot => Name(cells, tags, slot)));
        return [.. names.Distinct(Names.Comparer)];
    }

    /// <summary>How many of a model's variables these tags give.</summary>
    public int Covered(int[] tags, string[] required) =>
        CounterPaths.Align(Variables(tags), required).Intersect(required, Names.Comparer).Count();

    /// <summary>The chosen tags, or else those that give the most of a model's variables.</summary>
    public int[] ForModel(string[] required)
    {
        if (shape.ChosenTags > 0)
        {
            return AllTags[..shape.ChosenTags];
        }

        int[] tried = [.. AllTags.Take(MostTagsTried)];
        int[] Subset(int members) => Array.FindAll(tried, tag => (members & (1 << tag)) != 0);
        return Enumerable.Range(1, (1 << tried.Length) - 1).Select(Subset).MaxBy(tags => Covered(tags, required))!;
    }

    /// <summary>The tags that name the series, as positions among the shape's tag columns.</summary>
    /// <param name="samples">In order of time.</param>
    /// <param name="required">A model's variables, if they are being scored.</param>
    /// <param name="origin">For the error if the user's or the model's names leave two series as one.</param>
    public int[] Choose(List<Reading> samples, string[]? required, Origin origin)
    {
        if (required is null && shape.ChosenTags == 0)
        {
            int metric = Array.IndexOf(shape.TagColumns, Headings.FindMetric(shape.Columns, shape.TagColumns));
            return Needed(samples, metric < 0 ? [] : [metric]);
        }

        int[] given = ForModel(required ?? []);
        int[] needed = Needed(samples, given);
        if (needed.Length == given.Length)
        {
            return given;
        }

        string[] others = shape.AsChoice([.. needed.Except(given)])[..^1];
        string remedy = required is null
            ? $"Use {Setting.Pivot} {Wording.AsArgument(shape.AsChoice(needed))}."
            : "The model has one variable for each name, so score each of them on its own.";
        throw new SlpgException(
            "AmbiguousPivot",
            $"{origin.Source} has several values for one name at one time, "
                + $"which differ in {Wording.List(others)}. {remedy}"
        );
    }

    /// <summary>The fixed tags, and those without which two series would have one name.</summary>
    private int[] Needed(List<Reading> samples, int[] fixedTags)
    {
        long near = shape.IsTimed ? (long)(Nearness * StepOf(samples)) : 0;
        List<int> kept = [.. AllTags];
        foreach (int tag in AllTags.Except(fixedTags).Reverse().OrderByDescending(IsConstant))
        {
            int[] without = [.. kept.Where(other => other != tag)];
            if (without.Length > 0 && (IsConstant(tag) || !Clash(samples, without, near)))
            {
                kept.Remove(tag);
            }
        }

        return [.. kept];
    }

    private bool IsConstant(int tag) => tagsOfSeries.TrueForAll(cells => cells[tag] == tagsOfSeries[0][tag]);

    private long StepOf(List<Reading> samples)
    {
        var cadence = new Cadence(tagsOfSeries.Count);
        foreach (Reading sample in samples)
        {
            cadence.Observe(sample.Series, sample.Ticks);
        }

        return cadence.Step;
    }

    /// <summary>Whether these tags alone would give one name to series that run side by side.</summary>
    private bool Clash(List<Reading> samples, int[] tags, long near)
    {
        string[] names = [.. tagsOfSeries.Select(cells => Name(cells, tags, 0))];
        Dictionary<string, int> firstWithName = Names.Index(names);
        int[] group = Array.ConvertAll(names, name => firstWithName[name]);
        var latest = new Reading?[names.Length];
        long clashes = 0;
        foreach (Reading sample in samples)
        {
            Reading? before = latest[group[sample.Series]];
            if (before is { } other && other.Series != sample.Series && sample.Ticks - other.Ticks <= near)
            {
                clashes++;
            }

            latest[group[sample.Series]] = sample;
        }

        return clashes * shape.ValueColumns.Length > LeastShareOfClashes * samples.Count;
    }
}
