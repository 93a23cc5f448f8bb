using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// Tall times small. A tile has up to 4 x 6 vector accumulators, or 2 x 6 with 16 registers. Its size is a type
// argument, so the compiler removes the tests on it and the accumulators that it does not use.
internal sealed partial class Simd<T>
{
    private const int Stride = Tall.PanelRows;
    private const int TileColumns = 6;

    private interface ISize
    {
        static abstract int Value { get; }
    }

    public override void Multiply(
        Tall x,
        Matrix right,
        Tall result,
        Block block,
        double weight = 0,
        Tall? addend = null
    )
    {
        addend ??= result;
        if (
            (x.Rows, x.Columns, right.Columns, addend.Rows, addend.Columns)
            != (result.Rows, right.Rows, result.Columns, result.Rows, result.Columns)
        )
        {
            throw new ArgumentException("The shapes of the factors do not agree.", nameof(right));
        }

        if (T.Has32Registers)
        {
            Multiply<Four>(x, right, result, block, weight, addend);
        }
        else
        {
            Multiply<Two>(x, right, result, block, weight, addend);
        }
    }

    /// <summary>Splits the remaining columns evenly, since a narrow last tile would waste its loads.</summary>
    [MethodImpl(Inline)]
    private static int TileWidth(int remaining)
    {
        int tiles = (remaining + TileColumns - 1) / TileColumns;
        return tiles == 1 ? remaining : (remaining + tiles - 1) / tiles;
    }

    [MethodImpl(Hot)]
    private static void Multiply<TRows>(Tall x, Matrix right, Tall result, Block block, double weight, Tall addend)
        where TRows : struct, ISize
    {
        int depth = x.Columns,
            columns = result.Columns;
        ref double source = ref GetReference(x[block]),
            target = ref GetReference(result[block]),
            extra = ref GetReference(addend[block]);
        for (nint panel = 0; panel < block.End - block.Start; panel++)
        {
            for (int j = 0, width; j < columns; j += width)
            {
                width = TileWidth(columns - j);
                nint at = ((panel * columns) + j) * Stride;
                ref double a = ref Unsafe.Add(ref source, panel * depth * Stride),
                    b = ref Unsafe.Add(ref GetArrayDataReference(right.Data), j);
                ref double c = ref Unsafe.Add(ref target, at),
                    d = ref Unsafe.Add(ref extra, at);
                switch (width)
                {
                    case 1:
                        MultiplyTile<TRows, One>(ref a, ref b, depth, columns, weight, ref d, ref c);
                        break;
                    case 2:
                        MultiplyTile<TRows, Two>(ref a, ref b, depth, columns, weight, ref d, ref c);
                        break;
                    case 3:
                        MultiplyTile<TRows, Three>(ref a, ref b, depth, columns, weight, ref d, ref c);
                        break;
                    case 4:
                        MultiplyTile<TRows, Four>(ref a, ref b, depth, columns, weight, ref d, ref c);
                        break;
                    case 5:
                        MultiplyTile<TRows, Five>(ref a, ref b, depth, columns, weight, ref d, ref c);
                        break;
                    default:
                        MultiplyTile<TRows, Six>(ref a, ref b, depth, columns, weight, ref d, ref c);
                        break;
                }
            }
        }
    }

    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    private static void MultiplyTile<TRows, TColumns>(
        ref double panel,
        ref double factors,
        int depth,
        nint factorStride,
        double weight,
        ref double addend,
        ref double result
    )
        where TRows : struct, ISize
        where TColumns : struct, ISize
    {
        for (int row = 0; row < Stride; row += TRows.Value * T.Count)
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
            ref double a = ref Unsafe.Add(ref panel, row);
            nint at = 0;
            for (int k = depth; k > 0; k--, at += factorStride, a = ref Unsafe.Add(ref a, Stride))
            {
                Prefetch<TRows>(ref Unsafe.Add(ref a, 16 * Stride), T.Count);
                T a0 = At(ref a, 0),
                    a1 = At(ref a, T.Count);
                T a2 = TRows.Value > 2 ? At(ref a, 2 * T.Count) : default,
                    a3 = TRows.Value > 2 ? At(ref a, 3 * T.Count) : default;
                ref double b = ref Unsafe.Add(ref factors, at);
                Accumulate<TRows>(a0, a1, a2, a3, T.All(Unsafe.Add(ref b, 0)), ref s00, ref s10, ref s20, ref s30);
                if (TColumns.Value > 1)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, T.All(Unsafe.Add(ref b, 1)), ref s01, ref s11, ref s21, ref s31);
                }
                if (TColumns.Value > 2)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, T.All(Unsafe.Add(ref b, 2)), ref s02, ref s12, ref s22, ref s32);
                }
                if (TColumns.Value > 3)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, T.All(Unsafe.Add(ref b, 3)), ref s03, ref s13, ref s23, ref s33);
                }
                if (TColumns.Value > 4)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, T.All(Unsafe.Add(ref b, 4)), ref s04, ref s14, ref s24, ref s34);
                }
                if (TColumns.Value > 5)
                {
                    Accumulate<TRows>(a0, a1, a2, a3, T.All(Unsafe.Add(ref b, 5)), ref s05, ref s15, ref s25, ref s35);
                }
            }

            ref double d = ref Unsafe.Add(ref addend, row),
                c = ref Unsafe.Add(ref result, row);
            if (weight != 0)
            {
                T w = T.All(weight);
                AddScaled<TRows>(ref Unsafe.Add(ref d, 0 * Stride), w, ref s00, ref s10, ref s20, ref s30);
                if (TColumns.Value > 1)
                {
                    AddScaled<TRows>(ref Unsafe.Add(ref d, 1 * Stride), w, ref s01, ref s11, ref s21, ref s31);
                }
                if (TColumns.Value > 2)
                {
                    AddScaled<TRows>(ref Unsafe.Add(ref d, 2 * Stride), w, ref s02, ref s12, ref s22, ref s32);
                }
                if (TColumns.Value > 3)
                {
                    AddScaled<TRows>(ref Unsafe.Add(ref d, 3 * Stride), w, ref s03, ref s13, ref s23, ref s33);
                }
                if (TColumns.Value > 4)
                {
                    AddScaled<TRows>(ref Unsafe.Add(ref d, 4 * Stride), w, ref s04, ref s14, ref s24, ref s34);
                }
                if (TColumns.Value > 5)
                {
                    AddScaled<TRows>(ref Unsafe.Add(ref d, 5 * Stride), w, ref s05, ref s15, ref s25, ref s35);
                }
            }

            Store<TRows>(s00, s10, s20, s30, ref Unsafe.Add(ref c, 0 * Stride));
            if (TColumns.Value > 1)
            {
                Store<TRows>(s01, s11, s21, s31, ref Unsafe.Add(ref c, 1 * Stride));
            }
            if (TColumns.Value > 2)
            {
                Store<TRows>(s02, s12, s22, s32, ref Unsafe.Add(ref c, 2 * Stride));
            }
            if (TColumns.Value > 3)
            {
                Store<TRows>(s03, s13, s23, s33, ref Unsafe.Add(ref c, 3 * Stride));
            }
            if (TColumns.Value > 4)
            {
                Store<TRows>(s04, s14, s24, s34, ref Unsafe.Add(ref c, 4 * Stride));
            }
            if (TColumns.Value > 5)
            {
                Store<TRows>(s05, s15, s25, s35, ref Unsafe.Add(ref c, 5 * Stride));
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Accumulate<TRows>(T a0, T a1, T a2, T a3, T b, ref T s0, ref T s1, ref T s2, ref T s3)
        where TRows : struct, ISize
    {
        s0 = T.MultiplyAdd(a0, b, s0);
        if (TRows.Value > 1)
        {
            s1 = T.MultiplyAdd(a1, b, s1);
        }
        if (TRows.Value > 2)
        {
            s2 = T.MultiplyAdd(a2, b, s2);
        }
        if (TRows.Value > 3)
        {
            s3 = T.MultiplyAdd(a3, b, s3);
        }
    }

    [MethodImpl(Inline)]
    private static void AddScaled<TRows>(ref double source, T weight, ref T s0, ref T s1, ref T s2, ref T s3)
        where TRows : struct, ISize
    {
        s0 = T.MultiplyAdd(At(ref source, 0), weight, s0);
        s1 = T.MultiplyAdd(At(ref source, T.Count), weight, s1);
        if (TRows.Value > 2)
        {
            s2 = T.MultiplyAdd(At(ref source, 2 * T.Count), weight, s2);
            s3 = T.MultiplyAdd(At(ref source, 3 * T.Count), weight, s3);
        }
    }

    [MethodImpl(Inline)]
    private static void Store<TRows>(T s0, T s1, T s2, T s3, ref double target)
        where TRows : struct, ISize
    {
        T.Store(s0, ref target);
        T.Store(s1, ref Unsafe.Add(ref target, T.Count));
        if (TRows.Value > 2)
        {
            T.Store(s2, ref Unsafe.Add(ref target, 2 * T.Count));
            T.Store(s3, ref Unsafe.Add(ref target, 3 * T.Count));
        }
    }

    /// <summary>Asks for the cache lines that a later step of the tile will load. A prefetch past the end of an array is harmless.</summary>
    [MethodImpl(Inline)]
    private static unsafe void Prefetch<TRows>(ref double first, int spacing)
        where TRows : struct, ISize
    {
        if (Sse.IsSupported)
        {
            double* line = (double*)Unsafe.AsPointer(ref first);
            Sse.Prefetch0(line);
            if (TRows.Value > 1 && spacing >= 8)
            {
                Sse.Prefetch0(line + spacing);
            }
            if (TRows.Value > 2)
            {
                Sse.Prefetch0(line + (2 * spacing));
            }
            if (TRows.Value > 3)
            {
                Sse.Prefetch0(line + (3 * spacing));
            }
        }
    }

    private readonly struct One : ISize
    {
        public static int Value => 1;
    }

    private readonly struct Two : ISize
    {
        public static int Value => 2;
    }

    private readonly struct Three : ISize
    {
        public static int Value => 3;
    }

    private readonly struct Four : ISize
    {
        public static int Value => 4;
    }

    private readonly struct Five : ISize
    {
        public static int Value => 5;
    }

    private readonly struct Six : ISize
    {
        public static int Value => 6;
    }
}
