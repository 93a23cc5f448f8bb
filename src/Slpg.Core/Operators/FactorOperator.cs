using Slpg.Kernels;

namespace Slpg.Operators;

/// <summary>L = weight · AᵀA, where Aᵀ is stored and L is never formed. The image of X is AX.</summary>
/// <param name="transposed">Aᵀ.</param>
/// <param name="weight">The weight.</param>
/// <param name="squares">Each variable's sum of squares, if that is known. Working it out takes a pass over A.</param>
internal class FactorOperator(Tall transposed, double weight, double[]? squares = null)
    : PackedOperator(transposed, weight)
{
    /// <summary>Forming the matrix of more variables than this costs more than a search's products save.</summary>
    private const int MostVariablesFormed = 256;

    protected FactorOperator(FactorOperator source)
        : this(source.Packed, source.Weight) { }

    public override int Depth => Packed.Columns;

    public override long Cost => 2L * Size * Depth;

    public override CovarianceOperator Dual() => new DenseOperator(Tall.From(Products.Gram(Packed)), Weight);

    public override Tall Factor(out double scale)
    {
        scale = Math.Sqrt(Weight);
        return Packed;
    }

    public override SingleRows Rounded() => SingleRows.From(Packed, Math.Sqrt(Weight));

    public override void Expand(Matrix image, double factor, Tall result) =>
        Products.Multiply(Packed, factor * Weight * image, result);

    public override Matrix Compress(Tall x, Matrix image) => Weight * Products.Gram(Tall.From(image));

    public override double Energy(Tall x, Matrix image) => Weight * image.Dot(image);

    public override CovarianceOperator Restrict(int[] variables)
    {
        Tall chosen = StoredRows(variables);
        if (variables.Length > Math.Min(Depth, MostVariablesFormed))
        {
            return new FactorOperator(chosen, Weight);
        }

        Matrix formed = Products.Gram(chosen.Transpose());
        return new DenseOperator(Tall.From(formed), Weight);
    }

    public override CovarianceOperator Reordered(int[] variables)
    {
        if (MemoryBudget.IsLarge((long)Size * Depth))
        {
            return new ReorderedFactor(this, variables);
        }

        Tall gathered = Gather(variables, [.. Enumerable.Range(0, Depth)]);
        return new FactorOperator(
            gathered,
            Weight,
            squares is null ? null : Array.ConvertAll(variables, i => squares[i])
        );
    }

    public override CovarianceOperator Scaled(double factor) => new FactorOperator(Packed, factor * Weight, squares);

    protected override double[] ComputeDiagonal()
    {
        squares ??= Products.SquaredRowLengths(Packed);
        double[] diagonal = new double[Size];
        Simd.Best.Combine(Weight, squares, 0, squares, diagonal);
        return diagonal;
    }
}
