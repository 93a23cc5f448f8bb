using Slpg.Kernels;

namespace Slpg.Pca.Statistics;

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
