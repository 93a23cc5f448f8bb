using System.Runtime.Intrinsics;

namespace Slpg.Kernels;

/// <summary>
/// The single-threaded kernels at one vector width. Spans may be the same span, but must not otherwise overlap.
/// </summary>
internal abstract class Simd
{
    /// <summary>The widest kernels that the processor runs.</summary>
    public static Simd Best { get; } = Widest();

    public abstract int Bits { get; }

    /// <summary>
    /// result = x · right + weight · addend, on the block's rows. The result may be the addend, but not x.
    /// </summary>
    public abstract void Multiply(
        Tall x,
        Matrix right,
        Tall result,
        Block block,
        double weight = 0,
        Tall? addend = null
    );

    /// <summary>Adds xᵀy over the block's rows to a row-major matrix.</summary>
    public void AddGram(Tall x, Tall y, Block block, Span<double> sums) =>
        AddGram(x, y, block, sums, 0, y.Columns, upper: false);

    /// <summary>
    /// Adds columns [first, end) of xᵀy. With <paramref name="upper"/>, tiles wholly below the diagonal are skipped.
    /// </summary>
    public abstract void AddGram(Tall x, Tall y, Block block, Span<double> sums, int first, int end, bool upper);

    /// <summary>result = left · rightᵀ, for unpacked matrices.</summary>
    public abstract void RowProducts(Matrix left, Matrix right, Matrix result);

    public abstract double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y);

    public abstract double SumAbs(ReadOnlySpan<double> x);

    public abstract int CountNonZero(ReadOnlySpan<double> x);

    /// <summary>result = a·x + b·y.</summary>
    public abstract void Combine(
        double a,
        ReadOnlySpan<double> x,
        double b,
        ReadOnlySpan<double> y,
        Span<double> result
    );

    public abstract void Hadamard(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result);

    /// <summary>result = sign(x) · max(|x| − threshold, 0).</summary>
    public abstract void SoftThreshold(ReadOnlySpan<double> x, double threshold, Span<double> result);

    /// <summary>Zeroes each entry whose magnitude is not above the threshold.</summary>
    public abstract void HardThreshold(Span<double> x, double threshold);

    /// <summary>result = x where the pattern is not zero, and zero elsewhere.</summary>
    public abstract void Mask(ReadOnlySpan<double> x, ReadOnlySpan<double> pattern, Span<double> result);

    /// <summary>
    /// The inner product of each row of x with the same row of y, for the block's rows, padding included.
    /// </summary>
    public abstract void RowDots(Tall x, Tall y, Block block, Span<double> dots);

    /// <summary>
    /// result = diag(factors) · x, or adds that to the result. The factors start at the block's first row.
    /// </summary>
    public abstract void ScaleRows(ReadOnlySpan<double> factors, Tall x, Tall result, Block block, bool add = false);

    /// <summary>Adds each row's shift to all its entries. The shifts start at the block's first row.</summary>
    public abstract void ShiftRows(ReadOnlySpan<double> shifts, Tall x, Block block);

    /// <summary>
    /// Multiplies each column of y by its factor, and adds its squared distance from the same column of x to the sums.
    /// </summary>
    public abstract void ScaleColumns(
        Tall y,
        ReadOnlySpan<double> factors,
        Tall x,
        Block block,
        Span<double> distances
    );

    /// <summary>Replaces each negative entry with zero.</summary>
    public abstract void PositivePart(Span<double> x);

    /// <summary>Replaces each entry with its square root.</summary>
    public abstract void Sqrt(Span<double> x);

    /// <summary>result = x / y where y is not zero, and zero elsewhere.</summary>
    public abstract void Quotient(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result);

    /// <summary>Replaces x with cosine·x + sine·y, and y with cosine·y − sine·x.</summary>
    public abstract void Rotate(double cosine, double sine, Span<double> x, Span<double> y);

    /// <summary>
    /// Adds some rows of a row-major matrix, each times its weight, to a sum. A row is as long as the sum, which must
    /// be a whole number of the widest vectors.
    /// </summary>
    public abstract void AddRows(
        ReadOnlySpan<double> matrix,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<double> weights,
        Span<double> sum
    );

    /// <summary>How many entries have a magnitude above a bound.</summary>
    public abstract int CountAbove(ReadOnlySpan<double> x, double bound);

    /// <summary>
    /// Lists the positions whose magnitude is neither below the first bound nor above the second, and returns how many
    /// there are. The list must have room for every position.
    /// </summary>
    public abstract int FindBetween(ReadOnlySpan<double> x, double least, double most, Span<int> places);

    /// <summary>
    /// The inner products, in single precision, of each row of x with each row of y, which must be contiguous. That of
    /// row i with row j goes to result[j · stride + i], and zeros go to the places of x's padded rows.
    /// </summary>
    public abstract void SingleDots(SingleRows x, SingleRows y, Span<double> result, int stride);

    /// <summary>
    /// Adds some rows of x, each times its weight, to a sum as long as a padded row, in double precision.
    /// </summary>
    public abstract void AddRows(SingleRows x, ReadOnlySpan<int> rows, ReadOnlySpan<double> weights, Span<double> sum);

    /// <summary>
    /// As the other <c>SingleDots</c>, for a block of x's rows and into the same rows of a packed matrix.
    /// </summary>
    public abstract void SingleDots(SingleRows x, SingleRows y, Tall result, Block block);

    /// <summary>
    /// Adds yᵀx over the block's rows, summed in single precision, to a row-major matrix whose rows are padded as x's.
    /// </summary>
    public abstract void AddSingleGram(Tall y, SingleRows x, Block block, Span<double> sums);

    private static Simd Widest()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return new Simd<Lanes512>();
        }

        return Vector256.IsHardwareAccelerated ? new Simd<Lanes256>() : new Simd<Lanes128>();
    }
}
