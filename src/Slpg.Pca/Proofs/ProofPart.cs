namespace Slpg.Pca.Proofs;

/// <summary>The parts of a proof that the benchmark switches off. docs/proofs.md says what each earns.</summary>
internal enum ProofPart
{
    SupportSearch,
    CeilingTuning,
    PriceBound,
    SpectralBound,
    SubsetSearch,
}
