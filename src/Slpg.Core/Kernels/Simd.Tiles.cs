using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Slpg.Kernels;

// What the two products share. Each builds its result a tile at a time, and keeps the tile's sums in registers: up to
// 4 x 6 vectors, or 2 x 6 with 16 registers. The tile's size is a type argument, so the compiler removes the tests on
// it and the sums that it does not use. That is why the tiles are written out, where a loop would put them in memory.
internal sealed partial class Simd<T>
{
    /// <summary>The distance from an entry of a packed matrix to its neighbour in the next column.</summary>
    private const int Stride = Tall.PanelRows;

    private const int MostTileColumns = 6;
    private const int DoublesPerCacheLine = 8;

    /// <summary>A number that is known when the code is compiled.</summary>
    private interface ISize
    {
        static abstract int Value { get; }
    }

    /// <summary>Splits the remaining columns evenly, since a narrow last tile would waste its loads.</summary>
    [MethodImpl(Inline)]
    private static int TileWidth(int remaining, int most = MostTileColumns)
    {
        int tiles = (remaining + most - 1) / most;
        return tiles == 1 ? remaining : (remaining + tiles - 1) / tiles;
    }

    /// <summary>One column of a tile: up to four vectors, which live in registers.</summary>
    private struct TileColumn<THeight>
        where THeight : struct, ISize
    {
        private T first;
        private T second;
        private T third;
        private T fourth;

        /// <summary>Loads vectors that start <paramref name="spacing"/> entries apart.</summary>
        [MethodImpl(Inline)]
        public static TileColumn<THeight> Load(ref double origin, nint spacing)
        {
            TileColumn<THeight> column = default;
            column.first = T.Load(ref origin);
            if (THeight.Value > 1)
            {
                column.second = T.Load(ref Unsafe.Add(ref origin, spacing));
            }
            if (THeight.Value > 2)
            {
                column.third = T.Load(ref Unsafe.Add(ref origin, 2 * spacing));
            }
            if (THeight.Value > 3)
            {
                column.fourth = T.Load(ref Unsafe.Add(ref origin, 3 * spacing));
            }

            return column;
        }

        /// <summary>Loads consecutive singles, as doubles.</summary>
        [MethodImpl(Inline)]
        public static TileColumn<THeight> LoadWidened(ref float origin)
        {
            TileColumn<THeight> column = default;
            column.first = T.LoadWidened(ref origin);
            if (THeight.Value > 1)
            {
                column.second = T.LoadWidened(ref Unsafe.Add(ref origin, T.Count));
            }
            if (THeight.Value > 2)
            {
                column.third = T.LoadWidened(ref Unsafe.Add(ref origin, 2 * T.Count));
            }
            if (THeight.Value > 3)
            {
                column.fourth = T.LoadWidened(ref Unsafe.Add(ref origin, 3 * T.Count));
            }

            return column;
        }

        /// <summary>Asks for the cache lines of a later load. Asking past the end of an array is harmless.</summary>
        [MethodImpl(Inline)]
        public static unsafe void Prefetch(ref double origin, int spacing)
        {
            if (!Sse.IsSupported)
            {
                return;
            }

            double* line = (double*)Unsafe.AsPointer(ref origin);
            Sse.Prefetch0(line);
            if (THeight.Value > 1 && spacing >= DoublesPerCacheLine)
            {
                Sse.Prefetch0(line + spacing);
            }
            if (THeight.Value > 2)
            {
                Sse.Prefetch0(line + (2 * spacing));
            }
            if (THeight.Value > 3 && spacing >= DoublesPerCacheLine)
            {
                Sse.Prefetch0(line + (3 * spacing));
            }
        }

        /// <summary>Adds other · factor to this column.</summary>
        [MethodImpl(Inline)]
        public void AddProduct(in TileColumn<THeight> other, T factor)
        {
            T.AddProduct(ref first, other.first, factor);
            if (THeight.Value > 1)
            {
                T.AddProduct(ref second, other.second, factor);
            }
            if (THeight.Value > 2)
            {
                T.AddProduct(ref third, other.third, factor);
            }
            if (THeight.Value > 3)
            {
                T.AddProduct(ref fourth, other.fourth, factor);
            }
        }

        /// <summary>Adds other · factors to this column, entry by entry.</summary>
        [MethodImpl(Inline)]
        public void AddProduct(in TileColumn<THeight> other, in TileColumn<THeight> factors)
        {
            T.AddProduct(ref first, other.first, factors.first);
            if (THeight.Value > 1)
            {
                T.AddProduct(ref second, other.second, factors.second);
            }
            if (THeight.Value > 2)
            {
                T.AddProduct(ref third, other.third, factors.third);
            }
            if (THeight.Value > 3)
            {
                T.AddProduct(ref fourth, other.fourth, factors.fourth);
            }
        }

        /// <summary>Adds other · factor to this column, for vectors of singles.</summary>
        [MethodImpl(Inline)]
        public void AddProductOfSingles(in TileColumn<THeight> other, T factor)
        {
            T.AddProductOfSingles(ref first, other.first, factor);
            if (THeight.Value > 1)
            {
                T.AddProductOfSingles(ref second, other.second, factor);
            }
            if (THeight.Value > 2)
            {
                T.AddProductOfSingles(ref third, other.third, factor);
            }
            if (THeight.Value > 3)
            {
                T.AddProductOfSingles(ref fourth, other.fourth, factor);
            }
        }

        /// <summary>Stores this column plus weight · addend, one vector after another.</summary>
        [MethodImpl(Inline)]
        public void StoreSum(double weight, ref double addend, ref double target, nint index)
        {
            // With no weight the addend is not read, since it may hold anything.
            if (weight != 0)
            {
                AddProduct(Load(ref Unsafe.Add(ref addend, index), T.Count), T.All(weight));
            }

            StoreAt(ref target, index);
        }

        [MethodImpl(Inline)]
        public readonly void StoreAt(ref double target, nint index)
        {
            Store(first, ref target, index);
            if (THeight.Value > 1)
            {
                Store(second, ref target, index + T.Count);
            }
            if (THeight.Value > 2)
            {
                Store(third, ref target, index + (2 * T.Count));
            }
            if (THeight.Value > 3)
            {
                Store(fourth, ref target, index + (3 * T.Count));
            }
        }

        /// <summary>Adds each vector's lanes to a total. The totals are <paramref name="spacing"/> apart.</summary>
        [MethodImpl(Inline)]
        public readonly void AddLaneSumsTo(ref double totals, nint spacing)
        {
            totals += T.Sum(first);
            if (THeight.Value > 1)
            {
                Unsafe.Add(ref totals, spacing) += T.Sum(second);
            }
            if (THeight.Value > 2)
            {
                Unsafe.Add(ref totals, 2 * spacing) += T.Sum(third);
            }
            if (THeight.Value > 3)
            {
                Unsafe.Add(ref totals, 3 * spacing) += T.Sum(fourth);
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
