using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Data.Times;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Tables;

/// <summary>
/// The stage before an <see cref="ObservationReader"/> when a table has answers in words. Words on a scale become
/// numbers, and categories become further columns. In training, rows with categories wait until the table has had all
/// its sources, because the very last row may bring a new one.
/// </summary>
internal sealed class AnswerReader : IRowReceiver
{
    /// <summary>The pattern that means every column of text that looks like categories.</summary>
    private const string AnyText = "*";

    /// <summary>A column with more different answers than this is taken for categories only if it is named.</summary>
    private const int MostLikelyCategories = 50;

    private const int ChoicesShown = 12;

    private readonly Table table;
    private readonly ReadOptions options;
    private readonly Layout layout;
    private readonly List<RawRow> sample;
    private readonly bool mayHaveTotals;
    private readonly Recipe alreadyDone;
    private readonly string[] names;
    private readonly ScaleColumns scales;

    /// <summary>The columns whose categories are being learnt.</summary>
    private readonly int[] learning = [];

    private readonly Queue<RawRow> held = [];
    private IndicatorColumns[] indicators = [];
    private int width;
    private ObservationReader? next;

    /// <summary>Learns from a sample of the rows, which must then be added like the rest.</summary>
    public AnswerReader(Table table, ReadOptions options, Layout layout, List<RawRow> sample, bool mayHaveTotals)
    {
        this.table = table;
        this.options = options;
        this.layout = layout;
        this.mayHaveTotals = mayHaveTotals;
        this.sample = sample.ConvertAll(row => row.Keep());
        foreach (RawRow row in this.sample)
        {
            Book.Unmark(row);
        }

        alreadyDone = table.AlreadyDone;
        names = ColumnNames.Unique(layout.Header);

        int[] withRoles = [.. RoleBinding.Find(names, Source, options).Select(role => role.Column)];
        int[] wanted = [.. WantedColumns().Union(withRoles)];
        int[] named = Book.IsLearning ? NamedCategorical(wanted) : [];
        scales = new ScaleColumns(table, names, wanted.Except(named), this.sample);
        if (Book.IsLearning)
        {
            learning = [.. named.Union(wanted.Where(IsLikelyCategorical)).Except(withRoles).Order()];
        }

        if (Book.IsLearning && options.Category.Length > 0)
        {
            Book.Hold(ReadHeldRows);
        }
        else
        {
            Open();
        }
    }

    private AnswerBook Book => table.Answers;

    private string Source => sample[0].Origin.Source;

    public void Add(RawRow row)
    {
        row.RequireAtMost(names.Length);
        Book.Unmark(row);
        if (next is not null)
        {
            next.Add(Rewrite(row, isSample: false));
            return;
        }

        foreach (int column in learning)
        {
            Categories categories = Book.CategoriesOf(names[column]);
            if (Book.Answer(row, column) is { } answer)
            {
                categories.Learn(answer, row);
            }
        }

        Book.RequireRoomFor(row);
        held.Enqueue(row.Keep());
    }

    public void Finish() => next?.Finish();

    private int[] WantedColumns()
    {
        int[] all = [.. Enumerable.Range(0, names.Length)];
        if (!Book.IsLearning)
        {
            return all;
        }

        int[] wanted = ColumnChoice.Wanted(names, layout.HasHeader, Source, options, warn: null);
        return Array.FindAll(wanted, column => !Names.Comparer.Equals(names[column], options.Label));
    }

    /// <summary>The columns that are asked for as categories, whatever they hold.</summary>
    private int[] NamedCategorical(int[] wanted)
    {
        string[] expanded = [.. alreadyDone.Indicators.Select(step => step.Value)];
        HashSet<string> indicatorNames = new(alreadyDone.Indicators.Select(step => step.Variable), Names.Comparer);
        var named = new List<int>();
        foreach (string pattern in options.Category.Where(pattern => pattern != AnyText))
        {
            int[] matches = [.. Names.Matching(names, pattern, options.Wildcard).Intersect(wanted)];
            if (matches.Length == 0 && Names.Matching(expanded, pattern, options.Wildcard).Length == 0)
            {
                throw NoSuchCategory(pattern, wanted);
            }

            named.AddRange(matches.Where(column => !indicatorNames.Contains(names[column])));
        }

        return [.. named];
    }

    private SlpgException NoSuchCategory(string pattern, int[] wanted)
    {
        bool isLeftOut = Names.Matching(names, pattern, options.Wildcard).Length > 0;
        string remedy = isLeftOut
            ? $"Add it to {Setting.Property}, or take it out of {Setting.ExcludeProperty} or {Setting.Label}."
            : $"Choose from {Wording.List(wanted.Select(column => names[column]), ChoicesShown)}.";
        string what = isLeftOut ? "only columns that are left out of" : "no column that is read from";
        return new("ColumnNotFound", $"{Setting.Category} '{pattern}' matches {what} {Source}. {remedy}");
    }

    /// <summary>Text whose answers come twice on average, unlike identifiers and comments, and are not times.</summary>
    private bool IsLikelyCategorical(int column)
    {
        if (!options.Category.Contains(AnyText) || scales.Includes(column) || layout.Header[column].Length == 0)
        {
            return false;
        }

        // The first source decides, so that all have the same variables.
        if (Book.SourcesHeld > 0)
        {
            return Book.Categorical.ContainsKey(names[column]);
        }

        string[] answers = [.. sample.Select(row => Book.Answer(row, column)).OfType<string>()];
        int words = sample.Count(row =>
            row[column] is CellKind.Text or CellKind.Boolean && Quantity.In(row, column) is null
        );
        int different = answers.Distinct(Names.Comparer).Count();
        return 2 * words > answers.Length
            && different <= Math.Min(MostLikelyCategories, answers.Length / 2)
            && !Array.TrueForAll(answers, answer => TimeColumn.LooksLikeTime(answer));
    }

    private void ReadHeldRows()
    {
        table.AlreadyDone = alreadyDone;
        Open();
        while (held.TryDequeue(out RawRow? row))
        {
            Session.ThrowIfCancelled();
            next!.Add(Rewrite(row, isSample: false));
        }

        next!.Finish();
        table.AlreadyDone = Recipe.Empty;
    }

    private void Open()
    {
        List<string> allNames = [.. names];
        indicators = [.. Book.Categorical.Values.Select(column => new IndicatorColumns(table, column, allNames))];
        RequireCategoricalColumns(allNames);
        width = allNames.Count;
        string[] added = [.. allNames.Skip(names.Length)];
        Layout widened = layout with { Header = [.. layout.Header, .. added] };
        List<RawRow> rewritten = sample.ConvertAll(row => Rewrite(row, isSample: true));
        next = new ObservationReader(table, OptionsFor(added), widened, rewritten, mayHaveTotals)
        {
            IsCoded = column => column >= names.Length || scales.Includes(column),
        };
    }

    /// <summary>Names the column that new rows lack, and not the indicators that would have come of it.</summary>
    private void RequireCategoricalColumns(List<string> allNames)
    {
        if (Book.IsLearning || !layout.HasHeader)
        {
            return;
        }

        IEnumerable<string> lacking = Book
            .Categorical.Values.Where(column =>
                !column.All.Select(column.IndicatorOf).Intersect(allNames, Names.Comparer).Any()
            )
            .Where(column => !column.All.All(category => options.IsDispensable(column.IndicatorOf(category))))
            .Select(column => column.Column);
        ReadOptions needed = options with { Required = [.. lacking], IsDispensable = _ => false };
        ColumnChoice.Wanted(names, hasHeader: true, Source, needed, warn: null);
    }

    /// <summary>Indicators stand in for their column, and wildcards that were meant for others pass them by.</summary>
    private ReadOptions OptionsFor(string[] added) =>
        options.Sparing(added) with
        {
            Property = options.Property.Length == 0 ? [] : [.. options.Property, .. added],
            ExcludeProperty = [.. options.ExcludeProperty, .. learning.Select(column => names[column])],
        };

    private RawRow Rewrite(RawRow row, bool isSample)
    {
        scales.Rewrite(row, isSample);
        row.Widen(Math.Max(row.Count, width));
        foreach (IndicatorColumns columns in indicators)
        {
            columns.Fill(row, isSample);
        }

        return row;
    }
}
