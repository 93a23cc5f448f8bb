using Slpg.Pca.Fitting;

namespace Slpg.Pca.Proofs;

/// <summary>The end of a proof.</summary>
/// <param name="Fitted">The fit that it was given, or a better one that it met.</param>
/// <param name="UpperBound">A share of the variance that no loadings within the budget exceed.</param>
internal sealed record Proof(Fitted Fitted, double UpperBound);
