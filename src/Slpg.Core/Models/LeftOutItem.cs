namespace Slpg;

/// <summary>A row or a column that is in the input but not in the result.</summary>
public sealed record LeftOutItem
{
    /// <summary>"Row" or "Column".</summary>
    public string Kind { get; internal init; } = "";

    /// <summary>The column's name, or where the row is.</summary>
    public string Name { get; internal init; } = "";

    public string Reason { get; internal init; } = "";

    public override string ToString() => $"{Kind} {Name}: {Reason}";

    internal static LeftOutItem Row(string place, string reason) =>
        new()
        {
            Kind = "Row",
            Name = place,
            Reason = reason,
        };

    internal static LeftOutItem Column(string name, string reason) => Row(name, reason) with { Kind = "Column" };
}
