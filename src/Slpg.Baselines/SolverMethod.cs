namespace Slpg;

/// <summary>SLPG, and the methods that its paper compares it with.</summary>
public enum SolverMethod
{
    /// <summary>The sequential linearised proximal gradient method, for any problem.</summary>
    Slpg,

    /// <summary>The manifold proximal gradient method with an adaptive step, for any regulariser.</summary>
    ManPgAda,

    /// <summary>The accelerated manifold proximal gradient method, for any regulariser.</summary>
    AManPg,

    /// <summary>Proximal gradient on an exact penalty, for ℓ2,1.</summary>
    PenCpg,

    /// <summary>Projected gradient on an exact penalty, for smooth problems.</summary>
    PenCf,

    /// <summary>An augmented Lagrangian with columns of unit length, for smooth problems.</summary>
    Pcal,

    /// <summary>A search along the Cayley curve, for smooth problems.</summary>
    OptM,

    /// <summary>Riemannian gradient descent with the QR retraction, for smooth problems.</summary>
    ManOptQr,
}
