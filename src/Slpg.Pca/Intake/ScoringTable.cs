using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Recipes;
using Slpg.Data.Tables;
using Slpg.Data.Times;
using Slpg.Models;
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
    private long total;
    private bool rowsHaveTimes;
    private long unscored;
    private long unjudged;
    private string firstReason = "";
    private string firstReasonUnjudged = "";

    // The variables that the present source has no column for, none of which has a loading.
    private HashSet<string> absent = [];
    private string sourceName = "";
    private bool fillingWouldHelp;

    public Scorer Scorer => scorer;

    /// <summary>Whether the verdicts are going to be used, so that doubts about the limits matter.</summary>
    public bool NeedsLimits { get; init; } = true;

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
            Warn(
                $"The model was fitted to {Wording.Count(model.Observations, "row")}, too few to set limits, so "
                    + $"IsOutlier is empty. Fit it to at least {model.Loadings.Length + SpareRowsForLimits}."
            );
        }

        string? doubt =
            scorer.UsesModelLimits && (unjudged == 0 || unjudged + unscored < total)
                ? LimitDoubts.Find(model, rowsHaveTimes)
                : null;
        if (doubt is not null)
        {
            Warn(doubt);
        }

        if (NeedsLimits && rareVariables?.Warning(total) is { } rarity)
        {
            Warn(rarity);
        }
    }

    public override void Add(RawRow row, int labelColumn, double[] values)
    {
        total++;
        if (OutliersOnly && total > 1 && scorer.IsOrdinary(values))
        {
            return;
        }

        string label = LabelOf(row, labelColumn, total);
        if (total == 1)
        {
            rowsHaveTimes = TimeColumn.LooksLikeTime(label) || TimeColumn.LooksLikeNumericTime(label);
        }

        Score score = keepsGaps
            ? scorer.ScoreAroundGaps(label, values)
            : scorer.Score(label, values, fillGaps: Options.Missing == MissingPolicy.Mean);
        score = absent.Count > 0 ? WithoutAbsent(score) : score;
        if (score.Residual is null)
        {
            NoteGap(row, score);
        }

        rareVariables?.Note(score);
        Write(score, row);
    }

    protected override string[] ChooseVariables(string source, string[] names, int[] columns)
    {
        absent = [.. model.Variables.Except(columns.Select(column => names[column]), Names.Comparer)];
        sourceName = source;
        return model.Variables;
    }

    private static ReadOptions For(Model model, ReadOptions options)
    {
        HashSet<string> used = [.. model.Variables.Where((_, variable) => model.IsUsed(variable))];
        return options.Following(model.Preparation) with
        {
            Required = model.Variables,
            IsDispensable = variable => !used.Contains(variable),
            KeepsEveryRow = true,
        };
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
        if (Preparer.LacksEarlierRow && score.Components is null)
        {
            NoteUnscored($"{row.Place} has no earlier row to take a rate from");
            return;
        }

        string Gap() => $"no value for {Wording.List(score.Missing, 2)} in {row.Place}";
        if (Options.Missing == MissingPolicy.Error && score.Missing.Length > 0 && !Preparer.LacksEarlierRow)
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
