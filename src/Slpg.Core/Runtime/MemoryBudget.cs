namespace Slpg.Runtime;

/// <summary>Refuses work that cannot fit, before any of it is allocated.</summary>
internal static class MemoryBudget
{
    private const double Gigabyte = 1e9;

    /// <summary>Anything smaller always fits, and asking the collector would cost more than allocating it.</summary>
    private const double TrivialBytes = 1e7;
    private const double TrivialCells = 1e6;

    /// <summary>The rest is left to the host and the system.</summary>
    private const double UsableShare = 0.8;

    /// <summary>A full collection is worth its time only for data of this size, and this share of the heap.</summary>
    private const double LeastBytesToReclaim = 3e7;
    private const double LeastShareToReclaim = 1.0 / 8;

    /// <summary>Entries that a matrix may need beyond its own, for alignment.</summary>
    private const int ArraySlack = 1024;

    /// <summary>A second copy of more numbers than this is a large part of the process's memory.</summary>
    private const long MostNumbersCopiedFreely = 4_000_000;

    private static readonly TimeSpan LongestQuickCollection = TimeSpan.FromMilliseconds(25);

    private static long allocatedBefore;

    /// <summary>The bytes that the machine, the container or a setting of the runtime allows.</summary>
    public static double Limit => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Whether so many numbers are too many to copy merely for speed.</summary>
    public static bool IsLarge(long numbers) => numbers > MostNumbersCopiedFreely;

    public static void Require(double doubles, string what, string remedy)
    {
        double needed = doubles * sizeof(double);
        if (needed < TrivialBytes)
        {
            return;
        }

        double available = UsableShare * Limit;
        if (needed > available)
        {
            throw Refusal(
                what,
                needed,
                Invariant($"{Math.Floor(10 * available / Gigabyte) / 10:N1} GB can be used"),
                remedy
            );
        }
    }

    /// <summary>As <see cref="Require"/>, for one matrix, which must also fit in a single .NET array.</summary>
    public static void RequireMatrix(long rows, long columns, string remedy)
    {
        double cells = (double)rows * columns;
        if (cells < TrivialCells)
        {
            return;
        }

        string what = Invariant($"A {rows:N0} x {columns:N0} matrix");
        Require(cells, what, remedy);
        if (cells > Array.MaxLength - ArraySlack)
        {
            throw Refusal(what, cells * sizeof(double), "one matrix can hold at most 17 GB", remedy);
        }
    }

    /// <summary>Returns garbage to the system, so that it and the next large allocation do not add up.</summary>
    /// <param name="doubles">The size of the data.</param>
    /// <param name="onlyIfQuick">
    /// Whether to do nothing if the last full collection was long, as it is where the host holds many objects.
    /// </param>
    public static void Reclaim(double doubles, bool onlyIfQuick = false)
    {
        double bytes = doubles * sizeof(double);
        bool isWorthwhile = bytes > LeastBytesToReclaim && bytes > LeastShareToReclaim * GC.GetTotalMemory(false);
        if (isWorthwhile && (!onlyIfQuick || LastFullCollection() < LongestQuickCollection))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>
    /// Collects garbage once so much has been allocated since the last time. By itself, the collector lets it grow
    /// about as large as the data.
    /// </summary>
    public static void CollectEvery(double doubles)
    {
        double allocated = GC.GetTotalAllocatedBytes() - Volatile.Read(ref allocatedBefore);
        if (allocated > doubles * sizeof(double) && doubles * sizeof(double) > LeastBytesToReclaim)
        {
            Volatile.Write(ref allocatedBefore, GC.GetTotalAllocatedBytes());
            if (LastFullCollection() < 4 * LongestQuickCollection)
            {
                GC.Collect();
            }
        }
    }

    private static TimeSpan LastFullCollection() => GC.GetGCMemoryInfo(GCKind.FullBlocking).PauseDurations[0];

    private static SlpgException Refusal(string what, double bytes, string limit, string remedy) =>
        new("OutOfMemory", Invariant($"{what} needs {bytes / Gigabyte:N1} GB of memory, and {limit}. {remedy}"));
}
