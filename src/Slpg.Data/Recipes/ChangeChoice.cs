using Slpg.Models;
using Slpg.Preparation;

namespace Slpg.Data.Recipes;

/// <summary>Works out which changes of value a table needs, and which of them a source has not had yet.</summary>
internal static class ChangeChoice
{
    /// <summary>A step for each variable that the options name, for each kind of change in turn.</summary>
    public static PreparationStep[] Requested(ReadOptions options, string[] variables) =>
        [
            .. from kind in RowSteps.Kinds
            from variable in Named(kind, options, variables)
            select Recipe.Step(kind.Name, variable),
        ];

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

        return new Recipe([.. wanted.Changes.Where(step => !doneKinds[step.Variable].Contains(step.Kind))]);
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
