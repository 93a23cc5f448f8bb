using Slpg.Kernels;
using Slpg.Operators;

namespace Slpg.Pca.Sparse;

/// <summary>
/// L as a search multiplies by it: with sparse loadings, thousands of times, on changing sets of variables.
/// </summary>
internal abstract class SearchCovariance
{
    /// <summary>The matrix of so many variables stays in a core's own cache.</summary>
    private const int MostWideVariablesFormed = 200;

    /// <summary>A further copy of a matrix that is formed already is worth up to 32 MB.</summary>
    private const int MostVariablesCopied = 2048;

    public int Size => Diagonal.Length;

    public abstract double[] Diagonal { get; }

    /// <summary>Aᵀ in single precision, if that is what it multiplies by.</summary>
    public virtual SingleRows? Rounded => null;

    /// <summary>The quickest form for a covariance of its shape.</summary>
    /// <param name="covariance">L, with eigenvalues of at most 1.</param>
    /// <param name="allowsSingle">Whether every component is strong enough to be found in single precision.</param>
    public static SearchCovariance Of(CovarianceOperator covariance, bool allowsSingle)
    {
        if (covariance.Size <= (covariance.IsFormed ? MostVariablesCopied : MostWideVariablesFormed))
        {
            return new FormedCovariance(covariance);
        }

        return allowsSingle && covariance.Rounded() is { } rounded
            ? new SingleCovariance(rounded, covariance.Diagonal)
            : new PackedCovariance(covariance);
    }

    /// <summary>The work that the two products with X share.</summary>
    public abstract SparseProduct Times(SparseColumns x);

    /// <summary>The covariance of some ascending variables.</summary>
    public abstract SearchCovariance Restrict(int[] variables);

    /// <summary>Some columns of L.</summary>
    public PaddedColumns Columns(int[] variables)
    {
        using SparseProduct product = Times(SparseColumns.Units(Size, variables));
        return product.Expand(Matrix.Identity(variables.Length));
    }
}
