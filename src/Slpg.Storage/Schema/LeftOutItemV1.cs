namespace Slpg.Storage.Schema;

/// <summary>A stored <see cref="LeftOutItem"/>.</summary>
internal sealed class LeftOutItemV1
{
    public required string Kind { get; set; }

    public required string Name { get; set; }

    public required string Reason { get; set; }
}
