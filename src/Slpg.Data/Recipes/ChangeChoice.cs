using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Recipes;

/// <summary>Works out which changes of value a table needs, and which of them a source has not had yet.</summary>
internal static class ChangeChoice
{
    /// <summary>
    /// A step for each variable that the options name, in the order of making. Counts are put on one footing before
    /// their logarithm, and spectra and documents after it.
    /// </summary>
    public static PreparationStep[] Requested(ReadOptions options, string[] variables)
    {
        PreparationStep[] Steps(Setting kind) =>
            [.. Named(kind, options, variables).Select(variable => Recipe.Step(kind.Name, variable))];
        IEnumerable<PreparationStep> Normalized(string? method) =>
            from variable in method is null ? [] : Array.FindAll(variables, options.Wildcard("*"))
            select Recipe.Step(Setting.Normalize.Name, variable, method!);

        PreparationStep[] logarithms = Steps(Setting.Log);
        bool isByTotal = options.Normalize == NormalizeStep.Total;
        string byTotal = logarithms.Length > 0 ? NormalizeStep.TotalForLog : NormalizeStep.Total;
        PreparationStep[] requested =
        [
            .. Steps(Setting.Rate),
            .. Normalized(isByTotal ? byTotal : null),
            .. logarithms,
            .. Normalized(isByTotal ? null : options.Normalize),
            .. Steps(Setting.Difference),
        ];
        PreparationStep[] returns = Steps(Setting.LogReturn);
        RequirePrices(requested, returns);
        return [.. requested, .. returns];
    }

    /// <summary>Refuses a role for a column of a data set that has been prepared as one of the variables.</summary>
    public static void RequireUnspoiled(Setting role, string column, Recipe done, string source)
    {
        IEnumerable<PreparationStep> changes = done.Changes.Where(step => Names.Comparer.Equals(step.Variable, column));
        if (changes.Any(step => step.NeedsColumn || role == Setting.Weight))
        {
            throw new SlpgException(
                "PreparationDiffers",
                $"'{column}' in {source} has had {done.Describe(column)}, so it cannot serve for {role}. "
                    + "Give the file that it was read from."
            );
        }
    }

    /// <summary>Refuses a change that is asked for new rows, but was not made to the training rows.</summary>
    public static void RequireInRecipe(IEnumerable<PreparationStep> requested, Recipe recipe)
    {
        PreparationStep? extra = requested.Except(recipe.Changes).FirstOrDefault();
        if (extra is not null)
        {
            Setting kind = RowSteps.Kinds.First(kind => kind.Name == extra.Kind);
            throw new SlpgException(
                "PreparationDiffers",
                $"'{extra.Variable}' was not prepared with {kind} in training, so it cannot be now. Leave {kind} out, "
                    + "since the training's own steps are repeated without it, or train again with it."
            );
        }
    }

    /// <summary>The changes that are wanted, less those that a source has had. Those must be the first ones.</summary>
    public static Recipe Remaining(Recipe wanted, Recipe done, string source)
    {
        ILookup<string, string> wantedKinds = wanted.ChangesByVariable();
        ILookup<string, string> doneKinds = done.ChangesByVariable();
        foreach (IGrouping<string, string> had in doneKinds)
        {
            if (!wantedKinds[had.Key].Take(had.Count()).SequenceEqual(had))
            {
                throw new SlpgException(
                    "PreparationDiffers",
                    $"'{had.Key}' in {source} has had {done.Describe(had.Key)}, but {wanted.Describe(had.Key)} is "
                        + "needed here. Give the file that it was read from."
                );
            }
        }

        bool IsDone(PreparationStep step) => doneKinds[step.Variable].Contains(Recipe.NameOfChange(step));
        var remaining = new Recipe([.. wanted.Changes.Where(step => !IsDone(step))]);
        if (remaining.Normalizes && done.Normalizes)
        {
            throw new SlpgException(
                "PreparationDiffers",
                $"The rows of {source} have been normalised already, in another way or over other columns. "
                    + "Give the file that it was read from."
            );
        }

        return remaining;
    }

    private static void RequirePrices(PreparationStep[] others, PreparationStep[] returns)
    {
        IEnumerable<string> prices = returns.Select(step => step.Variable);
        if (others.IntersectBy(prices, step => step.Variable).FirstOrDefault() is { } first)
        {
            Setting kind = RowSteps.Kinds.First(kind => kind.Name == first.Kind);
            throw new SlpgException(
                "ConflictingParameters",
                $"{Setting.LogReturn} takes prices as they are, but {kind} changes '{first.Variable}' too. "
                    + "Name it in one of them."
            );
        }
    }

    private static IEnumerable<string> Named(Setting kind, ReadOptions options, string[] variables) =>
        options.Changes(kind).SelectMany(pattern => Matching(kind, pattern, options, variables)).Distinct();

    private static string[] Matching(Setting kind, string pattern, ReadOptions options, string[] variables)
    {
        string[] matches = Array.ConvertAll(Names.Matching(variables, pattern, options.Wildcard), i => variables[i]);
        if (matches.Length == 0)
        {
            throw new SlpgException(
                "ColumnNotFound",
                $"{kind} '{pattern}' matches no variable. Choose from {Wording.List(variables, 12)}."
            );
        }

        return matches;
    }
}
