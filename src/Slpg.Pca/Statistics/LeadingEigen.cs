using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Stiefel;

namespace Slpg.Pca.Statistics;

/// <summary>The largest eigenvalues of a covariance, in descending order, and orthonormal eigenvectors.</summary>
internal sealed record LeadingEigen(double[] Values, Tall Vectors)
{
    /// <summary>A residual that leaves the eigenvalues exact to rounding, since their error is its square.</summary>
    private const double DefaultTolerance = 1e-10;

    /// <summary>Up to this many variables, a full decomposition takes less time than any iteration.</summary>
    private const int MostDirectSize = 64;

    /// <summary>Beyond this many rows, forming their Gram matrix takes longer than iterating without it.</summary>
    private const int MostDualSize = 1500;

    /// <summary>Spare vectors widen the gap that the iteration converges by.</summary>
    private const int LeastSpareVectors = 6;

    /// <summary>When a product is this costly, a residual that gives the eigenvalues 12 digits is enough.</summary>
    private const double CostlyProduct = 2e7;
    private const double CostlyTolerance = 1e-6;

    /// <summary>
    /// The first <paramref name="exact"/> pairs are converged. Any further ones, up to <paramref name="count"/>, are
    /// approximate.
    /// </summary>
    public static LeadingEigen Of(
        CovarianceOperator covariance,
        int exact,
        int count = 0,
        double tolerance = DefaultTolerance
    )
    {
        int size = covariance.Size;
        count = Math.Min(Math.Max(count, exact), size);
        int width = Math.Max(count, exact + Math.Max(LeastSpareVectors, exact / 4));
        bool wantsMuchOfIt = 3 * width >= size;
        if (size <= MostDirectSize || wantsMuchOfIt)
        {
            return Directly(covariance, count);
        }

        if (SmallDual(covariance, exact) is { } dual)
        {
            return FromDual(covariance, Of(dual, exact, count, tolerance));
        }

        bool isCostly = covariance.Cost > CostlyProduct || covariance.IsSparse;
        double residual = isCostly ? Math.Max(tolerance, CostlyTolerance) : tolerance;
        if (covariance.IsSparse && new BlockLanczos(covariance).Run(exact, count, residual) is { } found)
        {
            return found;
        }

        (double[] values, Tall vectors) = SubspaceIteration.Run(covariance, exact, width, residual);
        return new(values[..count], vectors.SelectColumns(Enumerable.Range(0, count)));
    }

    /// <summary>The largest eigenvalues alone, which on wide data spares the products that give the vectors.</summary>
    public static double[] ValuesOf(CovarianceOperator covariance, int count, double tolerance) =>
        Of(SmallDual(covariance, count) ?? covariance, count, tolerance: tolerance).Values;

    private static CovarianceOperator? SmallDual(CovarianceOperator covariance, int exact)
    {
        int depth = covariance.Depth;
        return depth <= MostDualSize && depth < covariance.Size && depth >= exact ? covariance.Dual() : null;
    }

    private static LeadingEigen Directly(CovarianceOperator covariance, int count)
    {
        (double[] values, Matrix vectors) = Decompositions.Eigen(covariance.ToMatrix());
        Matrix leading = Matrix.Create(covariance.Size, count, (i, j) => vectors[i, j]);
        return new(values[..count], Tall.From(leading));
    }

    /// <summary>If u is an eigenvector of AAᵀ, then Aᵀu is one of AᵀA, with the same eigenvalue.</summary>
    private static LeadingEigen FromDual(CovarianceOperator covariance, LeadingEigen dual)
    {
        double largest = Math.Max(dual.Values[0], double.Epsilon);
        Tall vectors = covariance.Expand(dual.Vectors.ToMatrix() / largest);
        return new(dual.Values, Orthonormal.Complete(vectors));
    }
}
