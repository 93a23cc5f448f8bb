using Slpg.Kernels;

namespace Slpg.Operators;

/// <summary>L = weight · M for a stored symmetric M. The image of X is MX.</summary>
internal sealed class DenseOperator(Tall matrix, double weight = 1) : PackedOperator(matrix, weight)
{
    public override long Cost => (long)Size * Size;

    public override bool IsFormed => true;

    public override void Expand(Matrix image, double factor, Tall result) => result.CopyFrom(factor * Weight * image);

    public override Matrix Compress(Tall x, Matrix image) => Weight * Products.Gram(x, Tall.From(image)).Symmetric();

    public override double Energy(Tall x, Matrix image) => Weight * x.ToMatrix().Dot(image);

    public override CovarianceOperator Restrict(int[] variables)
    {
        var chosen = new Tall(variables.Length, variables.Length);
        for (int j = 0; j < variables.Length; j++)
        {
            Session.ThrowIfCancelled();
            for (int i = 0; i < variables.Length; i++)
            {
                chosen[i, j] = Packed[variables[i], variables[j]];
            }
        }

        return new DenseOperator(chosen, Weight);
    }

    public override CovarianceOperator Reordered(int[] variables) =>
        new DenseOperator(Gather(variables, variables), Weight);

    public override Tall Formed()
    {
        Tall result = Packed.Like();
        Products.Combine(Weight, Packed, 0, Packed, result);
        return result;
    }

    public override CovarianceOperator Scaled(double factor) => new DenseOperator(Packed, factor * Weight);

    /// <summary>The matrix is symmetric, and its columns are far quicker to fetch than its rows.</summary>
    protected override Matrix ImageOf(int[] variables, Tall x) =>
        Packed.SelectColumns(variables).Times(x.ToMatrix()).ToMatrix();

    protected override double[] ComputeDiagonal() => [.. Enumerable.Range(0, Size).Select(i => Weight * Packed[i, i])];
}
