using Slpg.Kernels;
using Slpg.Operators;

namespace Slpg.Pca.Proofs;

/// <summary>
/// A factor A with AᵀA = L + ε·diag(L). A covariance that was saved with few digits is semidefinite only with such an
/// ε. No loadings explain less of the larger matrix, so its bounds hold for L.
/// </summary>
/// <param name="Transposed">Aᵀ, with a row aᵢ for each variable.</param>
/// <param name="Slack">ε, which is zero for wide data.</param>
internal sealed record SquareRoot(Tall Transposed, double Slack)
{
    /// <summary>Enough for most singular matrices that were computed in double precision.</summary>
    private const double LeastSlack = 1e-12;
    private const double SlackGrowth = 10;

    public static SquareRoot Of(CovarianceOperator covariance)
    {
        if (covariance.Factor(out double scale) is { } packed)
        {
            Tall scaled = packed.Like();
            Products.Combine(scale, packed, 0, packed, scaled);
            return new SquareRoot(scaled, 0);
        }

        // No correlation is much beyond 1, so the diagonal dominates at the latest when the slack passes n.
        Matrix raised = covariance.ToMatrix();
        for (double slack = LeastSlack; ; slack *= SlackGrowth)
        {
            for (int i = 0; i < raised.Rows; i++)
            {
                // A variance that underflowed when L was scaled must not stay zero.
                raised[i, i] = (1 + slack) * Math.Max(covariance.Diagonal[i], double.Epsilon);
            }

            if (Decompositions.Cholesky(raised) is { } lower)
            {
                return new SquareRoot(Tall.From(lower), slack);
            }
        }
    }
}
