using Slpg.Kernels;

namespace Slpg.Operators;

/// <summary>
/// A covariance L as something to multiply by, whatever it stores. The product LX is split in two halves around a small
/// "image" of X, because an objective needs only the first half, and a right factor can be applied to the image
/// cheaply. The abstract members are enough for every fit, and the virtual ones are short cuts.
/// </summary>
internal abstract class CovarianceOperator
{
    /// <summary>Fetching a scattered row costs about as much as streaming through this many.</summary>
    private const int RowsPerFetch = 6;

    private double[]? diagonal;

    public abstract int Size { get; }

    public double[] Diagonal => diagonal ??= ComputeDiagonal();

    /// <summary>The multiplications that one column of LX takes.</summary>
    public abstract long Cost { get; }

    /// <summary>Whether an entry of L is looked up, and not worked out.</summary>
    public virtual bool IsFormed => false;

    /// <summary>Whether every product is a pass over sparse rows.</summary>
    public virtual bool IsSparse => false;

    /// <summary>Whether it reads another operator's numbers in its own order, so that a factor is a copy.</summary>
    public virtual bool IsView => false;

    /// <summary>The rows of a factor A with L = AᵀA: the one that is stored, or else a square one.</summary>
    public virtual int Depth => Size;

    /// <summary>The operator of a small matrix that is at hand.</summary>
    public static CovarianceOperator Of(Matrix formed) => new DenseOperator(Tall.From(formed));

    public abstract Matrix Image(Tall x);

    /// <summary>result = factor · LX, from the image of X.</summary>
    public abstract void Expand(Matrix image, double factor, Tall result);

    /// <summary>XᵀLX, from X and its image.</summary>
    public abstract Matrix Compress(Tall x, Matrix image);

    /// <summary>The covariance of some of the variables.</summary>
    public abstract CovarianceOperator Restrict(int[] variables);

    public abstract CovarianceOperator Scaled(double factor);

    /// <summary>tr(XᵀLX), from X and its image.</summary>
    public virtual double Energy(Tall x, Matrix image) => Compress(x, image).Trace();

    /// <summary>
    /// As <see cref="Restrict"/>, but quicker for all the variables that are not constant, in any order.
    /// </summary>
    public virtual CovarianceOperator Reordered(int[] variables) => Restrict(variables);

    /// <summary>AAᵀ, which has L's non-zero eigenvalues, or null unless the image of X is a multiple of AX.</summary>
    public virtual CovarianceOperator? Dual() => null;

    /// <summary>
    /// A multiple of Aᵀ, which nothing may write to, and the scale that makes it Aᵀ. Null if no factor is stored.
    /// </summary>
    public virtual Tall? Factor(out double scale)
    {
        scale = 0;
        return null;
    }

    /// <summary>A copy of Aᵀ in single precision, or null if no factor is stored.</summary>
    public virtual SingleRows? Rounded() => null;

    /// <summary>As <see cref="Image"/>, but quicker if most rows of X are zero.</summary>
    public Matrix SparseImage(Tall x)
    {
        int[] used = Supports.UsedRows(x);
        bool isSparse = used.Length > 0 && used.Length * RowsPerFetch < Size;
        return isSparse ? ImageOf(used, x.SelectRows(used)) : Image(x);
    }

    /// <summary>XᵀLX.</summary>
    public Matrix Compress(Tall x) => Compress(x, Image(x));

    /// <summary>XᵀLX, quicker if most rows of X are zero.</summary>
    public Matrix SparseCompress(Tall x) => Compress(x, SparseImage(x));

    /// <summary>LX.</summary>
    public Tall Apply(Tall x) => Expand(Image(x));

    /// <summary>LX, from the image of X.</summary>
    public Tall Expand(Matrix image)
    {
        var result = new Tall(Size, image.Columns);
        Expand(image, 1, result);
        return result;
    }

    /// <summary>Some columns of L.</summary>
    public Tall Columns(int[] variables) => Expand(UnitImage(variables));

    /// <summary>L itself, for small operators.</summary>
    public virtual Tall Formed() => Columns([.. Enumerable.Range(0, Size)]);

    public Matrix ToMatrix() => Formed().ToMatrix();

    protected abstract double[] ComputeDiagonal();

    /// <summary>The image of loadings that are over some variables alone.</summary>
    protected virtual Matrix ImageOf(int[] variables, Tall x) => Image(x.ScatterRows(variables, Size));

    /// <summary>The image of some variables' unit vectors.</summary>
    protected virtual Matrix UnitImage(int[] variables) =>
        ImageOf(variables, Tall.From(Matrix.Identity(variables.Length)));
}
