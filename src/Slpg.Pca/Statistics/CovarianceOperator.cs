using Slpg.Kernels;

namespace Slpg.Pca.Statistics;

/// <summary>
/// A covariance L as something to multiply by. The product LX is split in two halves around a small "image" of X,
/// because an objective needs only the first half, and a right factor can be applied to the image cheaply.
/// </summary>
internal abstract class CovarianceOperator(Tall packed, double weight)
{
    /// <summary>Fetching a scattered row costs about as much as streaming through this many.</summary>
    private const int RowsPerFetch = 6;

    /// <summary>Enough for a thread to repay its two buffers.</summary>
    private const int ColumnsPerTask = 16;

    private double[]? diagonal;

    public virtual int Size => packed.Rows;

    public double[] Diagonal => diagonal ??= ComputeDiagonal();

    /// <summary>The multiplications that one column of LX takes.</summary>
    public abstract long Cost { get; }

    protected Tall Packed => packed;

    protected double Weight => weight;

    public static CovarianceOperator Of(Covariance covariance) =>
        covariance is WideCovariance
            ? new FactorOperator(covariance.Packed, 1.0 / (covariance.Observations - 1))
            : new DenseOperator(covariance.Packed);

    public virtual Matrix Image(Tall x) => Products.Gram(packed, x);

    /// <summary>As <see cref="Image"/>, but quicker if most rows of X are zero.</summary>
    public Matrix SparseImage(Tall x)
    {
        int[] used = Supports.UsedRows(x);
        bool isSparse = used.Length > 0 && used.Length * RowsPerFetch < Size;
        return isSparse ? ImageOf(used, x.SelectRows(used)) : Image(x);
    }

    /// <summary>result = factor · LX, from the image of X.</summary>
    public abstract void Expand(Matrix image, double factor, Tall result);

    /// <summary>XᵀLX, from X and its image.</summary>
    public abstract Matrix Compress(Tall x, Matrix image);

    /// <summary>tr(XᵀLX), from X and its image.</summary>
    public abstract double Energy(Tall x, Matrix image);

    /// <summary>The covariance of some of the variables.</summary>
    public abstract CovarianceOperator Restrict(int[] variables);

    /// <summary>
    /// As <see cref="Restrict"/>, but quicker for all the variables that are not constant, in any order.
    /// </summary>
    public abstract CovarianceOperator Reordered(int[] variables);

    public abstract CovarianceOperator Scaled(double factor);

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
    protected virtual Matrix ImageOf(int[] variables, Tall x) => Products.Gram(StoredRows(variables), x);

    /// <summary>Some variables' rows of the packed matrix.</summary>
    protected virtual Tall StoredRows(int[] variables) => packed.SelectRows(variables);

    /// <summary>The image of a unit vector is a row of the packed matrix.</summary>
    protected Matrix UnitImage(int[] variables) => StoredRows(variables).ToMatrix().Transpose();

    /// <summary>Some rows and columns of the packed matrix. A column at a time, the shuffling stays in cache.</summary>
    protected Tall Gather(int[] rows, int[] columns)
    {
        var result = new Tall(rows.Length, columns.Length);
        Workers.For((columns.Length + ColumnsPerTask - 1) / ColumnsPerTask, task =>
        {
            double[] source = new double[Size];
            double[] chosen = new double[rows.Length];
            for (int j = task * ColumnsPerTask; j < Math.Min(columns.Length, (task + 1) * ColumnsPerTask); j++)
            {
                packed.GetColumn(columns[j], source);
                for (int i = 0; i < rows.Length; i++)
                {
                    chosen[i] = source[rows[i]];
                }

                result.SetColumn(j, chosen);
            }
        });
        return result;
    }
}
