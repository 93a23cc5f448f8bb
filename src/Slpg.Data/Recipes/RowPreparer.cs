using Slpg.Data.Cells;
using Slpg.Data.Times;
using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Recipes;

/// <summary>
/// The preparation stage of a table. In training it draws up the recipe from the options, and for new rows it follows
/// the recipe in the options. Either way, each row has the recipe's changes made to it and is passed on.
/// </summary>
internal sealed class RowPreparer(Action<RawRow, int, double[]> pass)
{
    /// <summary>About 200 MB of rows that wait for a date to show whether the day comes first.</summary>
    private const int MostCellsWaiting = 10_000_000;

    private readonly Queue<TimedRow> waiting = [];
    private Recipe? recipe;
    private Recipe pending = Recipe.Empty;

    // The variables in which a gap is a zero.
    private int[] zeroed = [];

    /// <summary>Whether the recipe is only drawn up, and its changes are left to whoever takes the rows.</summary>
    public bool LeavesChanges { get; init; }

    /// <summary>The changes that are made to the present source.</summary>
    public RowSteps Steps { get; private set; } = new(Recipe.Empty, []);

    /// <summary>Null unless a change needs the rows' times.</summary>
    public RowIntervals? Intervals { get; private set; }

    /// <summary>What kept the row being passed on from being prepared, such as "no earlier row", or null.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>The recipe, with what the rows so far have shown.</summary>
    public Recipe Recipe
    {
        get
        {
            Recipe settled = recipe ?? Recipe.Empty;
            DayOrder order = Intervals?.Times.Order ?? DayOrder.Unknown;
            bool isNews = order != DayOrder.Unknown && ReadingSteps.UsualDayOrder(settled) == DayOrder.Unknown;
            return isNews ? new([.. settled.Steps, Recipe.Step(ReadingSteps.DateOrder, value: $"{order}")]) : settled;
        }
    }

    /// <param name="options">How the source is being read.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="variables">The table's variables.</param>
    /// <param name="label">The name of the column that labels the rows, if there is one.</param>
    /// <param name="done">What was done to the source before, if it is a data set.</param>
    public void BeginSource(ReadOptions options, string source, string[] variables, string? label, Recipe done)
    {
        done = new Recipe(done.For(variables));
        recipe ??= DrawUp(options, variables, done);
        zeroed = options.FillsWithZeros(recipe) ? WithoutRoles(options, variables, recipe) : [];

        if (LeavesChanges)
        {
            ChangeChoice.Remaining(Recipe.Empty, done, source);
            return;
        }

        // Files of one log are prepared as one, so that a rate spans the step from each to the next.
        Recipe remaining = ChangeChoice.Remaining(recipe, done, source);
        if (!remaining.Steps.SequenceEqual(pending.Steps))
        {
            pending = remaining;
            Steps = new RowSteps(remaining, variables);
        }

        if (Steps.NeedsTime)
        {
            RequireLabel(label, source);
            DayOrder usual = options.Culture is null ? ReadingSteps.UsualDayOrder(recipe) : DayOrder.Unknown;
            Intervals ??= new RowIntervals(new TimeColumn(label!, options.Culture ?? options.UsualCulture, usual));
        }
    }

    /// <summary>Changes the values in place, and passes the row on, at once unless its date is in doubt.</summary>
    public void Add(RawRow row, int labelColumn, double[] values)
    {
        foreach (int variable in zeroed)
        {
            values[variable] = double.IsNaN(values[variable]) ? 0 : values[variable];
        }

        if (!Steps.NeedsTime)
        {
            Obstacle = Steps.Apply(values, double.NaN);
            pass(row, labelColumn, values);
            return;
        }

        var timed = new TimedRow(row, labelColumn, values, Intervals!.Times.Read(row.Text(labelColumn)));
        RequireTime(timed);
        if (waiting.Count == 0 && Intervals.CanMeasure(timed.Time))
        {
            Pass(timed);
            return;
        }

        waiting.Enqueue(timed with { Row = row.Keep(), Values = [.. values] });
        while (waiting.Count > 0 && Intervals.CanMeasure(waiting.Peek().Time))
        {
            Pass(waiting.Dequeue());
        }

        if ((long)waiting.Count * row.Count > MostCellsWaiting)
        {
            throw Refusal(waiting.Peek());
        }
    }

    public void EndSource()
    {
        if (waiting.Count > 0)
        {
            throw Refusal(waiting.Peek());
        }

        Intervals?.RequireOrder();
    }

    private static Recipe DrawUp(ReadOptions options, string[] variables, Recipe done)
    {
        // An indicator's scale rests on its being 0 or 1.
        string[] changeable = [.. variables.Except(done.Indicators.Select(step => step.Variable))];
        PreparationStep[] requested = ChangeChoice.Requested(options, changeable);
        if (options.Recipe is null)
        {
            return new Recipe([.. done.Steps.Union(ReadingSteps.Of(options)).Union(requested)]);
        }

        ChangeChoice.RequireInRecipe(requested, options.Recipe);
        return options.Recipe;
    }

    /// <summary>No way of treating gaps fills a weight, a covariate or an outcome.</summary>
    private static int[] WithoutRoles(ReadOptions options, string[] variables, Recipe recipe)
    {
        IEnumerable<string> covariates = recipe.Covariates.Select(step => step.Variable);
        HashSet<string> roles = new(covariates.Concat(options.RoleNames), Names.Comparer);
        return [.. Enumerable.Range(0, variables.Length).Where(j => !roles.Contains(variables[j]))];
    }

    private static void RequireLabel(string? label, string source)
    {
        if (label is null)
        {
            throw new SlpgException(
                "NotATime",
                $"{Setting.Rate} needs each row's time, and {source} has no column of text to take it from. "
                    + $"If the times are numbers, such as Unix times, name their column with {Setting.Label}."
            );
        }
    }

    /// <summary>A row without any time is a gap, but one with something else in its place is an error.</summary>
    private void RequireTime(TimedRow timed)
    {
        bool isGap = timed.Row[timed.LabelColumn].IsGap();
        if (!isGap && !timed.Time.IsAmbiguous && !Intervals!.Times.TryResolve(timed.Time, out _))
        {
            throw Refusal(timed);
        }
    }

    private void Pass(TimedRow timed)
    {
        double seconds = Intervals!.Advance(timed.Time, () => timed.Row.Place);
        Obstacle = Steps.Apply(timed.Values, seconds);
        pass(timed.Row, timed.LabelColumn, timed.Values);
    }

    private SlpgException Refusal(TimedRow timed) =>
        Intervals!.Times.Refusal(timed.Time, timed.Row.Text(timed.LabelColumn), timed.Row.Place);

    private sealed record TimedRow(RawRow Row, int LabelColumn, double[] Values, TimeReading Time);
}
