using Slpg.Data.Cells;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Tables;

/// <summary>
/// What a table knows of answers in words, across all its sources: each column's scale, or its categories. In
/// training it learns them, and for new rows it takes them from the recipe.
/// </summary>
internal sealed class AnswerBook
{
    private const int RowsBetweenMemoryChecks = 256;

    /// <summary>A held cell is a value, a kind and its text.</summary>
    private const double DoublesPerCell = 5;

    private readonly ReadOptions options;
    private readonly HashSet<string> gapWords;
    private readonly AnswerScale[] distinctScales;
    private readonly Queue<Action> heldSources = [];
    private long rowsHeld;

    public AnswerBook(ReadOptions options)
    {
        this.options = options;
        gapWords = new(options.MissingValue.Select(AnswerScale.Tidy), Names.Comparer);
        Recipe recipe = options.Recipe ?? Recipe.Empty;
        foreach ((string variable, string stored) in recipe.Scales())
        {
            Scales[variable] = AnswerScale.FromStored(stored);
        }

        distinctScales = IsLearning ? Offered : [.. Scales.Values.DistinctBy(scale => scale.ToStored())];
        foreach (PreparationStep step in recipe.Indicators)
        {
            CategoriesOf(step.Value).Remember(step);
        }
    }

    /// <summary>The scale of each column that has one.</summary>
    public Dictionary<string, AnswerScale> Scales { get; } = new(Names.Comparer);

    /// <summary>The categories of each column that becomes indicators.</summary>
    public Dictionary<string, Categories> Categorical { get; } = new(Names.Comparer);

    /// <summary>The scales that came with a data set, whose words are numbers already.</summary>
    public HashSet<string> ScalesDone { get; } = new(Names.Comparer);

    public int SourcesHeld => heldSources.Count;

    public bool IsLearning => options.Recipe is null;

    public bool IsInUse => options.AsksForAnswers || Scales.Count > 0 || Categorical.Count > 0;

    /// <summary>The scales that a column may turn out to use.</summary>
    public AnswerScale[] Offered => IsLearning ? options.AnswerScale : [];

    public IEnumerable<PreparationStep> Steps =>
        Scales
            .Select(column => Recipe.Step(Setting.AnswerScale.Name, column.Key, column.Value.ToStored()))
            .Concat(Categorical.Values.SelectMany(categories => categories.Steps));

    public IEnumerable<string> Warnings => IsLearning ? UnusedScales() : IgnoredOptions().Concat(UnseenCategories());

    public Categories CategoriesOf(string column)
    {
        Categorical.TryAdd(column, new Categories(column));
        return Categorical[column];
    }

    /// <summary>
    /// A cell's answer, or null for a gap. "None" is a gap among numbers, but an answer like any other among words.
    /// </summary>
    /// <param name="row">The cell's row.</param>
    /// <param name="column">The cell's column.</param>
    /// <param name="scale">A scale whose words are answers even if they usually mean a gap.</param>
    public string? Answer(RawRow row, int column, AnswerScale? scale = null)
    {
        if (row[column] == CellKind.Blank)
        {
            return null;
        }

        string text = row.Text(column);
        bool isAnswer = row[column] != CellKind.Missing || (scale?.Has(text) ?? Names.Comparer.Equals(text, "None"));
        bool isStatedGap = gapWords.Count > 0 && gapWords.Contains(AnswerScale.Tidy(text));
        return isAnswer && !isStatedGap ? text : null;
    }

    /// <summary>
    /// Headers and notes are told from data by where the numbers are, so any scale's words pass for numbers until the
    /// columns are known.
    /// </summary>
    public void MarkAsValues(RawRow row)
    {
        for (int column = 0; column < row.Count; column++)
        {
            if (row[column].IsWord() && row.StoredText(column) is { } text && NumberOnAnyScale(text) is { } number)
            {
                row.SetNumber(column, number);
            }
        }
    }

    /// <summary>Undoes <see cref="MarkAsValues"/>.</summary>
    public void Unmark(RawRow row)
    {
        for (int column = 0; column < row.Count; column++)
        {
            bool isNumber = row[column] == CellKind.Number;
            if (isNumber && row.StoredText(column) is { } text && NumberOnAnyScale(text) is not null)
            {
                row.SetText(column, text);
            }
        }
    }

    /// <summary>Puts off reading a source until every source has shown its categories.</summary>
    public void Hold(Action read) => heldSources.Enqueue(read);

    public void RequireRoomFor(RawRow row)
    {
        if (rowsHeld % RowsBetweenMemoryChecks == 0)
        {
            MemoryBudget.Require(
                DoublesPerCell * (rowsHeld + RowsBetweenMemoryChecks) * row.Count,
                Invariant($"Holding over {rowsHeld:N0} rows to find their categories"),
                $"Fit to a sample of the rows, or do without {Setting.Category}."
            );
        }

        rowsHeld++;
    }

    public void ReadHeldSources()
    {
        while (heldSources.TryDequeue(out Action? read))
        {
            read();
        }
    }

    private double? NumberOnAnyScale(string text)
    {
        foreach (AnswerScale scale in distinctScales)
        {
            if (scale.TryGetNumber(text, out double number))
            {
                return number;
            }
        }

        return null;
    }

    private IEnumerable<string> UnusedScales() =>
        from scale in options.AnswerScale
        where !Scales.ContainsValue(scale) && !ScalesDone.Contains(scale.ToStored())
        select $"No column uses the scale {Wording.List(scale.Words)}. Check its spelling against the data, "
            + $"or leave it out of {Setting.AnswerScale}.";

    private IEnumerable<string> IgnoredOptions()
    {
        string[] given = [.. options.AnswerScale.Select(scale => scale.ToStored())];
        bool hasOwn = Scales.Count > 0 && Scales.Values.All(own => given.Contains(own.ToStored(), Names.Comparer));
        if (given.Length > 0 && !hasOwn)
        {
            yield return $"{Setting.AnswerScale} is ignored: new rows are read with the scales of the training rows.";
        }

        if (options.Category.Length > 0 && Categorical.Count == 0)
        {
            yield return $"{Setting.Category} is ignored, because the model was fitted without categories.";
        }
    }

    private IEnumerable<string> UnseenCategories() =>
        Categorical.Values.Select(categories => categories.UnseenWarning).OfType<string>();
}
