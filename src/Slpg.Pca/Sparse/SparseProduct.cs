namespace Slpg.Pca.Sparse;

/// <summary>The two products of a covariance with one X that a search needs.</summary>
/// <param name="rows">The number of variables.</param>
internal abstract class SparseProduct(int rows) : IDisposable
{
    /// <summary>The share by which a variance may be off because the data was rounded.</summary>
    public virtual double Rounding => 0;

    /// <summary>XᵀLX.</summary>
    public abstract Matrix Scores();

    /// <summary>result = LX · factor.</summary>
    public abstract void Expand(Matrix factor, PaddedColumns result);

    /// <summary>LX · factor.</summary>
    public PaddedColumns Expand(Matrix factor)
    {
        var result = PaddedColumns.Unset(rows, factor.Columns);
        Expand(factor, result);
        return result;
    }

    public virtual void Dispose() { }
}
