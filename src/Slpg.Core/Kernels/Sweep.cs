using System.Buffers;

namespace Slpg.Kernels;

/// <summary>Works on one block of rows, and adds its part of any totals to <paramref name="sums"/>.</summary>
internal delegate void BlockAction(Block block, Span<double> sums);

/// <summary>
/// One pass over the rows, in blocks that stay in cache while several kernels visit them. The blocks, and the order
/// in which their sums are added, depend on the sizes alone, so results do not depend on the number of threads.
/// </summary>
internal static class Sweep
{
    public const int MostRowsPerBlock = PanelsPerBlock * Tall.PanelRows;

    private const int PanelsPerBlock = 8;
    private const long WorkPerPart = 40_000;
    private const long MostPartialSums = 1 << 22;

    /// <summary>Runs the action over all rows of <paramref name="shape"/>, at about <paramref name="workPerRow"/> multiplications a row.</summary>
    public static void Run(Tall shape, long workPerRow, Span<double> totals, BlockAction action)
    {
        int panels = shape.Panels,
            length = totals.Length,
            parts = Parts(shape, workPerRow, length);
        totals.Clear();
        if (parts == 1)
        {
            RunPart(shape.All, totals, action);
            return;
        }

        // A cache line between the parts' sums keeps the threads from contending for one.
        int stride = length + 8;
        double[] partial = ArrayPool<double>.Shared.Rent(parts * stride);
        Workers.For(parts, part =>
        {
            Span<double> sums = partial.AsSpan(part * stride, length);
            sums.Clear();
            RunPart(
                new Block((int)((long)panels * part / parts), (int)((long)panels * (part + 1) / parts)),
                sums,
                action
            );
        });
        for (int part = 0; part < parts && length > 0; part++)
        {
            Simd.Best.Combine(1, totals, 1, partial.AsSpan(part * stride, length), totals);
        }

        ArrayPool<double>.Shared.Return(partial);
    }

    public static double Sum(Tall shape, long workPerRow, Func<Block, double> term)
    {
        Span<double> total = stackalloc double[1];
        Run(shape, workPerRow, total, (block, sums) => sums[0] += term(block));
        return total[0];
    }

    private static int Parts(Tall shape, long workPerRow, int sums)
    {
        long work = shape.Rows * workPerRow;
        long wanted = Math.Min(work / WorkPerPart, Math.Clamp(work / 4_000_000, 8, 64));
        long parts = Math.Min(Math.Min(wanted, shape.Panels), MostPartialSums / Math.Max(sums, 1));
        return parts < 2 ? 1 : 1 << (int)Math.Log2(parts);
    }

    private static void RunPart(Block part, Span<double> sums, BlockAction action)
    {
        long panels = part.End - part.Start,
            blocks = (panels + PanelsPerBlock - 1) / PanelsPerBlock;
        for (int b = 0; b < blocks; b++)
        {
            action(
                new Block(part.Start + (int)(panels * b / blocks), part.Start + (int)(panels * (b + 1) / blocks)),
                sums
            );
        }
    }
}
