using Slpg.Pca.Structures;
using Slpg.Stiefel;

namespace Slpg.Pca.Fitting;

/// <summary>A solved request.</summary>
/// <param name="Outcome">The loadings, over the problem's own variables, and the run that found them.</param>
/// <param name="Resolved">The request, with any share of variance turned into a count.</param>
/// <param name="Method">How it was solved, in words.</param>
internal sealed record Fitted(Outcome Outcome, Sparsity Resolved, string Method)
{
    /// <summary>Whether the user left the sparsity to the default.</summary>
    public bool IsByDefault { get; init; }
}
