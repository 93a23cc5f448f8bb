using System.Buffers;
using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// Tall transposed times rows in single precision. A tile is a few vectors of each row, summed with the weights of a few
// columns. Simd.Tiles.cs explains the tiles.
internal sealed partial class Simd<T>
{
    [MethodImpl(Hot)]
    public override void AddSingleGram(Tall y, SingleRows x, Block block, Span<double> sums)
    {
        if (!x.IsContiguous || x.Rows != y.Rows)
        {
            throw new ArgumentException("The shapes of the factors do not agree.", nameof(x));
        }

        int firstRow = block.Start * Tall.PanelRows;
        var shape = new SingleGramShape(Math.Min(block.Rows, x.Rows - firstRow), x.Stride, y.Columns);
        float[] scratch = ArrayPool<float>.Shared.Rent(y.Columns * (block.Rows + x.Stride));
        Span<float> weights = scratch.AsSpan(0, y.Columns * block.Rows);
        Span<float> products = scratch.AsSpan(weights.Length, y.Columns * x.Stride);
        SingleRows.Narrow(y[block], 1, weights);
        SingleGramTiles(ref x.Row(firstRow), weights, products, shape);

        ref double totals = ref GetReference(sums[..products.Length]);
        for (int at = 0; at < products.Length; at += T.Count)
        {
            Store(Load(ref totals, at) + T.LoadWidened(ref products[at]), ref totals, at);
        }

        ArrayPool<float>.Shared.Return(scratch);
    }

    [MethodImpl(Hot)]
    private static void SingleGramTiles(
        ref float rows,
        Span<float> weights,
        Span<float> products,
        in SingleGramShape shape
    )
    {
        int singlesPerVector = 2 * T.Count;
        int done = 0;
        while (done < shape.Length)
        {
            int height = TileWidth((shape.Length - done) / singlesPerVector, T.Has32Registers ? Four.Value : Two.Value);
            int column = 0;
            while (column < shape.Columns)
            {
                int width = TileWidth(shape.Columns - column);
                ref float part = ref Unsafe.Add(ref rows, done);
                ref float result = ref products[(column * shape.Length) + done];
                SingleGramTileOfSize(height, width, ref part, ref weights[column * Stride], ref result, shape);
                column += width;
            }

            done += height * singlesPerVector;
        }
    }

    [MethodImpl(Inline)]
    private static void SingleGramTileOfSize(
        int height,
        int width,
        ref float rows,
        ref float weights,
        ref float result,
        in SingleGramShape shape
    )
    {
        switch (height)
        {
            case 1:
                SingleGramTileOfWidth<One>(width, ref rows, ref weights, ref result, shape);
                break;
            case 2:
                SingleGramTileOfWidth<Two>(width, ref rows, ref weights, ref result, shape);
                break;
            case 3:
                SingleGramTileOfWidth<Three>(width, ref rows, ref weights, ref result, shape);
                break;
            default:
                SingleGramTileOfWidth<Four>(width, ref rows, ref weights, ref result, shape);
                break;
        }
    }

    [MethodImpl(Inline)]
    private static void SingleGramTileOfWidth<THeight>(
        int width,
        ref float rows,
        ref float weights,
        ref float result,
        in SingleGramShape shape
    )
        where THeight : struct, ISize
    {
        switch (width)
        {
            case 1:
                SingleGramTile<THeight, One>(ref rows, ref weights, ref result, shape);
                break;
            case 2:
                SingleGramTile<THeight, Two>(ref rows, ref weights, ref result, shape);
                break;
            case 3:
                SingleGramTile<THeight, Three>(ref rows, ref weights, ref result, shape);
                break;
            case 4:
                SingleGramTile<THeight, Four>(ref rows, ref weights, ref result, shape);
                break;
            case 5:
                SingleGramTile<THeight, Five>(ref rows, ref weights, ref result, shape);
                break;
            default:
                SingleGramTile<THeight, Six>(ref rows, ref weights, ref result, shape);
                break;
        }
    }

    [MethodImpl(Hot)]
    private static void SingleGramTile<THeight, TWidth>(
        ref float rows,
        ref float weights,
        ref float result,
        in SingleGramShape shape
    )
        where THeight : struct, ISize
        where TWidth : struct, ISize
    {
        nint length = shape.Length;
        TileColumn<THeight> sum0 = default;
        TileColumn<THeight> sum1 = default;
        TileColumn<THeight> sum2 = default;
        TileColumn<THeight> sum3 = default;
        TileColumn<THeight> sum4 = default;
        TileColumn<THeight> sum5 = default;
        nint ahead = PrefetchRows * length;
        ref float nextRow = ref rows;
        for (int firstRow = 0; firstRow < shape.Rows; firstRow += Tall.PanelRows)
        {
            ref float ofRow = ref Unsafe.Add(ref weights, firstRow * shape.Columns);
            for (int remaining = Math.Min(Tall.PanelRows, shape.Rows - firstRow); remaining > 0; remaining--)
            {
                TileColumn<THeight>.Prefetch(ref AsLanes(ref nextRow, ahead), T.Count);
                var part = TileColumn<THeight>.Load(ref AsLanes(ref nextRow, 0), T.Count);
                sum0.AddProductOfSingles(part, T.AllSingles(ofRow));
                if (TWidth.Value > 1)
                {
                    sum1.AddProductOfSingles(part, T.AllSingles(Unsafe.Add(ref ofRow, Stride)));
                }
                if (TWidth.Value > 2)
                {
                    sum2.AddProductOfSingles(part, T.AllSingles(Unsafe.Add(ref ofRow, 2 * Stride)));
                }
                if (TWidth.Value > 3)
                {
                    sum3.AddProductOfSingles(part, T.AllSingles(Unsafe.Add(ref ofRow, 3 * Stride)));
                }
                if (TWidth.Value > 4)
                {
                    sum4.AddProductOfSingles(part, T.AllSingles(Unsafe.Add(ref ofRow, 4 * Stride)));
                }
                if (TWidth.Value > 5)
                {
                    sum5.AddProductOfSingles(part, T.AllSingles(Unsafe.Add(ref ofRow, 5 * Stride)));
                }

                nextRow = ref Unsafe.Add(ref nextRow, length);
                ofRow = ref Unsafe.Add(ref ofRow, 1);
            }
        }

        sum0.StoreAt(ref AsLanes(ref result, 0), 0);
        if (TWidth.Value > 1)
        {
            sum1.StoreAt(ref AsLanes(ref result, length), 0);
        }
        if (TWidth.Value > 2)
        {
            sum2.StoreAt(ref AsLanes(ref result, 2 * length), 0);
        }
        if (TWidth.Value > 3)
        {
            sum3.StoreAt(ref AsLanes(ref result, 3 * length), 0);
        }
        if (TWidth.Value > 4)
        {
            sum4.StoreAt(ref AsLanes(ref result, 4 * length), 0);
        }
        if (TWidth.Value > 5)
        {
            sum5.StoreAt(ref AsLanes(ref result, 5 * length), 0);
        }
    }

    /// <summary>So many rows of a padded length, and the columns of their weights.</summary>
    private readonly record struct SingleGramShape(int Rows, int Length, int Columns);
}
