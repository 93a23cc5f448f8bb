using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Pca.Statistics;

/// <summary>The largest eigenvalues of a covariance, in descending order, and orthonormal eigenvectors for them.</summary>
internal sealed record LeadingEigen(double[] Values, Tall Vectors)
{
    private const int DirectSize = 64;
    private const int MostDualSize = 1500;
    private const int MostRounds = 200;

    /// <summary>The first <paramref name="exact"/> pairs are converged. Any further ones, up to <paramref name="count"/>, are approximate.</summary>
    public static LeadingEigen Of(CovarianceOperator covariance, int exact, int count = 0, double tolerance = 1e-10)
    {
        int n = covariance.Size;
        count = Math.Min(Math.Max(count, exact), n);
        int width = Math.Max(count, exact + Math.Max(6, exact / 4));
        if (n <= DirectSize || 3 * width >= n)
        {
            (double[] values, Matrix vectors) = Decompositions.Eigen(covariance.ToMatrix());
            return new(values[..count], Tall.From(Matrix.Create(n, count, (i, j) => vectors[i, j])));
        }

        if (
            covariance is FactorOperator { Observations: <= MostDualSize } factor
            && factor.Observations < n
            && factor.Observations >= exact
        )
        {
            LeadingEigen dual = Of(factor.Dual(), exact, count, tolerance);
            return new(
                dual.Values,
                Orthonormal.Complete(factor.Expand(dual.Vectors.ToMatrix() / Math.Max(dual.Values[0], double.Epsilon)))
            );
        }

        LeadingEigen all = Iterate(
            covariance,
            exact,
            width,
            covariance.Cost > 2e7 ? Math.Max(tolerance, 1e-6) : tolerance
        );
        return new(all.Values[..count], all.Vectors.SelectColumns(Enumerable.Range(0, count)));
    }

    /// <summary>Subspace iteration with a Chebyshev filter, which needs only products with the covariance.</summary>
    private static LeadingEigen Iterate(CovarianceOperator covariance, int exact, int width, double tolerance)
    {
        Tall x = StartingPoints.Random(covariance.Size, width, RandomStreams.EigenvectorStart());
        for (int round = 0; ; round++)
        {
            Matrix image = covariance.Image(x);
            (double[] values, Matrix rotation) = Decompositions.Eigen(covariance.Compress(x, image));
            Tall product = covariance.Expand(image * rotation),
                residual = x.Like();
            x = x.Times(rotation);
            Products.Multiply(x, -Matrix.Diagonal(values), residual, 1, product);
            Matrix errors = Products.Gram(residual);
            double worst = Enumerable
                .Range(0, exact)
                .Max(j => Math.Sqrt(errors[j, j]) / Math.Max(values[j], 1e-4 * values[0]));
            if (!(worst > tolerance) || round == MostRounds)
            {
                return new(values, x);
            }

            Session.Progress(
                () => Invariant($"Leading eigenvectors, residual {worst:0.0e+0}"),
                Math.Log(worst) / Math.Log(tolerance)
            );
            x = Orthonormal.Complete(Filter(covariance, x, product, values, round == 0 ? 3 : 16));
        }
    }

    // Damps the spectrum below the smallest Ritz value. The degree stops short of what would swamp the weak columns with the strongest.
    private static Tall Filter(CovarianceOperator covariance, Tall x, Tall product, double[] values, int mostDegree)
    {
        double half = Math.Max(values[^1], 1e-14 * values[0]) / 2;
        int degree = (int)
            Math.Clamp(Math.Log(1e6) / Math.Acosh(Math.Max((values[0] / half) - 1, 1 + 1e-9)), 1, mostDegree);
        (Tall older, Tall newer, Tall work) = (x, product, x.Like());
        Products.Combine(1 / half, product, -1, x, newer);
        for (int k = 1; k < degree; k++)
        {
            covariance.Expand(covariance.Image(newer), 2 / half, work);
            Products.Combine(1, work, -2, newer, work);
            Products.Combine(1, work, -1, older, older);
            (older, newer) = (newer, older);
        }

        return newer;
    }
}
