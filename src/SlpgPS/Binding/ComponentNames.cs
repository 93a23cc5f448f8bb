using System.Collections;
using Slpg.Models;
using Slpg.Pca.Comparing;

namespace SlpgPS.Binding;

/// <summary>The names that a user gives to components: a list in order, or a hashtable from old names to new.</summary>
internal sealed class ComponentNames
{
    /// <summary>A component is a property of scores and of wide loadings, beside these.</summary>
    private static readonly string[] Taken =
    [
        .. KeptCells.Reserved,
        .. ScoreCells.OwnNames,
        "Variable",
        "Group",
        "Predicted",
        "Probability",
    ];

    private readonly (string Component, string Name)[] changes = [];

    public ComponentNames(object? given)
    {
        if (Objects.Unwrap(given) is IDictionary byOldName)
        {
            changes = [.. byOldName.Keys.Cast<object>().Select(key => ($"{key}", Checked(byOldName[key])))];
        }
        else if (given is not null)
        {
            InOrder = [.. Arguments.Items(given).Select(Checked)];
        }
    }

    public string[] InOrder { get; } = [];

    public void Apply(Arrangement arrangement)
    {
        arrangement.Name(InOrder);
        arrangement.Rename(changes);
    }

    private static string Checked(object? given)
    {
        string name = $"{given}".Trim();
        bool isOfPrediction =
            name.StartsWith("Predicted_", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("Probability_", StringComparison.OrdinalIgnoreCase);
        if (name.Length == 0 || isOfPrediction || Taken.Contains(name, Names.Comparer))
        {
            throw Errors.InvalidOption(
                $"A component cannot be named '{name}', which is blank or is a property that scores or loadings have "
                    + "already. Give -ComponentName another."
            );
        }

        return name;
    }
}
