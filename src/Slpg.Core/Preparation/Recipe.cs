using Slpg.Models;

namespace Slpg.Preparation;

/// <summary>
/// The stored steps that turn a source into the rows of a model. Some say how to read, and the others change values
/// (see <see cref="RowSteps"/>). Centring and scaling come after them all (see <see cref="Standardizer"/>).
/// </summary>
internal sealed class Recipe(IReadOnlyList<PreparationStep> steps)
{
    /// <summary>The kind of step that records the unit in which a variable was read.</summary>
    public const string Unit = "Unit";

    /// <summary>The setting of the step that records a fit through gaps.</summary>
    public const string ThroughGaps = "Fit";

    /// <summary>The setting of the step that takes gaps for zeros.</summary>
    public const string AsZeros = "Zero";

    /// <summary>The setting of a step that adjusts for a column of words. One for numbers has none.</summary>
    public const string Batches = "batches";

    public static Recipe Empty { get; } = new([]);

    public IReadOnlyList<PreparationStep> Steps => steps;

    /// <summary>A step for each variable that indicates a category. Its value names the original column.</summary>
    public IEnumerable<PreparationStep> Indicators => steps.Where(step => step.Kind == Setting.Category.Name);

    /// <summary>The steps that change values, in order.</summary>
    public IEnumerable<PreparationStep> Changes => steps.Where(step => RowSteps.Has(step.Kind));

    /// <summary>Whether rows keep their gaps, and are fitted and scored by the values that they have.</summary>
    public bool FitsThroughGaps => Values(Setting.Missing.Name).Contains(ThroughGaps);

    public bool FillsWithZeros => Values(Setting.Missing.Name).Contains(AsZeros);

    public bool Normalizes => steps.Any(step => step.Kind == Setting.Normalize.Name);

    /// <summary>A step for each column that is adjusted for.</summary>
    public IEnumerable<PreparationStep> Covariates => steps.Where(step => step.Kind == Setting.AdjustFor.Name);

    /// <summary>The columns of numbers that other variables depend on. They need not be variables themselves.</summary>
    public IEnumerable<string> Inputs =>
        steps.Where(step => step.NeedsColumn && step.Value != Batches).Select(step => step.Variable);

    public static PreparationStep Step(string kind, string variable = "", string value = "") =>
        new()
        {
            Kind = kind,
            Variable = variable,
            Value = value,
        };

    /// <summary>The settings of all the steps of one kind, in order.</summary>
    public string[] Values(string kind) => [.. steps.Where(step => step.Kind == kind).Select(step => step.Value)];

    /// <summary>The unit of each variable that was read with one.</summary>
    public Dictionary<string, string> Units() => ValueByVariable(Unit);

    /// <summary>The stored <see cref="AnswerScale"/> of each variable that was read with one.</summary>
    public Dictionary<string, string> Scales() => ValueByVariable(Setting.AnswerScale.Name);

    /// <summary>The kinds of change that are made to each variable, in order.</summary>
    public ILookup<string, string> ChangesByVariable() =>
        Changes.ToLookup(step => step.Variable, NameOfChange, Names.Comparer);

    /// <summary>A change's kind, with its method if it has one.</summary>
    public static string NameOfChange(PreparationStep step) => step.Kind + step.Value;

    /// <summary>The steps that concern the whole table, some variables, or a column that those depend on.</summary>
    public PreparationStep[] For(IEnumerable<string> variables)
    {
        if (steps.Count == 0)
        {
            return [];
        }

        var kept = new HashSet<string>(variables, Names.Comparer) { "" };
        kept.UnionWith(steps.Where(step => step.NeedsColumn).Select(step => step.Variable));
        return [.. steps.Where(step => kept.Contains(step.Variable))];
    }

    /// <summary>A variable whose values mean something else under another recipe, or null if there is none.</summary>
    public string? FirstConflict(Recipe other)
    {
        ILookup<string, string> ownChanges = ChangesByVariable();
        ILookup<string, string> otherChanges = other.ChangesByVariable();
        Dictionary<string, string> ownUnits = Units();
        Dictionary<string, string> otherUnits = other.Units();
        Dictionary<string, string> ownScales = Scales();
        Dictionary<string, string> otherScales = other.Scales();
        bool Conflicts(string variable)
        {
            string? ownUnit = ownUnits.GetValueOrDefault(variable);
            string? otherUnit = otherUnits.GetValueOrDefault(variable);
            bool unitsDiffer = ownUnit is not null && otherUnit is not null && ownUnit != otherUnit;
            string? ownScale = ownScales.GetValueOrDefault(variable);
            bool scalesDiffer = !Names.Comparer.Equals(ownScale, otherScales.GetValueOrDefault(variable));
            return unitsDiffer || scalesDiffer || !ownChanges[variable].SequenceEqual(otherChanges[variable]);
        }

        return steps.Concat(other.Steps).Select(step => step.Variable).FirstOrDefault(Conflicts);
    }

    /// <summary>What is done to one variable, in words.</summary>
    public string Describe(string variable)
    {
        IEnumerable<string> parts = steps
            .Where(step => Names.Comparer.Equals(step.Variable, variable))
            .Select(step => step.Kind == Unit ? $"the unit {step.Value}" : $"{step.Kind} {step.Value}".TrimEnd());
        return string.Join(" and ", parts.DefaultIfEmpty("no preparation"));
    }

    private Dictionary<string, string> ValueByVariable(string kind) =>
        steps
            .Where(step => step.Kind == kind)
            .DistinctBy(step => step.Variable, Names.Comparer)
            .ToDictionary(step => step.Variable, step => step.Value, Names.Comparer);
}
