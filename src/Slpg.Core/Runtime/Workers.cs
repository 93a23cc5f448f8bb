using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Slpg.Runtime;

/// <summary>
/// A parallel loop for jobs of tens of microseconds, which is less than Parallel.For takes to wake a thread.
/// One job runs at a time: a nested or competing loop runs on its caller's thread.
/// </summary>
/// <remarks>
/// Each thread has a seat. The caller sits in seat 0, and each helper thread keeps the seat that it started with.
/// </remarks>
internal static class Workers
{
    private static readonly object Gate = new();
    private static ParallelJob? posted;
    private static int helpers;
    private static int sleepers;

    public static void For(int count, Action<int> body)
    {
        Session session = Session.Current;
        ParallelJob? job = TryPost(count, body, session);
        if (job is null)
        {
            RunInTurn(count, body, session);
            return;
        }

        try
        {
            StartHelpers(job.Threads - 1);
            WakeSleepers();
            job.Work(seat: 0);
            job.Wait();
        }
        finally
        {
            Volatile.Write(ref posted, null);
        }
    }

    /// <summary>Runs independent tasks and returns their results in order.</summary>
    public static T[] Map<T>(int count, Func<int, T> task)
    {
        var results = new T[count];
        For(count, i => results[i] = task(i));
        return results;
    }

    /// <summary>Null if the loop may have only one thread, or if the helpers have another job.</summary>
    private static ParallelJob? TryPost(int count, Action<int> body, Session session)
    {
        int shareOfCores = Environment.ProcessorCount / Session.Active;
        int threads = Math.Min(count, Math.Min(session.ThreadLimit, shareOfCores));
        if (threads <= 1 || Volatile.Read(ref posted) is not null)
        {
            return null;
        }

        var job = new ParallelJob(count, threads, body, session);
        ParallelJob? rival = Interlocked.CompareExchange(ref posted, job, null);
        return rival is null ? job : null;
    }

    private static void RunInTurn(int count, Action<int> body, Session session)
    {
        for (int i = 0; i < count; i++)
        {
            session.Cancellation.ThrowIfCancellationRequested();
            body(i);
        }
    }

    // Only the thread whose job is posted comes here, so the count needs no lock.
    private static void StartHelpers(int wanted)
    {
        while (helpers < wanted)
        {
            helpers++;
            int seat = helpers;
            var thread = new Thread(() => Help(seat)) { IsBackground = true, Name = "Slpg worker" };
            thread.UnsafeStart();
        }
    }

    private static void WakeSleepers()
    {
        if (Volatile.Read(ref sleepers) > 0)
        {
            lock (Gate)
            {
                Monitor.PulseAll(Gate);
            }
        }
    }

    private static void Help(int seat)
    {
        long lastServed = 0;
        while (true)
        {
            AwaitJob(seat, lastServed);
            lastServed = Serve(seat, lastServed);
        }
    }

    /// <summary>
    /// Works on the posted job and returns its serial number. This is apart from the loop, so that a sleeping helper
    /// holds no reference to the last job's data.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Serve(int seat, long lastServed)
    {
        ParallelJob? job = Volatile.Read(ref posted);
        if (job is null || seat >= job.Threads)
        {
            return lastServed;
        }

        Session.Adopt(job.Session);
        job.Work(seat);
        Session.Adopt(null);
        return job.Serial;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static bool HasJob(int seat, long lastServed)
    {
        ParallelJob? job = Volatile.Read(ref posted);
        return job is not null && job.Serial != lastServed && seat < job.Threads;
    }

    /// <summary>Spins for a moment, since a solver's next job is seldom far off, and then sleeps until woken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AwaitJob(int seat, long lastServed)
    {
        long endOfSpinning = Stopwatch.GetTimestamp() + ParallelJob.SpinTicks;
        while (Stopwatch.GetTimestamp() < endOfSpinning)
        {
            if (HasJob(seat, lastServed))
            {
                return;
            }

            ParallelJob.Pause();
        }

        lock (Gate)
        {
            // Counted before the last look, so that a job posted after it is sure to wake this thread.
            Interlocked.Increment(ref sleepers);
            if (!HasJob(seat, lastServed))
            {
                Monitor.Wait(Gate);
            }

            Interlocked.Decrement(ref sleepers);
        }
    }
}
