using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// The two products with rows in single precision. Simd.Tiles.cs explains why the tiles are written out.
internal sealed partial class Simd<T>
{
    /// <summary>How many rows ahead are prefetched: far enough to hide the wait for memory.</summary>
    private const int PrefetchRows = 16;

    /// <summary>Four rows against so many others take 12 of 16 registers for their sums.</summary>
    private const int MostSingleColumnsIn16Registers = 3;

    [MethodImpl(Hot)]
    public override void SingleDots(SingleRows x, SingleRows y, Span<double> result, int stride)
    {
        for (int first = 0; first < x.Rows; first += Tall.PanelRows)
        {
            DotsOfPanel(x, first, y, result[first..], stride);
        }
    }

    [MethodImpl(Hot)]
    public override void SingleDots(SingleRows x, SingleRows y, Tall result, Block block)
    {
        for (int panel = block.Start; panel < block.End; panel++)
        {
            DotsOfPanel(x, panel * Tall.PanelRows, y, result[new Block(panel, panel + 1)], Tall.PanelRows);
        }
    }

    [MethodImpl(Hot)]
    public override void AddRows(SingleRows x, ReadOnlySpan<int> rows, ReadOnlySpan<double> weights, Span<double> sum)
    {
        // A padded row is a whole number of pairs of vectors at any width.
        ref double origin = ref GetReference(sum[..x.Stride]);
        int done = 0;
        while (done < x.Stride)
        {
            int pairs = Math.Min((x.Stride - done) / (2 * T.Count), 4);
            ref double part = ref Unsafe.Add(ref origin, done);
            switch (pairs)
            {
                case 1:
                    AddRowParts<One>(x, rows, weights, done, ref part);
                    break;
                case 2:
                    AddRowParts<Two>(x, rows, weights, done, ref part);
                    break;
                case 3:
                    AddRowParts<Three>(x, rows, weights, done, ref part);
                    break;
                default:
                    AddRowParts<Four>(x, rows, weights, done, ref part);
                    break;
            }

            done += 2 * pairs * T.Count;
        }
    }

    [MethodImpl(Inline)]
    private static T LoadSingles(ref float origin, nint index) => T.Load(ref AsLanes(ref origin, index));

    /// <summary>A lane holds two singles.</summary>
    [MethodImpl(Inline)]
    private static ref double AsLanes(ref float origin, nint index) =>
        ref Unsafe.As<float, double>(ref Unsafe.Add(ref origin, index));

    /// <summary>A panel's worth of rows stays in the nearest cache while the tiles pass over it.</summary>
    [MethodImpl(Hot)]
    private static void DotsOfPanel(SingleRows x, int first, SingleRows y, Span<double> result, int stride)
    {
        int rows = Math.Min(Tall.PanelRows, x.PaddedRows - first);
        if (!y.IsContiguous || x.Stride != y.Stride || rows > stride)
        {
            throw new ArgumentException("The shapes of the factors do not agree.", nameof(y));
        }

        int widest = T.Has32Registers ? MostTileColumns : MostSingleColumnsIn16Registers;
        int column = 0;
        while (column < y.Rows)
        {
            int width = TileWidth(y.Rows - column, widest);
            Span<double> tiles = result.Slice(column * stride, ((width - 1) * stride) + rows);
            DotTilesOfWidth(width, new DotRun(x, first, first + rows, y, column, stride), ref GetReference(tiles));
            column += width;
        }
    }

    [MethodImpl(Inline)]
    private static void DotTilesOfWidth(int width, in DotRun run, ref double result)
    {
        switch (width)
        {
            case 1:
                DotTiles<One>(run, ref result);
                break;
            case 2:
                DotTiles<Two>(run, ref result);
                break;
            case 3:
                DotTiles<Three>(run, ref result);
                break;
            case 4:
                DotTiles<Four>(run, ref result);
                break;
            case 5:
                DotTiles<Five>(run, ref result);
                break;
            default:
                DotTiles<Six>(run, ref result);
                break;
        }
    }

    /// <summary>Each group of the run's rows, against a few rows of the other matrix.</summary>
    [MethodImpl(Hot)]
    private static void DotTiles<TWidth>(in DotRun run, ref double result)
        where TWidth : struct, ISize
    {
        SingleRows x = run.X;
        nint length = x.Stride;
        nint stride = run.ResultStride;
        ref float other0 = ref run.Y.Row(run.FirstOther);
        for (int row = run.First; row < run.End; row += SingleRows.GroupRows)
        {
            ref float row0 = ref x.Row(row);
            ref float row1 = ref x.Row(row + 1);
            ref float row2 = ref x.Row(row + 2);
            ref float row3 = ref x.Row(row + 3);
            ref float later = ref x.Row(Math.Min(row + PrefetchRows, x.PaddedRows - 1));
            TileRow<TWidth> sums0 = default;
            TileRow<TWidth> sums1 = default;
            TileRow<TWidth> sums2 = default;
            TileRow<TWidth> sums3 = default;
            for (nint at = 0; at < length; at += 2 * T.Count)
            {
                TileColumn<Four>.Prefetch(ref AsLanes(ref later, at * SingleRows.GroupRows), T.Count);
                var others = TileRow<TWidth>.Load(ref Unsafe.Add(ref other0, at), length);
                sums0.AddProduct(others, LoadSingles(ref row0, at));
                sums1.AddProduct(others, LoadSingles(ref row1, at));
                sums2.AddProduct(others, LoadSingles(ref row2, at));
                sums3.AddProduct(others, LoadSingles(ref row3, at));
            }

            TileRow<TWidth>.StoreSums(sums0, sums1, sums2, sums3, ref Unsafe.Add(ref result, row - run.First), stride);
        }
    }

    /// <summary>Adds up a few pairs of vectors from each row, starting at an offset into it.</summary>
    [MethodImpl(Hot)]
    private static void AddRowParts<TPairs>(
        SingleRows x,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<double> weights,
        int offset,
        ref double sum
    )
        where TPairs : struct, ISize
    {
        int half = TPairs.Value * T.Count;
        TileColumn<TPairs> lower = default;
        TileColumn<TPairs> upper = default;
        for (int k = 0; k < rows.Length; k++)
        {
            ref float part = ref Unsafe.Add(ref x.Row(rows[k]), offset);
            T weight = T.All(weights[k]);
            lower.AddProduct(TileColumn<TPairs>.LoadWidened(ref part), weight);
            upper.AddProduct(TileColumn<TPairs>.LoadWidened(ref Unsafe.Add(ref part, half)), weight);
        }

        lower.StoreSum(1, ref sum, ref sum, 0);
        upper.StoreSum(1, ref sum, ref sum, half);
    }

    /// <summary>
    /// Rows [First, End) of X, against the rows of Y from FirstOther on, which lie one after another.
    /// </summary>
    private readonly record struct DotRun(
        SingleRows X,
        int First,
        int End,
        SingleRows Y,
        int FirstOther,
        int ResultStride
    );
}
