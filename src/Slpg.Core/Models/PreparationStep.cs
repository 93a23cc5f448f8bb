namespace Slpg;

/// <summary>One thing that was done to read or prepare the training rows, and is done again for new rows.</summary>
public sealed record PreparationStep
{
    /// <summary>Such as "MissingValue", "Label", "Unit", "Rate" or "Log".</summary>
    public string Kind { get; internal init; } = "";

    /// <summary>The variable that the step concerns, or empty if it concerns the whole table.</summary>
    public string Variable { get; internal init; } = "";

    /// <summary>The step's setting, if it has one.</summary>
    public string Value { get; internal init; } = "";

    /// <summary>Whether the other variables depend on its column, which is then needed even if it is not one.</summary>
    internal bool NeedsColumn => Kind == Setting.Normalize.Name || Kind == Setting.AdjustFor.Name;

    public override string ToString() => string.Join(' ', new[] { Kind, Variable, Value }.Where(part => part != ""));
}
