namespace Slpg.Storage.Schema;

/// <summary>A stored <see cref="PreparationStep"/>. A new kind of step needs no change here.</summary>
internal sealed class PreparationStepV1
{
    public required string Kind { get; set; }

    public required string Variable { get; set; }

    public required string Value { get; set; }
}
