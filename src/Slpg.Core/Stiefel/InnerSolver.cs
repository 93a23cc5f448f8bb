namespace Slpg;

/// <summary>How the tangential step finds its multiplier Λ.</summary>
public enum InnerSolver
{
    /// <summary>
    /// Cheap steps while they make progress, then Newton. Without a regulariser, a quasi-Newton direction.
    /// </summary>
    Auto,

    /// <summary>The paper's warm-started fixed-point iteration (Algorithm 1).</summary>
    FixedPoint,

    /// <summary>The paper's explicit multiplier (Algorithm 2), for no penalty and for ℓ2,1.</summary>
    ClosedForm,

    /// <summary>Semismooth Newton with preconditioned conjugate gradients.</summary>
    Newton,
}
