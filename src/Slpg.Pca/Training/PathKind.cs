namespace Slpg.Pca.Training;

/// <summary>What the levels of a path are.</summary>
internal enum PathKind
{
    /// <summary>Non-zeros in all, or shared variables.</summary>
    Total,

    /// <summary>Non-zeros in each component.</summary>
    PerComponent,

    /// <summary>Weights of the penalty.</summary>
    Gamma,
}
