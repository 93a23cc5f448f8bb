namespace Slpg.Runtime;

/// <summary>Refuses work that cannot fit, before any of it is allocated.</summary>
internal static class MemoryBudget
{
    private const double Gigabyte = 1e9;

    public static void Require(double doubles, string what, string remedy)
    {
        double needed = doubles * sizeof(double);
        if (needed < 1e7)
        {
            return;
        }

        double available = 0.8 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            throw new SlpgException(
                "OutOfMemory",
                Invariant(
                    $"{what} needs {needed / Gigabyte:N1} GB of memory, and {available / Gigabyte:N1} GB can be used. {remedy}"
                )
            );
        }
    }

    /// <summary>
    /// Returns garbage to the system before the next large allocation, so that the two do not add up.
    /// A full collection is worth its time only when the data is large, and is a good part of the heap.
    /// </summary>
    public static void Reclaim(double doubles)
    {
        if (doubles * sizeof(double) > Math.Max(3e7, GC.GetTotalMemory(false) / 8.0))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>As <see cref="Require"/>, for one matrix, which must also fit in a single .NET array.</summary>
    public static void RequireMatrix(long rows, long columns, string remedy)
    {
        double cells = (double)rows * columns;
        if (cells < 1e6)
        {
            return;
        }

        string what = Invariant($"A {rows:N0} x {columns:N0} matrix");
        Require(cells, what, remedy);
        if (cells > Array.MaxLength - 1024)
        {
            throw new SlpgException(
                "OutOfMemory",
                Invariant(
                    $"{what} needs {cells * sizeof(double) / Gigabyte:N1} GB of memory, and one matrix can hold at most 17 GB. {remedy}"
                )
            );
        }
    }
}
