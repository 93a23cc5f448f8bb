using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Slpg.Kernels;

// A row of a tile of inner products in single precision. Simd.Tiles.cs explains why the tiles are written out.
internal sealed partial class Simd<T>
{
    /// <summary>Up to six vectors of singles, which live in registers.</summary>
    private struct TileRow<TWidth>
        where TWidth : struct, ISize
    {
        private T first;
        private T second;
        private T third;
        private T fourth;
        private T fifth;
        private T sixth;

        /// <summary>Loads vectors that start <paramref name="spacing"/> singles apart.</summary>
        [MethodImpl(Inline)]
        public static TileRow<TWidth> Load(ref float origin, nint spacing)
        {
            TileRow<TWidth> row = default;
            row.first = LoadSingles(ref origin, 0);
            if (TWidth.Value > 1)
            {
                row.second = LoadSingles(ref origin, spacing);
            }
            if (TWidth.Value > 2)
            {
                row.third = LoadSingles(ref origin, 2 * spacing);
            }
            if (TWidth.Value > 3)
            {
                row.fourth = LoadSingles(ref origin, 3 * spacing);
            }
            if (TWidth.Value > 4)
            {
                row.fifth = LoadSingles(ref origin, 4 * spacing);
            }
            if (TWidth.Value > 5)
            {
                row.sixth = LoadSingles(ref origin, 5 * spacing);
            }

            return row;
        }

        /// <summary>
        /// Stores the sum of each vector of four rows as a double. The columns are <paramref name="spacing"/> apart.
        /// </summary>
        [MethodImpl(Inline)]
        public static void StoreSums(
            in TileRow<TWidth> a,
            in TileRow<TWidth> b,
            in TileRow<TWidth> c,
            in TileRow<TWidth> d,
            ref double target,
            nint spacing
        )
        {
            StoreWidened(T.SumSingles(a.first, b.first, c.first, d.first), ref target, 0);
            if (TWidth.Value > 1)
            {
                StoreWidened(T.SumSingles(a.second, b.second, c.second, d.second), ref target, spacing);
            }
            if (TWidth.Value > 2)
            {
                StoreWidened(T.SumSingles(a.third, b.third, c.third, d.third), ref target, 2 * spacing);
            }
            if (TWidth.Value > 3)
            {
                StoreWidened(T.SumSingles(a.fourth, b.fourth, c.fourth, d.fourth), ref target, 3 * spacing);
            }
            if (TWidth.Value > 4)
            {
                StoreWidened(T.SumSingles(a.fifth, b.fifth, c.fifth, d.fifth), ref target, 4 * spacing);
            }
            if (TWidth.Value > 5)
            {
                StoreWidened(T.SumSingles(a.sixth, b.sixth, c.sixth, d.sixth), ref target, 5 * spacing);
            }
        }

        /// <summary>Adds other · factor to this row.</summary>
        [MethodImpl(Inline)]
        public void AddProduct(in TileRow<TWidth> other, T factor)
        {
            T.AddProductOfSingles(ref first, other.first, factor);
            if (TWidth.Value > 1)
            {
                T.AddProductOfSingles(ref second, other.second, factor);
            }
            if (TWidth.Value > 2)
            {
                T.AddProductOfSingles(ref third, other.third, factor);
            }
            if (TWidth.Value > 3)
            {
                T.AddProductOfSingles(ref fourth, other.fourth, factor);
            }
            if (TWidth.Value > 4)
            {
                T.AddProductOfSingles(ref fifth, other.fifth, factor);
            }
            if (TWidth.Value > 5)
            {
                T.AddProductOfSingles(ref sixth, other.sixth, factor);
            }
        }

        [MethodImpl(Inline)]
        private static void StoreWidened(Vector128<float> sums, ref double target, nint index) =>
            Vector256.WidenLower(sums.ToVector256Unsafe()).StoreUnsafe(ref target, (nuint)index);
    }
}
