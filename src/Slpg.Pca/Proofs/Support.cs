namespace Slpg.Pca.Proofs;

/// <summary>Some variables that a search met, and what they explain.</summary>
/// <param name="Variables">Their numbers, in any order.</param>
/// <param name="Loadings">Their weights in the leading component.</param>
/// <param name="Value">A variance that they reach.</param>
internal sealed record Support(int[] Variables, double[] Loadings, double Value)
{
    /// <summary>The same support, for a search whose variable i is <c>names[i]</c>.</summary>
    public Support Renamed(int[] names) => this with { Variables = Array.ConvertAll(Variables, i => names[i]) };
}
