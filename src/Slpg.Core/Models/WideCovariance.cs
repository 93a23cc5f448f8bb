using Slpg.Kernels;
using Slpg.Operators;

namespace Slpg;

/// <summary>
/// The covariance of data with no more rows than variables. It keeps the rows, and never forms the matrix unless asked.
/// </summary>
public sealed class WideCovariance : Covariance
{
    internal WideCovariance() { }

    /// <summary>The matrix, computed on each call. It takes 8n² bytes.</summary>
    public override double[][] Values => Session.Attend(FormMatrix);

    /// <summary>
    /// A copy of the centred and scaled rows. With weights, each is multiplied by the root of its weight over their
    /// mean.
    /// </summary>
    public double[][] ScaledRows
    {
        get => Packed.ToColumns();
        internal set => Packed = Tall.From(new Matrix(value)).Transpose();
    }

    /// <summary>A copy of the rows' weights, or null if they have none.</summary>
    public double[]? Weights => Design.Weights?.ToArray();

    /// <summary>The cells of the columns that were adjusted for, as [column][row].</summary>
    public string[][] Covariates =>
        Array.ConvertAll(Design.Covariates, column =>
            column.Words?.ToArray() ?? Array.ConvertAll(column.Numbers!, number => Invariant($"{number}"))
        );

    internal override Tall PackedRows => Packed;

    internal override CovarianceOperator ToOperator() => new FactorOperator(Packed, 1 / Divisor);

    internal override void KeepStored(int[] variables) => Packed = Packed.SelectRows(variables);

    internal override double[] Row(int variable)
    {
        var weights = new Matrix(Packed.Columns, 1);
        Packed.GetRow(variable, weights.Data);
        return Packed.Times(weights / Divisor).Column(0);
    }

    private double[][] FormMatrix()
    {
        int size = Variables.Length;
        MemoryBudget.Require(
            2.0 * size * size,
            Invariant($"The {size:N0} x {size:N0} covariance matrix"),
            "The fits do not need it: pipe the covariance itself."
        );
        Matrix scatter = Products.Gram(Packed.Transpose());
        return (scatter / Divisor).ToArray();
    }
}
