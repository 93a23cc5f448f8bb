using Slpg.Models;

namespace Slpg.Preparation;

/// <summary>Makes a recipe's changes to each row in turn.</summary>
internal sealed class RowSteps
{
    /// <summary>
    /// Every kind of change. A kind has the name of the setting that asks for it, and is stored under that.
    /// </summary>
    private static readonly (Setting Kind, Func<PreparationStep, IRowStep> Create)[] Table =
    [
        (Setting.Rate, _ => new RateStep()),
        (Setting.Normalize, step => new NormalizeStep(step.Value)),
        (Setting.Log, _ => new LogStep()),
        (Setting.Difference, step => new DifferenceStep(step.Variable, ofLogarithm: false)),
        (Setting.LogReturn, step => new DifferenceStep(step.Variable, ofLogarithm: true)),
    ];

    private readonly Change[] changes;

    /// <summary>Each variable's last change, which is the only one that can be undone.</summary>
    private readonly Dictionary<int, IRowStep> lastChanges = [];

    private readonly int width;
    private List<(IRowStep, bool[])>? stages;

    public RowSteps(Recipe recipe, IReadOnlyList<string> variables)
    {
        width = variables.Count;
        PreparationStep[] steps = [.. recipe.Changes];
        Dictionary<string, int> index = Names.Index(steps.Length > 0 ? variables : []);
        changes =
        [
            .. steps
                .Where(step => index.ContainsKey(step.Variable))
                .GroupBy(step => step.NeedsColumn ? step with { Variable = "" } : step, step => index[step.Variable])
                .Select(together => new Change([.. together], Create(together.Key))),
        ];
        NeedsTime = Array.Exists(changes, change => change.Work.NeedsTime);
        foreach (Change change in changes)
        {
            Array.ForEach(change.Variables, variable => lastChanges[variable] = change.Work);
        }
    }

    public static IEnumerable<Setting> Kinds => Table.Select(entry => entry.Kind);

    public bool NeedsTime { get; }

    /// <summary>Whether every zero stays one, so that <see cref="ApplyToEntries"/> can be used.</summary>
    public bool KeepZeros =>
        Array.TrueForAll(changes, change => change.Work is LogStep or NormalizeStep { KeepsZeros: true });

    /// <summary>All that the steps remember of earlier rows, with NaN where they know nothing yet.</summary>
    public double[] Memory
    {
        get => [.. changes.SelectMany(change => change.Work.Memory)];
        set
        {
            int start = 0;
            foreach (double[] memory in changes.Select(change => change.Work.Memory))
            {
                value.AsSpan(start, memory.Length).CopyTo(memory);
                start += memory.Length;
            }
        }
    }

    public static bool Has(string kind) => Array.Exists(Table, entry => entry.Kind.Name == kind);

    /// <param name="row">Changed in place. A gap is NaN.</param>
    /// <param name="seconds">The time since the row before, or NaN if that is not known.</param>
    /// <returns>The first <see cref="IRowStep.Obstacle"/>, or null.</returns>
    public string? Apply(Span<double> row, double seconds)
    {
        string? obstacle = null;
        foreach ((int[] variables, IRowStep work) in changes)
        {
            work.Survey(row, variables);
            foreach (int variable in variables)
            {
                row[variable] = work.Apply(row[variable], seconds);
            }

            obstacle ??= work.Obstacle;
        }

        return obstacle;
    }

    /// <summary>As <see cref="Apply"/>, for the variables of a row that are not zero.</summary>
    public string? ApplyToEntries(ReadOnlySpan<int> variables, Span<double> values)
    {
        stages ??= Stages();
        foreach ((IRowStep work, bool[] isChanged) in stages)
        {
            var places = new List<int>(variables.Length);
            for (int k = 0; k < variables.Length; k++)
            {
                if (isChanged[variables[k]])
                {
                    places.Add(k);
                }
            }

            work.Survey(values, [.. places]);
            if (work.Obstacle is { } obstacle)
            {
                return obstacle;
            }

            foreach (int k in places)
            {
                values[k] = work.Apply(values[k], double.NaN);
            }
        }

        return null;
    }

    /// <summary>A variable's prepared value in the unit that a reader thinks in. A rate stays a rate.</summary>
    public double Restore(int variable, double prepared) =>
        lastChanges.GetValueOrDefault(variable)?.Restore(prepared) ?? prepared;

    /// <summary>As <see cref="Restore(int, double)"/>, for a whole row in place.</summary>
    public void Restore(Span<double> row)
    {
        foreach ((int variable, IRowStep last) in lastChanges)
        {
            row[variable] = last.Restore(row[variable]);
        }
    }

    private static IRowStep Create(PreparationStep step) =>
        Array.Find(Table, entry => entry.Kind.Name == step.Kind).Create(step);

    /// <summary>The changes, with each run of logarithms as one.</summary>
    private List<(IRowStep, bool[])> Stages()
    {
        var found = new List<(IRowStep Work, bool[] IsChanged)>();
        foreach ((int[] variables, IRowStep work) in changes)
        {
            bool goesOn = work is LogStep && found is [.., (LogStep, var last)] && !last[variables[0]];
            if (!goesOn)
            {
                found.Add((work, new bool[width]));
            }

            Array.ForEach(variables, variable => found[^1].IsChanged[variable] = true);
        }

        return found;
    }

    private sealed record Change(int[] Variables, IRowStep Work);
}
