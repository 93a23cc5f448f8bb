using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The ℓ2,1 norm Σ γᵢ‖row i‖, with one weight for all rows or one for each.</summary>
internal sealed class RowNorms : Regularizer
{
    // One block's worth of a shared weight, or every row's own weight, padded to whole panels.
    private readonly double[] weights;
    private readonly int weightCount;

    public RowNorms(double[] gamma)
    {
        foreach (double weight in gamma)
        {
            RequireWeight(weight);
        }

        weightCount = gamma.Length;
        if (IsUniform)
        {
            weights = new double[Sweep.MostRowsPerBlock];
            Array.Fill(weights, gamma[0]);
        }
        else
        {
            weights = new double[weightCount + Tall.PanelRows];
            gamma.CopyTo(weights, 0);
        }
    }

    public override bool HasClosedForm => true;

    private bool IsUniform => weightCount == 1;

    public override void RequireRows(int rows)
    {
        if (!IsUniform && weightCount != rows)
        {
            throw new SlpgException(
                "InvalidGamma",
                $"{Setting.Gamma} has {weightCount} values. Give one, or one for each of the {rows} rows."
            );
        }
    }

    /// <summary>Multiplies each row z by max(‖z‖ − ηγ, 0)/‖z‖.</summary>
    public override void Proximal(Tall z, double stepSize, Block block)
    {
        Span<double> lengths = stackalloc double[block.Rows];
        Span<double> factors = stackalloc double[block.Rows];
        MeasureRows(z, block, lengths);
        Simd.Best.Combine(1, lengths, -stepSize, Weights(block), factors);
        Simd.Best.PositivePart(factors);
        Simd.Best.Quotient(factors, lengths, factors);
        Simd.Best.ScaleRows(factors, z, z, block);
    }

    public override void Differentiate(Tall y, double stepSize, Tall w, Block block)
    {
        Span<double> across = stackalloc double[block.Rows];
        Span<double> along = stackalloc double[block.Rows];
        Span<double> dots = stackalloc double[block.Rows];
        DerivativeCoefficients(y, stepSize, block, across, along);
        Simd.Best.RowDots(y, w, block, dots);
        Simd.Best.Hadamard(along, dots, along);
        Simd.Best.ScaleRows(across, w, w, block);
        Simd.Best.ScaleRows(along, y, w, block, add: true);
    }

    public override void Diagonal(Tall y, double stepSize, Tall diagonal, Block block)
    {
        Span<double> across = stackalloc double[block.Rows];
        Span<double> along = stackalloc double[block.Rows];
        DerivativeCoefficients(y, stepSize, block, across, along);
        Simd.Best.Hadamard(y[block], y[block], diagonal[block]);
        Simd.Best.ScaleRows(along, diagonal, diagonal, block);
        Simd.Best.ShiftRows(across, diagonal, block);
    }

    /// <summary>γx/‖x‖ for each row x, and zero for a zero row.</summary>
    public override void Subgradient(Tall x, double unitStep, Tall result, Block block)
    {
        Span<double> factors = stackalloc double[block.Rows];
        MeasureRows(x, block, factors);
        Simd.Best.Quotient(Weights(block), factors, factors);
        Simd.Best.ScaleRows(factors, x, result, block);
    }

    protected override double Value(Tall x, Block block)
    {
        Span<double> lengths = stackalloc double[block.Rows];
        MeasureRows(x, block, lengths);
        return Simd.Best.Dot(lengths, Weights(block));
    }

    private static void MeasureRows(Tall x, Block block, Span<double> lengths)
    {
        Simd.Best.RowDots(x, x, block, lengths);
        Simd.Best.Sqrt(lengths);
    }

    private ReadOnlySpan<double> Weights(Block block)
    {
        int firstRow = IsUniform ? 0 : block.Start * Tall.PanelRows;
        return weights.AsSpan(firstRow, block.Rows);
    }

    /// <summary>
    /// On each row, the prox's derivative is across · I + along · yyᵀ. A row that survives came from one of length
    /// ‖z‖ = ‖y‖ + ηγ, and has across = ‖y‖/‖z‖ and along = ηγ/(‖z‖‖y‖²). On a zero row, both are zero.
    /// </summary>
    private void DerivativeCoefficients(Tall y, double stepSize, Block block, Span<double> across, Span<double> along)
    {
        Span<double> lengths = stackalloc double[block.Rows];
        MeasureRows(y, block, lengths);

        Span<double> lengthsBefore = along;
        Simd.Best.Combine(1, lengths, stepSize, Weights(block), lengthsBefore);
        Simd.Best.Quotient(lengths, lengthsBefore, across);
        Simd.Best.Quotient(Weights(block), lengthsBefore, along);

        Span<double> squaredLengths = lengths;
        Simd.Best.Hadamard(lengths, lengths, squaredLengths);
        Simd.Best.Quotient(along, squaredLengths, along);
        Simd.Best.Combine(stepSize, along, 0, along, along);
    }
}
