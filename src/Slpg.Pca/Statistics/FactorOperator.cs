using Slpg.Kernels;

namespace Slpg.Pca.Statistics;

/// <summary>L = weight · AᵀA, where Aᵀ is stored and L is never formed. The image of X is AX.</summary>
/// <param name="transposed">Aᵀ.</param>
/// <param name="weight">The weight.</param>
/// <param name="squares">Each variable's sum of squares, if that is known. Working it out takes a pass over A.</param>
internal class FactorOperator(Tall transposed, double weight, double[]? squares = null)
    : CovarianceOperator(transposed, weight)
{
    /// <summary>Forming the matrix of more variables than this costs more than a search's products save.</summary>
    private const int MostVariablesFormed = 256;

    protected FactorOperator(FactorOperator source)
        : this(source.Packed, source.Weight) { }

    /// <summary>Whether the data is too large to copy merely for speed.</summary>
    public bool IsLarge => MemoryBudget.IsLarge((long)Size * Observations);

    public int Observations => Packed.Columns;

    public override long Cost => 2L * Size * Observations;

    /// <summary>weight · AAᵀ, which has L's non-zero eigenvalues.</summary>
    public DenseOperator Dual() => new(Tall.From(Products.Gram(Packed)), Weight);

    /// <summary>Aᵀ, which nothing may write to, and the scale at which L is its rows' Gram matrix.</summary>
    public virtual Tall Factor(out double scale)
    {
        scale = Math.Sqrt(Weight);
        return Packed;
    }

    /// <summary>Aᵀ at that scale, in single precision.</summary>
    public virtual SingleRows Rounded() => SingleRows.From(Packed, Math.Sqrt(Weight));

    public override void Expand(Matrix image, double factor, Tall result) =>
        Products.Multiply(Packed, factor * Weight * image, result);

    public override Matrix Compress(Tall x, Matrix image) => Weight * Products.Gram(Tall.From(image));

    public override double Energy(Tall x, Matrix image) => Weight * image.Dot(image);

    public override CovarianceOperator Restrict(int[] variables)
    {
        Tall chosen = StoredRows(variables);
        if (variables.Length > Math.Min(Observations, MostVariablesFormed))
        {
            return new FactorOperator(chosen, Weight);
        }

        Matrix formed = Products.Gram(chosen.Transpose());
        return new DenseOperator(Tall.From(formed), Weight);
    }

    public override CovarianceOperator Reordered(int[] variables)
    {
        if (IsLarge)
        {
            return new ReorderedFactor(this, variables);
        }

        Tall gathered = Gather(variables, [.. Enumerable.Range(0, Observations)]);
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
