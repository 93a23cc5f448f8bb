using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>
/// Chooses a level of a path. Where some variables hold all of the correlation, the held-out variance has a plateau
/// that begins with them. Most real tables have none, since every variable adds a little, but what the scores rebuild
/// of the table levels off all the same.
/// </summary>
internal static class Recommendation
{
    /// <summary>A plateau that begins within this share of all the loadings is too long to be a curve's tail.</summary>
    private const double LatestLongPlateau = 1.0 / 3;

    /// <summary>
    /// A later one is true if it begins at a corner: its last fifth of the non-zeros earned half as much as the rest.
    /// </summary>
    private const double BeforeCorner = 0.8;
    private const double CornerEarning = 0.5;

    /// <summary>A level is nearly the best if it rebuilds this share of what the best does of held-out rows.</summary>
    private const double NearlyBest = 0.95;

    /// <param name="levels">Those whose folds are all finished.</param>
    public static ValidatedLevel Among(IEnumerable<ValidatedLevel> levels)
    {
        ValidatedLevel[] sparsestFirst = [.. levels.OrderBy(level => level.Model.NonZero)];
        ValidatedLevel unbeaten = sparsestFirst.First(level => !sparsestFirst.Any(other => other.Beats(level)));
        if (!unbeaten.Model.IsRepresentative && BeginsPlateau(unbeaten, sparsestFirst))
        {
            return unbeaten;
        }

        // With few rows the held-out figures are rough, so the level must also keep what a default fit does.
        double best = sparsestFirst.Max(level => level.MeanRebuilt);
        ValidatedLevel[] nearlyBest = Array.FindAll(sparsestFirst, level =>
            best - level.MeanRebuilt <= (1 - NearlyBest) * Math.Abs(best)
        );
        return Array.Find(nearlyBest, KeepsEnough) ?? nearlyBest[0];
    }

    private static bool KeepsEnough(ValidatedLevel level) =>
        level.Model.ReconstructedVariance >= Sparsity.DefaultKeepVariance * level.Model.OrdinaryVariance;

    private static bool BeginsPlateau(ValidatedLevel level, ValidatedLevel[] sparsestFirst)
    {
        Model model = level.Model;
        int loadings = (model.Variables.Length - model.ConstantVariables.Length) * model.Components.Length;
        if (model.NonZero <= LatestLongPlateau * loadings)
        {
            return true;
        }

        ValidatedLevel? before = Array.FindLast(sparsestFirst, other =>
            other.Model.NonZero <= BeforeCorner * model.NonZero
        );
        if (before is null)
        {
            return false;
        }

        double earning = (level.MeanShare - before.MeanShare) / (model.NonZero - before.Model.NonZero);
        return earning >= CornerEarning * before.MeanShare / before.Model.NonZero;
    }
}
