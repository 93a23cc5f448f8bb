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

    public Matrix Compress(Tall x) => Compress(x, Image(x));

    public Tall Apply(Tall x) => Expand(Image(x));

    public Tall Expand(Matrix image)
    {
        var result = new Tall(Size, image.Columns);
        Expand(image, 1, result);
        return result;
    }

    /// <summary>Some columns of L.</summary>
    public Tall Columns(int[] variables) => Expand(packed.SelectRows(variables).ToMatrix().Transpose());

    /// <summary>L itself, for small operators.</summary>
    public Matrix ToMatrix() => Columns([.. Enumerable.Range(0, Size)]).ToMatrix();

    protected abstract double[] ComputeDiagonal();
}

/// <summary>L = weight · M for a stored symmetric M. The image of X is MX.</summary>
internal sealed class DenseOperator(Tall matrix, double weight = 1) : CovarianceOperator(matrix, weight)
{
    public override long Cost => (long)Size * Size;

    public override void Expand(Matrix image, double factor, Tall result) => result.CopyFrom(factor * Weight * image);

    public override Matrix Compress(Tall x, Matrix image) => Weight * Products.Gram(x, Tall.From(image)).Symmetric();

    public override double Energy(Tall x, Matrix image) => Weight * x.ToMatrix().Dot(image);

    public override CovarianceOperator Restrict(int[] variables) =>
        new DenseOperator(Packed.SelectRows(variables).SelectColumns(variables), Weight);

    public override CovarianceOperator Scaled(double factor) => new DenseOperator(Packed, factor * Weight);

    protected override double[] ComputeDiagonal() => [.. Enumerable.Range(0, Size).Select(i => Weight * Packed[i, i])];
}

/// <summary>L = weight · AᵀA, where Aᵀ is stored and L is never formed. The image of X is AX.</summary>
internal sealed class FactorOperator(Tall transposed, double weight) : CovarianceOperator(transposed, weight)
{
    public int Observations => Packed.Columns;

    public override long Cost => 2L * Size * Observations;

    /// <summary>weight · AAᵀ, which has L's non-zero eigenvalues.</summary>
    public DenseOperator Dual() => new(Tall.From(Products.Gram(Packed)), Weight);

    public override void Expand(Matrix image, double factor, Tall result) =>
        Products.Multiply(Packed, factor * Weight * image, result);

    public override Matrix Compress(Tall x, Matrix image) => Weight * Products.Gram(Tall.From(image));

    public override double Energy(Tall x, Matrix image) => Weight * image.Dot(image);

    public override CovarianceOperator Restrict(int[] variables) =>
        variables.Length > Math.Min(Observations, 256)
            ? new FactorOperator(Packed.SelectRows(variables), Weight)
            : new DenseOperator(Tall.From(Products.Gram(Packed.SelectRows(variables).Transpose())), Weight);

    public override CovarianceOperator Scaled(double factor) => new FactorOperator(Packed, factor * Weight);

    protected override double[] ComputeDiagonal() =>
        Array.ConvertAll(Products.SquaredRowLengths(Packed), length => Weight * length);
}
