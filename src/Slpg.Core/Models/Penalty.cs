namespace Slpg;

/// <summary>The kind of sparsity.</summary>
public enum Penalty
{
    None,

    /// <summary>Each component has its own few variables.</summary>
    L1,

    /// <summary>All components share the same few variables.</summary>
    L21,
}
