using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Recipes;
using Slpg.Data.Tables;
using Slpg.Data.Times;
using Slpg.Models;
using Slpg.Pca.Preparing;
using Slpg.Pca.Scoring;
using Slpg.Pca.Verdicts;
using Slpg.Preparation;

namespace Slpg.Pca.Intake;

/// <summary>Scores each row as it is read. A row with gaps is passed on too.</summary>
internal sealed class ScoringTable(Model model, ReadOptions options, Scorer scorer, Action<Score> write)
    : Table(For(model, options))
{
    /// <summary>A model needs this many more rows than components to have limits.</summary>
    private const int SpareRowsForLimits = 4;

    private readonly bool keepsGaps = options.KeepsGaps(new Recipe(model.Preparation));
    private readonly RareVariables? rareVariables = scorer is { UsesModelLimits: true, Limits: { } limits }
        ? new(limits)
        : null;
    private readonly bool normalizes = new Recipe(model.Preparation).Normalizes;
    private readonly bool fillsWithZeros = options.FillsWithZeros(new Recipe(model.Preparation));
    private NewCovariates? covariates;
    private RowSteps? steps;
    private long total;
    private long unscored;
    private long unjudged;
    private string firstReason = "";
    private string firstReasonUnjudged = "";

    // The variables that the present source has no column for, none of which has a loading.
    private HashSet<string> absent = [];
    private string sourceName = "";
    private bool fillingWouldHelp;

    public Scorer Scorer => scorer;

    public bool RowsHaveTimes { get; private set; }

    /// <summary>What is wanted of the rows, which decides whether doubts about the limits matter.</summary>
    public Interest Interest { get; init; } = Interest.Verdicts;

    private bool NeedsLimits => Interest != Interest.Scores;

    /// <summary>Whether to pass on the outliers alone. A row that cannot be scored is then only warned of.</summary>
    public bool OutliersOnly { get; init; }

    public override void AddUnfinished(RawRow row)
    {
        total++;
        NoteUnscored($"{row.Place} is unfinished");
        Write(Score.Unscored(Invariant($"{total}"), model.Variables), row: null);
    }

    public void Finish()
    {
        if (unscored > 0)
        {
            string remedy = fillingWouldHelp ? $" {Setting.Missing} Fit scores rows with gaps." : "";
            string fate = OutliersOnly
                ? $"Such a row is not among the outliers, so leave out {Setting.OutliersOnly} to see it."
                : "Such a row has no IsOutlier, and lists its MissingVariables.";
            Warn($"{Wording.Count(unscored, "row")} could not be scored ({firstReason}). {fate}{remedy}");
        }

        if (unjudged > 0 && NeedsLimits)
        {
            string fate = OutliersOnly
                ? "none of them can be among the outliers"
                : "their Residual and IsOutlier are empty";
            Warn(
                $"{Wording.Count(unjudged, "row")} lacked only variables that the components do not use "
                    + $"({firstReasonUnjudged}). Such rows are scored, but {fate}. "
                    + $"{Setting.Missing} Fit judges them by the values that they have."
            );
        }

        if (total == 0)
        {
            Warn("There were no rows to score.");
        }

        if (NeedsLimits && scorer.Limits is null)
        {
            string noun = model.EffectiveObservations is null ? "row" : "effective row";
            Warn(
                $"The model was fitted to {Wording.Count(model.EffectiveRows, noun)}, too few to set limits, so "
                    + $"IsOutlier is empty. Fit it to at least {model.Loadings.Length + SpareRowsForLimits}."
            );
        }

        if (NeedsLimits && scorer.UsesModelLimits && (unjudged == 0 || unjudged + unscored < total))
        {
            TellOfDoubts();
        }

        foreach (string warning in covariates?.Warnings ?? [])
        {
            Warn(warning);
        }

        if (NeedsLimits && rareVariables?.Warning(total) is { } rarity)
        {
            Warn(rarity);
        }
    }

    public override void Add(RawRow row, int labelColumn, double[] values)
    {
        total++;
        Span<double> variables = values.AsSpan(0, model.Variables.Length);
        covariates?.Remove(row, values, variables);
        if (OutliersOnly && total > 1 && scorer.IsOrdinary(variables))
        {
            return;
        }

        string label = LabelOf(row, labelColumn, total);
        if (total == 1)
        {
            RowsHaveTimes = TimeColumn.LooksLikeTime(label) || TimeColumn.LooksLikeNumericTime(label);
        }

        Score score = keepsGaps
            ? scorer.ScoreAroundGaps(label, variables)
            : scorer.Score(label, variables, fillGaps: Options.Missing == MissingPolicy.Mean);

        // Without every value, the row's size is not known.
        bool isUnsized = normalizes && score.Residual is null;
        score = isUnsized ? Score.Unscored(label, score.Missing) : score;
        score = absent.Count > 0 ? WithoutAbsent(score) : score;
        if (score.Residual is null)
        {
            NoteGap(row, score);
        }

        rareVariables?.Note(score);
        Write(score, row);
    }

    /// <summary>The row last scored as its scores alone give it, in the data's own units.</summary>
    public double[] Rebuild()
    {
        double[] row = scorer.Rebuild();
        covariates?.Restore(row);
        steps ??= new RowSteps(new Recipe(model.Preparation), model.Variables);
        steps.Restore(row);
        return row;
    }

    protected override string[] ChooseVariables(string source, string[] names, int[] columns)
    {
        absent = [.. model.Variables.Except(columns.Select(column => names[column]), Names.Comparer)];
        sourceName = source;
        if (fillsWithZeros && absent.Count > 0)
        {
            NoteAbsentZeros();
        }

        covariates ??= model.Adjustment is null ? null : new NewCovariates(this, new Adjuster(model.Adjustment));
        return Options.Required!;
    }

    private static ReadOptions For(Model model, ReadOptions options)
    {
        var recipe = new Recipe(model.Preparation);
        string[] used = [.. model.Variables.Where((_, variable) => model.IsUsed(variable)), .. recipe.Inputs];
        IEnumerable<string> numbers = recipe.Covariates.Select(step => step.Variable);
        HashSet<string> needed = [.. options.FillsWithZeros(recipe) ? numbers : used];
        string[] batches =
        [
            .. recipe.Covariates.Where(step => step.Value == Recipe.Batches).Select(step => step.Variable),
        ];
        return options.Following(model.Preparation) with
        {
            Required = [.. model.Variables.Union(recipe.Inputs, Names.Comparer)],
            IsDispensable = variable => !needed.Contains(variable),
            Roles = batches.Length == 0 ? [] : [(Setting.AdjustFor, batches)],
            KeepsEveryRow = true,
        };
    }

    /// <summary>
    /// A long table or a piped row leaves its zeros out, but a file that lacks a column may be misnamed.
    /// </summary>
    private void NoteAbsentZeros()
    {
        if (Pivot is null && sourceName.StartsWith('\''))
        {
            Warn($"{sourceName} has no {Wording.List(absent)}. As the model takes gaps for zeros, so are those.");
        }

        absent = [];
    }

    /// <summary>Rows with times are a log, which nobody scores but for its verdicts.</summary>
    private void TellOfDoubts()
    {
        if (LimitDoubts.Find(model, RowsHaveTimes) is not { } doubt)
        {
            return;
        }

        if (Interest == Interest.Verdicts || RowsHaveTimes)
        {
            Warn(doubt);
        }
        else
        {
            Session.Verbose($"{doubt}");
        }
    }

    /// <summary>
    /// A column that is not there is no row's own gap, and its mean would make every row look ordinary.
    /// </summary>
    private Score WithoutAbsent(Score score)
    {
        score = score with { Missing = Array.FindAll(score.Missing, variable => !absent.Contains(variable)) };
        return Options.Missing == MissingPolicy.Mean ? score.Unjudged() : score;
    }

    private void Write(Score score, RawRow? row)
    {
        if (OutliersOnly && score.IsOutlier != true)
        {
            return;
        }

        if (Kept is not null)
        {
            Kept.Row = row;
        }

        write(score);
    }

    private void NoteGap(RawRow row, Score score)
    {
        if (Preparer.Obstacle is { } obstacle && score.Components is null)
        {
            NoteUnscored($"{row.Place} has {obstacle}");
            return;
        }

        string Gap() => $"no value for {Wording.List(score.Missing, 2)} in {row.Place}";
        if (Options.Missing == MissingPolicy.Error && score.Missing.Length > 0 && Preparer.Obstacle is null)
        {
            throw new SlpgException("MissingValue", $"There is {Gap()}. Fill it in, or use {Setting.Missing} Fit.");
        }

        if (score.Components is null)
        {
            fillingWouldHelp = !keepsGaps;
            NoteUnscored(Gap());
            return;
        }

        if (unjudged == 0)
        {
            firstReasonUnjudged = absent.Count > 0 ? $"{sourceName} has no {Wording.List(absent, 2)}" : Gap();
        }

        unjudged++;
    }

    private void NoteUnscored(string reason)
    {
        if (unscored == 0)
        {
            firstReason = reason;
        }

        unscored++;
    }
}
