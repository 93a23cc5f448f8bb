using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>
/// The second half of an SLPG iteration, X = Y(3I − YᵀY)/2, which about squares the violation of XᵀX = I (the paper's
/// Lemma 1). It is worked out on YᵀY alone, so that repeating it needs only p × p matrices.
/// </summary>
/// <param name="Factor">The matrix to multiply Y by.</param>
/// <param name="Gram">XᵀX for the product.</param>
internal sealed record NormalStep(Matrix Factor, Matrix Gram)
{
    /// <summary>A short column grows by half each time, so this rescues one of length 1e-9.</summary>
    private const int MostRepeats = 60;

    /// <summary>
    /// The step from a Y with the given YᵀY, taken once and then until the violation is within what is allowed.
    /// Null if Y is so far from the manifold that the step may not contract.
    /// </summary>
    public static NormalStep? From(Matrix gram, double allowedViolation)
    {
        if (!Contracts(gram))
        {
            return null;
        }

        Matrix? product = null;
        for (int repeat = 0; repeat < MostRepeats; repeat++)
        {
            Matrix factor = SingleFactor(gram);
            product = product is null ? factor : product * factor;
            gram = (factor * gram * factor).Symmetric();
            if (Orthonormal.GramViolation(gram) <= allowedViolation + Orthonormal.Rounding(gram.Rows))
            {
                return new NormalStep(product, gram);
            }
        }

        return null;
    }

    /// <summary>(3I − YᵀY)/2.</summary>
    public static Matrix SingleFactor(Matrix gram) => (-0.5 * gram).PlusIdentity(1.5);

    /// <summary>Whether ‖YᵀY − I‖₂ &lt; 1. The Frobenius norm bounds it, and usually settles the matter.</summary>
    private static bool Contracts(Matrix gram)
    {
        if (Orthonormal.GramViolation(gram) < 1)
        {
            return true;
        }

        return Decompositions.IsPositiveDefinite(gram) && Decompositions.IsPositiveDefinite((-gram).PlusIdentity(2));
    }
}
