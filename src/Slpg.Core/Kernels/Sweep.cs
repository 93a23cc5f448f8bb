using System.Buffers;

namespace Slpg.Kernels;

/// <summary>Works on one block of rows, and adds its part of any totals to <paramref name="sums"/>.</summary>
internal delegate void BlockAction(Block block, Span<double> sums);

/// <summary>
/// One pass over the rows. They are cut into parts for the threads, and each part into blocks that stay in cache while
/// several kernels visit them. The cuts, and the order in which the sums are added, depend on the sizes alone, so
/// results do not depend on the number of threads.
/// </summary>
internal static class Sweep
{
    public const int MostRowsPerBlock = PanelsPerBlock * Tall.PanelRows;

    /// <summary>With ten columns, a block of one matrix is 20 kB, so a few of them fit in the nearest caches.</summary>
    private const int PanelsPerBlock = 8;

    /// <summary>The fewest multiplications that repay handing a part to another thread.</summary>
    private const long LeastWorkPerPart = 40_000;

    /// <summary>Each part has sums to clear and to add up, so a short sweep has no more parts than this.</summary>
    private const int UsualParts = 8;

    /// <summary>A long sweep gets a part for each so many multiplications, which can keep more cores busy.</summary>
    private const long WorkPerFurtherPart = 4_000_000;
    private const int MostParts = 64;

    /// <summary>The parts' sums together take at most 4 MB.</summary>
    private const long MostPartialSums = 520_000;

    /// <summary>A cache line of doubles between the parts' sums keeps the threads from contending for one.</summary>
    private const int GapBetweenSums = 8;

    /// <summary>
    /// Runs the action over all rows of <paramref name="shape"/>, at about <paramref name="workPerRow"/>
    /// multiplications a row.
    /// </summary>
    public static void Run(Tall shape, long workPerRow, Span<double> totals, BlockAction action)
    {
        totals.Clear();
        int parts = CountParts(shape, workPerRow, totals.Length);
        if (parts == 1)
        {
            RunPart(shape.All, totals, action);
        }
        else
        {
            RunInParallel(shape.All, parts, totals, action);
        }
    }

    /// <summary>Adds up one number from each block.</summary>
    public static double Sum(Tall shape, long workPerRow, Func<Block, double> term)
    {
        Span<double> total = stackalloc double[1];
        Run(shape, workPerRow, total, (block, sums) => sums[0] += term(block));
        return total[0];
    }

    /// <summary>A power of two, which divides evenly among the usual numbers of cores.</summary>
    private static int CountParts(Tall shape, long workPerRow, int sums)
    {
        long work = shape.Rows * workPerRow;
        long worthwhile = work / LeastWorkPerPart;
        long wanted = Math.Clamp(work / WorkPerFurtherPart, UsualParts, MostParts);
        long possible = Math.Min(shape.Panels, MostPartialSums / Math.Max(sums, 1));
        long parts = Math.Min(Math.Min(worthwhile, wanted), possible);
        return parts < 2 ? 1 : 1 << (int)long.Log2(parts);
    }

    private static void RunInParallel(Block all, int parts, Span<double> totals, BlockAction action)
    {
        int length = totals.Length;
        int stride = length + GapBetweenSums;
        double[] partialSums = ArrayPool<double>.Shared.Rent(parts * stride);
        Workers.For(parts, part =>
        {
            Span<double> sums = partialSums.AsSpan(part * stride, length);
            sums.Clear();
            RunPart(all.Piece(part, parts), sums, action);
        });

        if (length > 0)
        {
            for (int part = 0; part < parts; part++)
            {
                Simd.Best.Combine(1, totals, 1, partialSums.AsSpan(part * stride, length), totals);
            }
        }

        ArrayPool<double>.Shared.Return(partialSums);
    }

    private static void RunPart(Block part, Span<double> sums, BlockAction action)
    {
        CancellationToken cancellation = Session.Current.Cancellation;
        int blocks = (part.Panels + PanelsPerBlock - 1) / PanelsPerBlock;
        for (int block = 0; block < blocks; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            action(part.Piece(block, blocks), sums);
        }
    }
}
