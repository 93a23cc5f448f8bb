using Slpg.Kernels;

namespace Slpg.Pca.Statistics;

/// <summary>
/// A covariance L as something to multiply by. The product LX is split in two halves around a small "image" of X,
/// because an objective needs only the first half, and a right factor can be applied to the image cheaply.
/// </summary>
internal abstract class CovarianceOperator(Tall packed, double weight)
{
    private double[]? diagonal;

    public int Size => packed.Rows;

    public double[] Diagonal => diagonal ??= ComputeDiagonal();

    /// <summary>The multiplications that one column of LX takes.</summary>
    public abstract long Cost { get; }

    protected Tall Packed => packed;

    protected double Weight => weight;

    public static CovarianceOperator Of(Covariance covariance) =>
        covariance is WideCovariance
            ? new FactorOperator(covariance.Packed, 1.0 / (covariance.Observations - 1))
            : new DenseOperator(covariance.Packed);

    public Matrix Image(Tall x) => Products.Gram(packed, x);

    /// <summary>result = factor · LX, from the image of X.</summary>
    public abstract void Expand(Matrix image, double factor, Tall result);

    /// <summary>XᵀLX, from X and its image.</summary>
    public abstract Matrix Compress(Tall x, Matrix image);

    /// <summary>tr(XᵀLX), from X and its image.</summary>
    public abstract double Energy(Tall x, Matrix image);

    /// <summary>The covariance of some of the variables.</summary>
    public abstract CovarianceOperator Restrict(int[] variables);

    public abstract CovarianceOperator Scaled(double factor);

    /// <summary>XᵀLX.</summary>
    public Matrix Compress(Tall x) => Compress(x, Image(x));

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
    public Tall Columns(int[] variables)
    {
        // The image of a unit vector is a row of the packed matrix.
        Matrix image = packed.SelectRows(variables).ToMatrix().Transpose();
        return Expand(image);
    }

    /// <summary>L itself, for small operators.</summary>
    public Matrix ToMatrix() => Columns([.. Enumerable.Range(0, Size)]).ToMatrix();

    protected abstract double[] ComputeDiagonal();
}
