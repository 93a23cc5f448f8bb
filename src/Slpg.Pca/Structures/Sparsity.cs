namespace Slpg.Pca.Structures;

/// <summary>What a user asks of a fit.</summary>
internal abstract record Sparsity(Structure Structure)
{
    public const double DefaultKeepVariance = 0.9;

    /// <summary>
    /// The non-zeros or shared variables that are allowed in all, or null if the request gives no count.
    /// </summary>
    public long? CountInAll(int components) =>
        this switch
        {
            PerComponent { Counts: [int ofEach] } => (long)ofEach * components,
            PerComponent each => each.Counts.Sum(count => (long)count),
            Total total => total.Count,
            _ => null,
        };

    /// <summary>A penalty weight, or for ℓ2,1 one weight per variable.</summary>
    public sealed record Penalized(Structure Structure, double[] Gamma) : Sparsity(Structure);

    /// <summary>At most so many non-zeros in each component.</summary>
    public sealed record PerComponent(int[] Counts) : Sparsity(Structure.Entries);

    /// <summary>At most so many non-zeros in all (ℓ1), or so many variables (ℓ2,1).</summary>
    public sealed record Total(Structure Structure, int Count) : Sparsity(Structure);

    /// <summary>The smallest total that keeps a share of what ordinary PCA explains.</summary>
    public sealed record KeepVariance(Structure Structure, double Share) : Sparsity(Structure)
    {
        /// <summary>Whether the user gave no option at all.</summary>
        public bool IsDefault { get; init; }
    }
}
