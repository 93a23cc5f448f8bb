using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// Tall transposed times tall: a tile of inner products, each summed across its lanes once per block.
internal sealed partial class Simd<T>
{
    [MethodImpl(Hot)]
    public override void AddGram(Tall x, Tall y, Block block, Span<double> sums, int first, int end, bool upper)
    {
        int height = T.Has32Registers ? 4 : 2,
            rows = upper ? end : x.Columns;
        if (
            x.Rows != y.Rows
            || sums.Length < (long)x.Columns * y.Columns
            || first < 0
            || end > y.Columns
            || rows > x.Columns
        )
        {
            throw new ArgumentException("The shapes of the factors do not agree.", nameof(y));
        }

        ref double left = ref GetReference(x[block]),
            right = ref GetReference(y[block]);
        var shape = new GramShape(block.End - block.Start, x.Columns, y.Columns);
        for (int i = 0; i < rows; i += height)
        {
            for (int j = first, width; j < end; j += width)
            {
                width = TileWidth(end - j);
                if (upper && j + width <= i)
                {
                    continue;
                }

                ref double a = ref Unsafe.Add(ref left, i * Stride),
                    b = ref Unsafe.Add(ref right, j * Stride),
                    c = ref sums[(i * y.Columns) + j];
                switch (Math.Min(height, rows - i))
                {
                    case 1:
                        Gram<One>(width, ref a, ref b, ref c, shape);
                        break;
                    case 2:
                        Gram<Two>(width, ref a, ref b, ref c, shape);
                        break;
                    case 3:
                        Gram<Three>(width, ref a, ref b, ref c, shape);
                        break;
                    default:
                        Gram<Four>(width, ref a, ref b, ref c, shape);
                        break;
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Gram<TRows>(int width, ref double a, ref double b, ref double c, in GramShape shape)
        where TRows : struct, ISize
    {
        switch (width)
        {
            case 1:
                GramTile<TRows, One>(ref a, ref b, ref c, shape);
                break;
            case 2:
                GramTile<TRows, Two>(ref a, ref b, ref c, shape);
                break;
            case 3:
                GramTile<TRows, Three>(ref a, ref b, ref c, shape);
                break;
            case 4:
                GramTile<TRows, Four>(ref a, ref b, ref c, shape);
                break;
            case 5:
                GramTile<TRows, Five>(ref a, ref b, ref c, shape);
                break;
            default:
                GramTile<TRows, Six>(ref a, ref b, ref c, shape);
                break;
        }
    }

    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    private static void GramTile<TRows, TColumns>(
        ref double left,
        ref double right,
        ref double sums,
        in GramShape shape
    )
        where TRows : struct, ISize
        where TColumns : struct, ISize
    {
        T s00 = default,
            s10 = default,
            s20 = default,
            s30 = default;
        T s01 = default,
            s11 = default,
            s21 = default,
            s31 = default;
        T s02 = default,
            s12 = default,
            s22 = default,
            s32 = default;
        T s03 = default,
            s13 = default,
            s23 = default,
            s33 = default;
        T s04 = default,
            s14 = default,
            s24 = default,
            s34 = default;
        T s05 = default,
            s15 = default,
            s25 = default,
            s35 = default;
        nint leftColumns = shape.LeftColumns,
            rightColumns = shape.RightColumns;
        for (nint panel = 0; panel < shape.Panels; panel++)
        {
            ref double a = ref Unsafe.Add(ref left, panel * leftColumns * Stride),
                b = ref Unsafe.Add(ref right, panel * rightColumns * Stride);
            for (
                int row = 0;
                row < Stride;
                row += T.Count, a = ref Unsafe.Add(ref a, T.Count), b = ref Unsafe.Add(ref b, T.Count)
            )
            {
                Prefetch<TRows>(ref Unsafe.Add(ref a, TRows.Value * Stride), Stride);
                T a0 = At(ref a, 0),
                    a1 = TRows.Value > 1 ? At(ref a, Stride) : default;
                T a2 = TRows.Value > 2 ? At(ref a, 2 * Stride) : default,
                    a3 = TRows.Value > 3 ? At(ref a, 3 * Stride) : default;
                Accumulate<TRows>(a0, a1, a2, a3, At(ref b, 0 * Stride), ref s00, ref s10, ref s20, ref s30);
                if (TColumns.Value > 1)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, At(ref b, 1 * Stride), ref s01, ref s11, ref s21, ref s31);
                }
                if (TColumns.Value > 2)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, At(ref b, 2 * Stride), ref s02, ref s12, ref s22, ref s32);
                }
                if (TColumns.Value > 3)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, At(ref b, 3 * Stride), ref s03, ref s13, ref s23, ref s33);
                }
                if (TColumns.Value > 4)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, At(ref b, 4 * Stride), ref s04, ref s14, ref s24, ref s34);
                }
                if (TColumns.Value > 5)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, At(ref b, 5 * Stride), ref s05, ref s15, ref s25, ref s35);
                }
            }
        }

        AddSums<TRows>(s00, s10, s20, s30, ref Unsafe.Add(ref sums, 0), rightColumns);
        if (TColumns.Value > 1)
        {
            AddSums<TRows>(s01, s11, s21, s31, ref Unsafe.Add(ref sums, 1), rightColumns);
        }
        if (TColumns.Value > 2)
        {
            AddSums<TRows>(s02, s12, s22, s32, ref Unsafe.Add(ref sums, 2), rightColumns);
        }
        if (TColumns.Value > 3)
        {
            AddSums<TRows>(s03, s13, s23, s33, ref Unsafe.Add(ref sums, 3), rightColumns);
        }
        if (TColumns.Value > 4)
        {
            AddSums<TRows>(s04, s14, s24, s34, ref Unsafe.Add(ref sums, 4), rightColumns);
        }
        if (TColumns.Value > 5)
        {
            AddSums<TRows>(s05, s15, s25, s35, ref Unsafe.Add(ref sums, 5), rightColumns);
        }
    }

    [MethodImpl(Inline)]
    private static void AddSums<TRows>(T s0, T s1, T s2, T s3, ref double column, nint stride)
        where TRows : struct, ISize
    {
        column += T.Sum(s0);
        if (TRows.Value > 1)
        {
            Unsafe.Add(ref column, stride) += T.Sum(s1);
        }
        if (TRows.Value > 2)
        {
            Unsafe.Add(ref column, 2 * stride) += T.Sum(s2);
        }
        if (TRows.Value > 3)
        {
            Unsafe.Add(ref column, 3 * stride) += T.Sum(s3);
        }
    }

    private readonly record struct GramShape(int Panels, int LeftColumns, int RightColumns);
}
