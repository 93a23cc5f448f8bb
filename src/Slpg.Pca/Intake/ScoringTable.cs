using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Recipes;
using Slpg.Data.Tables;
using Slpg.Data.Times;
using Slpg.Pca.Scoring;
using Slpg.Pca.Verdicts;
using Slpg.Preparation;

namespace Slpg.Pca.Intake;

/// <summary>Scores each row as it is read. A row with gaps is passed on too.</summary>
internal sealed class ScoringTable(Model model, ReadOptions options, Scorer scorer, Action<Score> write)
    : Table(options.Following(model.Preparation) with { Required = model.Variables, KeepsEveryRow = true })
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
    private string firstReason = "";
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

        string? doubt = scorer.UsesModelLimits ? LimitDoubts.Find(model, rowsHaveTimes) : null;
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
        if (score.Components is null)
        {
            NoteGap(row, score.Missing);
        }

        rareVariables?.Note(score);
        Write(score, row);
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

    private void NoteGap(RawRow row, string[] missing)
    {
        if (Preparer.LacksEarlierRow)
        {
            NoteUnscored($"{row.Place} has no earlier row to take a rate from");
            return;
        }

        string gap = $"no value for {Wording.List(missing, 2)} in {row.Place}";
        if (Options.Missing == MissingPolicy.Error)
        {
            throw new SlpgException("MissingValue", $"There is {gap}. Fill it in, or use {Setting.Missing} Fit.");
        }

        fillingWouldHelp = !keepsGaps;
        NoteUnscored(gap);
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
