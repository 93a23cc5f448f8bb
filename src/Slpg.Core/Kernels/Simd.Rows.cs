using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// The kernels that work along the rows or the columns of a matrix.
internal sealed partial class Simd<T>
{
    /// <summary>A shorter inner product is over before the vector loop has paid for its start and its end.</summary>
    private const int LeastVectorLength = 16;

    /// <summary>Four vectors of rows go together, so that a short row does not wait for its own sum.</summary>
    private static int RowsAtOnce => Four.Value * T.Count;

    [MethodImpl(Hot)]
    public override void AddRows(
        ReadOnlySpan<double> matrix,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<double> weights,
        Span<double> sum
    )
    {
        // Four rows at a time spare three of every four passes over the sum.
        int length = sum.Length;
        ref double target = ref GetReference(sum);
        int done = 0;
        for (; done + 4 <= rows.Length; done += 4)
        {
            ref double row0 = ref GetReference(matrix.Slice(rows[done] * length, length));
            ref double row1 = ref GetReference(matrix.Slice(rows[done + 1] * length, length));
            ref double row2 = ref GetReference(matrix.Slice(rows[done + 2] * length, length));
            ref double row3 = ref GetReference(matrix.Slice(rows[done + 3] * length, length));
            T weight0 = T.All(weights[done]);
            T weight1 = T.All(weights[done + 1]);
            T weight2 = T.All(weights[done + 2]);
            T weight3 = T.All(weights[done + 3]);
            for (int at = 0; at + T.Count <= length; at += T.Count)
            {
                T total = Load(ref target, at) + (weight0 * Load(ref row0, at));
                total += weight1 * Load(ref row1, at);
                total += weight2 * Load(ref row2, at);
                total += weight3 * Load(ref row3, at);
                Store(total, ref target, at);
            }
        }

        for (; done < rows.Length; done++)
        {
            Combine(1, sum, weights[done], matrix.Slice(rows[done] * length, length), sum);
        }
    }

    [MethodImpl(Hot)]
    public override void RowProducts(Matrix left, Matrix right, Matrix result)
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        for (int i = 0; i < left.Rows; i++)
        {
            ReadOnlySpan<double> row = left.Row(i);
            Span<double> products = result.Row(i);
            for (int j = 0; j < products.Length; j++)
            {
                cancellation.ThrowIfCancellationRequested();
                ReadOnlySpan<double> other = right.Row(j);
                products[j] = row.Length < LeastVectorLength ? ScalarDot(row, other) : Reduce<Product>(row, other);
            }
        }
    }

    [MethodImpl(Hot)]
    public override void RowDots(Tall x, Tall y, Block block, Span<double> dots)
    {
        int rows = block.Rows;
        int columns = x.Columns;
        ref double left = ref GetReference(x[block]);
        ref double right = ref GetReference(y[block]);
        ref double result = ref GetReference(dots[..rows]);
        for (int i = 0; i < rows; i += RowsAtOnce)
        {
            TileColumn<Four> sum = default;
            int rowStart = Tall.RowStart(i, columns);
            int rowEnd = rowStart + (columns * Stride);
            for (nint at = rowStart; at < rowEnd; at += Stride)
            {
                sum.AddProduct(LoadRows(ref left, at), LoadRows(ref right, at));
            }

            sum.StoreAt(ref result, i);
        }
    }

    [MethodImpl(Hot)]
    public override void ScaleRows(ReadOnlySpan<double> factors, Tall x, Tall result, Block block, bool add = false)
    {
        int rows = block.Rows;
        int columns = x.Columns;
        ref double source = ref GetReference(x[block]);
        ref double target = ref GetReference(result[block]);
        ref double scale = ref GetReference(factors[..rows]);
        for (int i = 0; i < rows; i += RowsAtOnce)
        {
            TileColumn<Four> factor = LoadRows(ref scale, i);
            int rowStart = Tall.RowStart(i, columns);
            int rowEnd = rowStart + (columns * Stride);
            for (nint at = rowStart; at < rowEnd; at += Stride)
            {
                TileColumn<Four> sum = default;
                if (add)
                {
                    sum = LoadRows(ref target, at);
                }

                sum.AddProduct(factor, LoadRows(ref source, at));
                sum.StoreAt(ref target, at);
            }
        }
    }

    [MethodImpl(Hot)]
    public override void ShiftRows(ReadOnlySpan<double> shifts, Tall x, Block block)
    {
        int rows = block.Rows;
        int columns = x.Columns;
        ref double target = ref GetReference(x[block]);
        ref double addends = ref GetReference(shifts[..rows]);
        for (int i = 0; i < rows; i += RowsAtOnce)
        {
            int rowStart = Tall.RowStart(i, columns);
            int rowEnd = rowStart + (columns * Stride);
            for (nint at = rowStart; at < rowEnd; at += Stride)
            {
                LoadRows(ref addends, i).StoreSum(1, ref target, ref target, at);
            }
        }
    }

    [MethodImpl(Hot)]
    public override void ScaleColumns(Tall y, ReadOnlySpan<double> factors, Tall x, Block block, Span<double> distances)
    {
        int length = y[block].Length;
        int columns = y.Columns;
        ref double target = ref GetReference(y[block]);
        ref double origin = ref GetReference(x[block][..length]);
        for (int j = 0; j < columns; j++)
        {
            T factor = T.All(factors[j]);

            // With two sums, neither waits for its own last addition.
            T even = default;
            T odd = default;
            for (int segment = j * Stride; segment < length; segment += columns * Stride)
            {
                for (int at = segment; at < segment + Stride; at += 2 * T.Count)
                {
                    T evenGap = ScaleInPlace(factor, ref target, at) - Load(ref origin, at);
                    T oddGap = ScaleInPlace(factor, ref target, at + T.Count) - Load(ref origin, at + T.Count);
                    T.AddProduct(ref even, evenGap, evenGap);
                    T.AddProduct(ref odd, oddGap, oddGap);
                }
            }

            distances[j] += T.Sum(even + odd);
        }
    }

    [MethodImpl(Hot)]
    public override void Rotate(double cosine, double sine, Span<double> x, Span<double> y)
    {
        ref double first = ref GetReference(x);
        ref double second = ref GetReference(y[..x.Length]);
        T cosines = T.All(cosine);
        T sines = T.All(sine);
        int whole = x.Length - (x.Length % T.Count);
        for (int i = 0; i < whole; i += T.Count)
        {
            T oldX = Load(ref first, i);
            T oldY = Load(ref second, i);
            Store((cosines * oldX) + (sines * oldY), ref first, i);
            Store((cosines * oldY) - (sines * oldX), ref second, i);
        }

        for (int i = whole; i < x.Length; i++)
        {
            double oldX = x[i];
            x[i] = (cosine * oldX) + (sine * y[i]);
            y[i] = (cosine * y[i]) - (sine * oldX);
        }
    }

    [MethodImpl(Inline)]
    private static TileColumn<Four> LoadRows(ref double origin, nint index) =>
        TileColumn<Four>.Load(ref Unsafe.Add(ref origin, index), T.Count);

    [MethodImpl(Inline)]
    private static double ScalarDot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    [MethodImpl(Inline)]
    private static T ScaleInPlace(T factor, ref double origin, nint index)
    {
        T scaled = factor * Load(ref origin, index);
        Store(scaled, ref origin, index);
        return scaled;
    }
}
