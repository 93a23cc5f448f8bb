using Slpg.Data.Cells;
using Slpg.Pca.Scoring;

namespace Slpg.Data.Tables;

/// <summary>Scores each row as it is read. A row with gaps is passed on too.</summary>
internal sealed class ScoringTable(Model model, ReadOptions options, double confidence, Action<Score> write)
    : Table(options with { Required = model.Variables, KeepsEveryRow = true })
{
    private long total;
    private long unscored;
    private string firstUnscored = "";

    public Scorer Scorer { get; } = new(model, confidence);

    public override void Add(RawRow row, int labelColumn, double[] values)
    {
        total++;
        Score score = Scorer.Score(LabelOf(row, labelColumn, total), values, Options.Missing == MissingPolicy.Mean);
        if (score.Components is null)
        {
            string gap = $"no value for {Wording.List(score.Missing, 2)} in {row.Place}";
            firstUnscored = unscored++ == 0 ? gap : firstUnscored;
            if (Options.Missing == MissingPolicy.Error)
            {
                throw new SlpgException("MissingValue", $"There is {gap}. Fill it in, or use -Missing Mean.");
            }
        }

        write(score);
    }

    public override void AddUnfinished(RawRow row)
    {
        firstUnscored = unscored++ == 0 ? $"{row.Place} is unfinished" : firstUnscored;
        write(new Score(Invariant($"{++total}"), null, null, null, null, [], model.Variables));
    }

    public void Finish()
    {
        if (unscored > 0)
        {
            Warn(
                $"{Wording.Count(unscored, "row")} could not be scored ({firstUnscored}). Such a row has no IsOutlier, and lists its MissingVariables.{(Options.Missing == MissingPolicy.Mean ? "" : " -Missing Mean scores rows with gaps.")}"
            );
        }

        if (total == 0)
        {
            Warn("There were no rows to score.");
        }

        if (Scorer.Limits is null)
        {
            Warn(
                $"The model was fitted to {Wording.Count(model.Observations, "row")}, too few to set limits, so IsOutlier is empty. Fit it to at least {model.Loadings.Length + 4}."
            );
        }
    }
}
