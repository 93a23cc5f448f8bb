using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// Tall transposed times tall. A tile is the inner products of a few columns of each, and its vectors are summed across
// their lanes once per block. Simd.Tiles.cs explains the tiles.
internal sealed partial class Simd<T>
{
    /// <summary>So many columns on the right stay in the nearest cache while the left ones pass by.</summary>
    private const int StripColumnsInCache = 2 * MostTileColumns;

    [MethodImpl(Hot)]
    public override void AddGram(Tall x, Tall y, Block block, Span<double> sums, int first, int end, bool upper)
    {
        int rows = upper ? end : x.Columns;
        bool shapesAgree = x.Rows == y.Rows && sums.Length >= (long)x.Columns * y.Columns;
        bool rangeFits = first >= 0 && end <= y.Columns && rows <= x.Columns;
        if (!shapesAgree || !rangeFits)
        {
            throw new ArgumentException("The shapes of the factors do not agree.", nameof(y));
        }

        CancellationToken cancellation = Session.Current.Cancellation;
        int fullHeight = T.Has32Registers ? Four.Value : Two.Value;
        var shape = new GramShape(block.Panels, x.Columns, y.Columns);
        ref double leftBlock = ref GetReference(x[block]);
        ref double rightBlock = ref GetReference(y[block]);
        int stripStart = first;
        while (stripStart < end)
        {
            int stripEnd = stripStart + TileWidth(end - stripStart, StripColumnsInCache);
            for (int row = 0; row < (upper ? stripEnd : x.Columns); row += fullHeight)
            {
                cancellation.ThrowIfCancellationRequested();
                int height = Math.Min(fullHeight, rows - row);
                ref double left = ref Unsafe.Add(ref leftBlock, row * Stride);
                int column = upper ? Math.Max(stripStart, row) : stripStart;
                while (column < stripEnd)
                {
                    int width = TileWidth(stripEnd - column);
                    ref double right = ref Unsafe.Add(ref rightBlock, column * Stride);
                    GramTileOfSize(height, width, ref left, ref right, ref sums[(row * y.Columns) + column], shape);
                    column += width;
                }
            }

            stripStart = stripEnd;
        }
    }

    [MethodImpl(Inline)]
    private static void GramTileOfSize(
        int height,
        int width,
        ref double left,
        ref double right,
        ref double sums,
        in GramShape shape
    )
    {
        switch (height)
        {
            case 1:
                GramTileOfWidth<One>(width, ref left, ref right, ref sums, shape);
                break;
            case 2:
                GramTileOfWidth<Two>(width, ref left, ref right, ref sums, shape);
                break;
            case 3:
                GramTileOfWidth<Three>(width, ref left, ref right, ref sums, shape);
                break;
            default:
                GramTileOfWidth<Four>(width, ref left, ref right, ref sums, shape);
                break;
        }
    }

    [MethodImpl(Inline)]
    private static void GramTileOfWidth<THeight>(
        int width,
        ref double left,
        ref double right,
        ref double sums,
        in GramShape shape
    )
        where THeight : struct, ISize
    {
        switch (width)
        {
            case 1:
                GramTile<THeight, One>(ref left, ref right, ref sums, shape);
                break;
            case 2:
                GramTile<THeight, Two>(ref left, ref right, ref sums, shape);
                break;
            case 3:
                GramTile<THeight, Three>(ref left, ref right, ref sums, shape);
                break;
            case 4:
                GramTile<THeight, Four>(ref left, ref right, ref sums, shape);
                break;
            case 5:
                GramTile<THeight, Five>(ref left, ref right, ref sums, shape);
                break;
            default:
                GramTile<THeight, Six>(ref left, ref right, ref sums, shape);
                break;
        }
    }

    [MethodImpl(Hot)]
    private static void GramTile<THeight, TWidth>(
        ref double left,
        ref double right,
        ref double sums,
        in GramShape shape
    )
        where THeight : struct, ISize
        where TWidth : struct, ISize
    {
        TileColumn<THeight> sum0 = default;
        TileColumn<THeight> sum1 = default;
        TileColumn<THeight> sum2 = default;
        TileColumn<THeight> sum3 = default;
        TileColumn<THeight> sum4 = default;
        TileColumn<THeight> sum5 = default;
        nint leftColumns = shape.LeftColumns;
        nint rightColumns = shape.RightColumns;
        for (nint panel = 0; panel < shape.Panels; panel++)
        {
            ref double leftRows = ref Unsafe.Add(ref left, panel * leftColumns * Stride);
            ref double rightRows = ref Unsafe.Add(ref right, panel * rightColumns * Stride);
            for (int row = 0; row < Tall.PanelRows; row += T.Count)
            {
                // The tile below this one will want the next columns on the left.
                TileColumn<THeight>.Prefetch(ref Unsafe.Add(ref leftRows, THeight.Value * Stride), Stride);
                var entries = TileColumn<THeight>.Load(ref leftRows, Stride);
                sum0.AddProduct(entries, T.Load(ref rightRows));
                if (TWidth.Value > 1)
                {
                    sum1.AddProduct(entries, Load(ref rightRows, Stride));
                }
                if (TWidth.Value > 2)
                {
                    sum2.AddProduct(entries, Load(ref rightRows, 2 * Stride));
                }
                if (TWidth.Value > 3)
                {
                    sum3.AddProduct(entries, Load(ref rightRows, 3 * Stride));
                }
                if (TWidth.Value > 4)
                {
                    sum4.AddProduct(entries, Load(ref rightRows, 4 * Stride));
                }
                if (TWidth.Value > 5)
                {
                    sum5.AddProduct(entries, Load(ref rightRows, 5 * Stride));
                }

                leftRows = ref Unsafe.Add(ref leftRows, T.Count);
                rightRows = ref Unsafe.Add(ref rightRows, T.Count);
            }
        }

        sum0.AddLaneSumsTo(ref sums, rightColumns);
        if (TWidth.Value > 1)
        {
            sum1.AddLaneSumsTo(ref Unsafe.Add(ref sums, 1), rightColumns);
        }
        if (TWidth.Value > 2)
        {
            sum2.AddLaneSumsTo(ref Unsafe.Add(ref sums, 2), rightColumns);
        }
        if (TWidth.Value > 3)
        {
            sum3.AddLaneSumsTo(ref Unsafe.Add(ref sums, 3), rightColumns);
        }
        if (TWidth.Value > 4)
        {
            sum4.AddLaneSumsTo(ref Unsafe.Add(ref sums, 4), rightColumns);
        }
        if (TWidth.Value > 5)
        {
            sum5.AddLaneSumsTo(ref Unsafe.Add(ref sums, 5), rightColumns);
        }
    }

    private readonly record struct GramShape(int Panels, int LeftColumns, int RightColumns);
}
