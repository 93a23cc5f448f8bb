namespace Slpg;

/// <summary>
/// A component of a reference model, and its partner in another. Its lists are text, because arrays this deep would
/// be cut off by serialisers that stop at two levels.
/// </summary>
public sealed class ComponentPair
{
    internal ComponentPair() { }

    /// <summary>The component's name in the reference.</summary>
    public string Reference { get; internal init; } = "";

    /// <summary>Its partner's name in the other model.</summary>
    public string Difference { get; internal init; } = "";

    /// <summary>The absolute cosine between their loadings, from 0 to 1: Tucker's congruence coefficient.</summary>
    public double Similarity { get; internal init; }

    /// <summary>Whether the partner points the other way, so that its scores have the opposite sign.</summary>
    public bool IsFlipped { get; internal init; }

    /// <summary>The variables that only the partner has, weightiest first, with commas between them.</summary>
    public string Added { get; internal init; } = "";

    /// <summary>The variables that only the reference's component has, in the same form.</summary>
    public string Removed { get; internal init; } = "";

    public override string ToString() => $"{Reference} = {Difference}";
}
