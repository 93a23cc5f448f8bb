using Slpg.Stiefel;

namespace Slpg.Pca.Problems;

/// <summary>A solved request. <paramref name="Resolved"/> is the request with any share of variance turned into a count.</summary>
internal sealed record Fitted(Outcome Outcome, Sparsity Resolved, string Method);
