namespace Slpg.Stiefel;

/// <summary>A smooth function that can approximate the inverse of its Hessian with a weight for each row.</summary>
internal interface IPreconditioned
{
    /// <summary>Positive weights for the point last evaluated, padded to whole panels.</summary>
    double[] RowWeights();
}
