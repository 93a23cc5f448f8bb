namespace Slpg.Pca.Proofs;

/// <summary>Asks for a bound on a fit to a count.</summary>
/// <param name="TimeShares">The proof takes one of so many equal shares of the time that the fit has left.</param>
internal sealed record ProofRequest(int TimeShares = 1);
