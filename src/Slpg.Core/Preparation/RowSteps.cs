using Slpg.Models;

namespace Slpg.Preparation;

/// <summary>Makes a recipe's changes to each row in turn.</summary>
internal sealed class RowSteps
{
    /// <summary>
    /// Every kind of change, in the order in which they are made to a variable that is given several. A kind has the
    /// name of the setting that asks for it, and is stored under that name.
    /// </summary>
    private static readonly (Setting Kind, Func<IRowStep> Create)[] Table =
    [
        (Setting.Rate, () => new RateStep()),
        (Setting.Log, () => new LogStep()),
    ];

    private readonly Change[] changes;

    public RowSteps(Recipe recipe, IReadOnlyList<string> variables)
    {
        PreparationStep[] steps = [.. recipe.Changes];
        Dictionary<string, int> index = Names.Index(steps.Length > 0 ? variables : []);
        changes =
        [
            .. steps
                .Where(step => index.ContainsKey(step.Variable))
                .Select(step => new Change(index[step.Variable], Create(step.Kind))),
        ];
        NeedsTime = Array.Exists(changes, change => change.Work.NeedsTime);
    }

    public static IEnumerable<Setting> Kinds => Table.Select(entry => entry.Kind);

    public bool NeedsTime { get; }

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
    public void Apply(Span<double> row, double seconds)
    {
        foreach (Change change in changes)
        {
            row[change.Variable] = change.Work.Apply(row[change.Variable], seconds);
        }
    }

    /// <summary>A variable's prepared value in the unit that a reader thinks in. A rate stays a rate.</summary>
    public double Restore(int variable, double prepared)
    {
        IEnumerable<Change> lastFirst = changes.Where(change => change.Variable == variable).Reverse();
        return lastFirst.Aggregate(prepared, (value, change) => change.Work.Restore(value));
    }

    /// <summary>As <see cref="Restore(int, double)"/>, for a whole row in place.</summary>
    public void Restore(Span<double> row)
    {
        for (int k = changes.Length - 1; k >= 0; k--)
        {
            row[changes[k].Variable] = changes[k].Work.Restore(row[changes[k].Variable]);
        }
    }

    private static IRowStep Create(string kind) => Array.Find(Table, entry => entry.Kind.Name == kind).Create();

    private sealed record Change(int Variable, IRowStep Work);
}
