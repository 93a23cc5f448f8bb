using Slpg.Kernels;

namespace Slpg.Stiefel;

/// <summary>The ℓ2,1 norm Σ γᵢ‖row i‖, with one weight for all rows or one for each.</summary>
internal sealed class RowNorms : Regularizer
{
    private readonly double[] weights;
    private readonly int count;

    public RowNorms(double[] gamma)
    {
        count = gamma.Length;
        weights = new double[count == 1 ? Sweep.MostRowsPerBlock : count + Tall.PanelRows];
        for (int i = 0; i < (count == 1 ? weights.Length : count); i++)
        {
            weights[i] = RequireWeight(gamma[i % count]);
        }
    }

    public override bool HasClosedForm => true;

    private static Simd Simd => Simd.Best;

    public override void RequireRows(int rows)
    {
        if (count != 1 && count != rows)
        {
            throw new SlpgException(
                "InvalidGamma",
                $"-Gamma has {count} values. Give one, or one for each of the {rows} rows."
            );
        }
    }

    public override void Proximal(Tall z, double stepSize, Block block)
    {
        Span<double> length = Lengths(z, block, stackalloc double[block.Rows]),
            factor = stackalloc double[block.Rows];
        Simd.Combine(1, length, -stepSize, Weights(block), factor);
        Simd.PositivePart(factor);
        Simd.Quotient(factor, length, factor);
        Simd.ScaleRows(factor, z, z, block);
    }

    // On a row that survives, with t = ηγ and c = t/‖z‖, the derivative is (1 − c)·I + c·yyᵀ/‖y‖².
    public override void Differentiate(Tall y, double stepSize, Tall w, Block block)
    {
        Span<double> across = stackalloc double[block.Rows],
            along = stackalloc double[block.Rows],
            dots = stackalloc double[block.Rows];
        Coefficients(y, stepSize, block, across, along);
        Simd.RowDots(y, w, block, dots);
        Simd.Hadamard(along, dots, along);
        Simd.ScaleRows(across, w, w, block);
        Simd.ScaleRows(along, y, w, block, add: true);
    }

    public override void Diagonal(Tall y, double stepSize, Tall diagonal, Block block)
    {
        Span<double> across = stackalloc double[block.Rows],
            along = stackalloc double[block.Rows];
        Coefficients(y, stepSize, block, across, along);
        Simd.Hadamard(y[block], y[block], diagonal[block]);
        Simd.ScaleRows(along, diagonal, diagonal, block);
        Span<double> entries = diagonal[block];
        for (int at = 0; at < entries.Length; at += Tall.PanelRows)
        {
            Span<double> column = entries.Slice(at, Tall.PanelRows);
            Simd.Combine(1, column, 1, across[(at / (Tall.PanelRows * y.Columns) * Tall.PanelRows)..], column);
        }
    }

    public override void Subgradient(Tall x, double unitStep, Tall result, Block block)
    {
        Span<double> factor = Lengths(x, block, stackalloc double[block.Rows]);
        Simd.Quotient(Weights(block), factor, factor);
        Simd.ScaleRows(factor, x, result, block);
    }

    protected override double Value(Tall x, Block block) =>
        Simd.Dot(Lengths(x, block, stackalloc double[block.Rows]), Weights(block));

    private static Span<double> Lengths(Tall x, Block block, Span<double> result)
    {
        Simd.RowDots(x, x, block, result);
        Simd.Sqrt(result);
        return result;
    }

    private ReadOnlySpan<double> Weights(Block block) =>
        weights.AsSpan(count == 1 ? 0 : block.Start * Tall.PanelRows, block.Rows);

    private void Coefficients(Tall y, double stepSize, Block block, Span<double> across, Span<double> along)
    {
        Span<double> length = Lengths(y, block, stackalloc double[block.Rows]);
        Simd.Combine(1, length, stepSize, Weights(block), along);
        Simd.Quotient(length, along, across);
        Simd.Quotient(Weights(block), along, along);
        Simd.Hadamard(length, length, length);
        Simd.Quotient(along, length, along);
        Simd.Combine(stepSize, along, 0, along, along);
    }
}
