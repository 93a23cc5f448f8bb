using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Stiefel;

namespace Slpg.Pca.Statistics;

/// <summary>
/// Leading eigenpairs from products with the covariance alone: subspace iteration with a Chebyshev filter
/// (Zhou, Saad, Tiago and Chelikowsky, 2006).
/// </summary>
internal static class SubspaceIteration
{
    /// <summary>Eigenvalues so close that this many rounds cannot part them are interchangeable in a start.</summary>
    private const int MostRounds = 200;

    /// <summary>The first Ritz values are poor, so the first filter is short.</summary>
    private const int FirstDegree = 3;
    private const int MostDegree = 16;

    /// <summary>A residual is relative to its eigenvalue, or to this share of the largest if that is more.</summary>
    private const double WeakestShare = 1e-4;

    /// <summary>An eigenvalue below this share of the largest is rounding.</summary>
    private const double RoundingShare = 1e-14;

    /// <summary>More growth than this would swamp the weak columns with the strongest.</summary>
    private const double MostGrowth = 1e6;

    /// <summary>Keeps acosh above zero when all the Ritz values are equal.</summary>
    private const double JustAboveOne = 1 + 1e-9;

    /// <summary>Iterates on so many vectors, until the first <paramref name="exact"/> have converged.</summary>
    public static (double[] Values, Tall Vectors) Run(
        CovarianceOperator covariance,
        int exact,
        int width,
        double tolerance
    )
    {
        Tall basis = StartingPoints.Random(covariance.Size, width, RandomStreams.EigenvectorStart());
        for (int round = 0; ; round++)
        {
            Matrix image = covariance.Image(basis);
            (double[] values, Matrix rotation) = Decompositions.Eigen(covariance.Compress(basis, image));
            Tall vectors = basis.Times(rotation);
            Tall product = covariance.Expand(image * rotation);

            double residual = WorstResidual(vectors, product, values, exact);
            if (!(residual > tolerance) || round == MostRounds)
            {
                return (values, vectors);
            }

            double progress = Math.Log(residual) / Math.Log(tolerance);
            Session.Progress(() => Invariant($"Leading eigenvectors, residual {residual:0.0e+0}"), progress);
            Tall filtered = Filter(covariance, vectors, product, values, round == 0 ? FirstDegree : MostDegree);
            basis = Orthonormal.Complete(filtered);
        }
    }

    private static double WorstResidual(Tall vectors, Tall product, double[] values, int exact)
    {
        Tall residuals = vectors.Like();
        Products.Multiply(vectors, -Matrix.Diagonal(values), residuals, 1, product);
        Matrix squares = Products.Gram(residuals);
        double Relative(int j) => Math.Sqrt(squares[j, j]) / Math.Max(values[j], WeakestShare * values[0]);
        return Enumerable.Range(0, exact).Max(Relative);
    }

    /// <summary>Damps the spectrum below the smallest Ritz value. It overwrites both matrices.</summary>
    private static Tall Filter(
        CovarianceOperator covariance,
        Tall vectors,
        Tall product,
        double[] values,
        int mostDegree
    )
    {
        // The damped interval [0, 2·halfWidth] is mapped to [−1, 1] by L/halfWidth − I.
        double halfWidth = Math.Max(values[^1], RoundingShare * values[0]) / 2;
        double growthPerDegree = Math.Acosh(Math.Max((values[0] / halfWidth) - 1, JustAboveOne));
        int degree = (int)Math.Clamp(Math.Log(MostGrowth) / growthPerDegree, 1, mostDegree);

        Tall older = vectors;
        Tall newer = product;
        Tall work = vectors.Like();
        Products.Combine(1 / halfWidth, product, -1, vectors, newer);
        for (int k = 1; k < degree; k++)
        {
            // Tₖ₊₁ = 2·(L/halfWidth − I)·Tₖ − Tₖ₋₁.
            covariance.Expand(covariance.Image(newer), 2 / halfWidth, work);
            Products.Combine(1, work, -2, newer, work);
            Products.Combine(1, work, -1, older, older);
            (older, newer) = (newer, older);
        }

        return newer;
    }
}
