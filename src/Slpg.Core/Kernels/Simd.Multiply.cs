using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Slpg.Kernels;

// Tall times small. A tile is a few columns of one panel of the result. Simd.Tiles.cs explains the tiles.
internal sealed partial class Simd<T>
{
    /// <summary>How many columns ahead the left factor is prefetched: far enough to hide the wait for memory.</summary>
    private const int PrefetchColumns = 16;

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
        bool productFits = x.Columns == right.Rows && x.Rows == result.Rows && right.Columns == result.Columns;
        bool addendFits = addend.Rows == result.Rows && addend.Columns == result.Columns;
        if (!productFits || !addendFits)
        {
            throw new ArgumentException("The shapes of the factors do not agree.", nameof(right));
        }

        if (T.Has32Registers)
        {
            MultiplyBlock<Four>(x, right, result, block, weight, addend);
        }
        else
        {
            MultiplyBlock<Two>(x, right, result, block, weight, addend);
        }
    }

    [MethodImpl(Hot)]
    private static void MultiplyBlock<THeight>(
        Tall x,
        Matrix right,
        Tall result,
        Block block,
        double weight,
        Tall addend
    )
        where THeight : struct, ISize
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        var shape = new ProductShape(x.Columns, result.Columns, weight);
        ref double leftBlock = ref GetReference(x[block]);
        ref double addendBlock = ref GetReference(addend[block]);
        ref double resultBlock = ref GetReference(result[block]);
        for (nint panel = 0; panel < block.Panels; panel++)
        {
            ref double leftPanel = ref Unsafe.Add(ref leftBlock, panel * shape.Depth * Stride);
            int column = 0;
            while (column < shape.Columns)
            {
                cancellation.ThrowIfCancellationRequested();
                int width = TileWidth(shape.Columns - column);
                nint tileStart = ((panel * shape.Columns) + column) * Stride;
                ref double factors = ref Unsafe.Add(ref GetArrayDataReference(right.Data), column);
                ref double addendTile = ref Unsafe.Add(ref addendBlock, tileStart);
                ref double resultTile = ref Unsafe.Add(ref resultBlock, tileStart);
                MultiplyTileOfWidth<THeight>(width, ref leftPanel, ref factors, ref addendTile, ref resultTile, shape);
                column += width;
            }
        }
    }

    [MethodImpl(Inline)]
    private static void MultiplyTileOfWidth<THeight>(
        int width,
        ref double panel,
        ref double factors,
        ref double addend,
        ref double result,
        in ProductShape shape
    )
        where THeight : struct, ISize
    {
        switch (width)
        {
            case 1:
                MultiplyTile<THeight, One>(ref panel, ref factors, ref addend, ref result, shape);
                break;
            case 2:
                MultiplyTile<THeight, Two>(ref panel, ref factors, ref addend, ref result, shape);
                break;
            case 3:
                MultiplyTile<THeight, Three>(ref panel, ref factors, ref addend, ref result, shape);
                break;
            case 4:
                MultiplyTile<THeight, Four>(ref panel, ref factors, ref addend, ref result, shape);
                break;
            case 5:
                MultiplyTile<THeight, Five>(ref panel, ref factors, ref addend, ref result, shape);
                break;
            default:
                MultiplyTile<THeight, Six>(ref panel, ref factors, ref addend, ref result, shape);
                break;
        }
    }

    /// <summary>Each column of the panel, times its row of factors, is added to the tile's columns.</summary>
    [MethodImpl(Hot)]
    private static void MultiplyTile<THeight, TWidth>(
        ref double panel,
        ref double factors,
        ref double addend,
        ref double result,
        in ProductShape shape
    )
        where THeight : struct, ISize
        where TWidth : struct, ISize
    {
        nint factorStride = shape.Columns;
        for (int row = 0; row < Tall.PanelRows; row += THeight.Value * T.Count)
        {
            TileColumn<THeight> sum0 = default;
            TileColumn<THeight> sum1 = default;
            TileColumn<THeight> sum2 = default;
            TileColumn<THeight> sum3 = default;
            TileColumn<THeight> sum4 = default;
            TileColumn<THeight> sum5 = default;
            ref double nextColumn = ref Unsafe.Add(ref panel, row);
            nint factorOffset = 0;
            for (int remaining = shape.Depth; remaining > 0; remaining--)
            {
                TileColumn<THeight>.Prefetch(ref Unsafe.Add(ref nextColumn, PrefetchColumns * Stride), T.Count);
                var left = TileColumn<THeight>.Load(ref nextColumn, T.Count);
                ref double factorRow = ref Unsafe.Add(ref factors, factorOffset);
                sum0.AddProduct(left, T.All(factorRow));
                if (TWidth.Value > 1)
                {
                    sum1.AddProduct(left, T.All(Unsafe.Add(ref factorRow, 1)));
                }
                if (TWidth.Value > 2)
                {
                    sum2.AddProduct(left, T.All(Unsafe.Add(ref factorRow, 2)));
                }
                if (TWidth.Value > 3)
                {
                    sum3.AddProduct(left, T.All(Unsafe.Add(ref factorRow, 3)));
                }
                if (TWidth.Value > 4)
                {
                    sum4.AddProduct(left, T.All(Unsafe.Add(ref factorRow, 4)));
                }
                if (TWidth.Value > 5)
                {
                    sum5.AddProduct(left, T.All(Unsafe.Add(ref factorRow, 5)));
                }

                nextColumn = ref Unsafe.Add(ref nextColumn, Stride);
                factorOffset += factorStride;
            }

            double weight = shape.Weight;
            sum0.StoreSum(weight, ref addend, ref result, row);
            if (TWidth.Value > 1)
            {
                sum1.StoreSum(weight, ref addend, ref result, row + Stride);
            }
            if (TWidth.Value > 2)
            {
                sum2.StoreSum(weight, ref addend, ref result, row + (2 * Stride));
            }
            if (TWidth.Value > 3)
            {
                sum3.StoreSum(weight, ref addend, ref result, row + (3 * Stride));
            }
            if (TWidth.Value > 4)
            {
                sum4.StoreSum(weight, ref addend, ref result, row + (4 * Stride));
            }
            if (TWidth.Value > 5)
            {
                sum5.StoreSum(weight, ref addend, ref result, row + (5 * Stride));
            }
        }
    }

    /// <summary>The right factor is Depth × Columns, and Weight is the addend's.</summary>
    private readonly record struct ProductShape(int Depth, int Columns, double Weight);
}
