using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Slpg.Runtime;

/// <summary>
/// A parallel loop for jobs of tens of microseconds, which is less than Parallel.For takes to wake a thread.
/// Each thread starts on its own share, so the same rows stay in the same core's cache from one pass to the next.
/// One job runs at a time: a nested or competing loop runs on its caller's thread.
/// </summary>
internal static class Workers
{
    private static readonly long SpinTicks = Stopwatch.Frequency / 4000;
    private static readonly object Gate = new();
    private static Job? posted;
    private static int helpers;
    private static int sleepers;

    public static void For(int count, Action<int> body)
    {
        Session session = Session.Current;
        int threads = Math.Min(count, Math.Min(session.ThreadLimit, Environment.ProcessorCount / Session.Active));
        Job? job = threads > 1 && Volatile.Read(ref posted) is null ? new Job(count, threads, body, session) : null;
        if (job is null || Interlocked.CompareExchange(ref posted, job, null) is not null)
        {
            for (int i = 0; i < count; i++)
            {
                session.Cancellation.ThrowIfCancellationRequested();
                body(i);
            }

            return;
        }

        try
        {
            Recruit(threads - 1);
            job.Work(0);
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

    private static void Recruit(int wanted)
    {
        while (helpers < wanted)
        {
            int seat = ++helpers;
            new Thread(() => Help(seat)) { IsBackground = true, Name = "Slpg worker" }.UnsafeStart();
        }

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
        long served = 0;
        while (true)
        {
            AwaitJob(seat, served);
            served = Serve(seat, served);
        }
    }

    // Apart from the loop, so that a sleeping helper holds no reference to the last job's data.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Serve(int seat, long served)
    {
        if (Volatile.Read(ref posted) is not { } job || seat >= job.Threads)
        {
            return served;
        }

        Session.Adopt(job.Session);
        job.Work(seat);
        Session.Adopt(null);
        return job.Serial;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static bool HasJob(int seat, long served) =>
        Volatile.Read(ref posted) is { } job && job.Serial != served && seat < job.Threads;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AwaitJob(int seat, long served)
    {
        for (long end = Stopwatch.GetTimestamp() + SpinTicks; Stopwatch.GetTimestamp() < end; Thread.SpinWait(2))
        {
            if (HasJob(seat, served))
            {
                return;
            }
        }

        lock (Gate)
        {
            Interlocked.Increment(ref sleepers);
            if (!HasJob(seat, served))
            {
                Monitor.Wait(Gate);
            }

            Interlocked.Decrement(ref sleepers);
        }
    }

    private sealed class Job(int count, int threads, Action<int> body, Session session)
    {
        private const int CursorSpacing = 16;
        private static long serials;
        private readonly int[] cursors = new int[(threads + 1) * CursorSpacing];
        private int done;
        private ExceptionDispatchInfo? failure;

        public long Serial { get; } = Interlocked.Increment(ref serials);

        public int Threads => threads;

        public Session Session => session;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Work(int seat)
        {
            int finished = 0;
            for (int turn = 0; turn < threads; turn++)
            {
                int share = (seat + turn) % threads;
                int start = (int)((long)count * share / threads),
                    end = (int)((long)count * (share + 1) / threads);
                for (
                    int i;
                    (i = start + Interlocked.Increment(ref cursors[(share + 1) * CursorSpacing]) - 1) < end;
                    finished++
                )
                {
                    Run(i);
                }
            }

            Interlocked.Add(ref done, finished);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Wait()
        {
            for (long start = Stopwatch.GetTimestamp(); Volatile.Read(ref done) < count; )
            {
                long waited = Stopwatch.GetTimestamp() - start;
                if (waited < SpinTicks)
                {
                    Thread.SpinWait(2);
                }
                else
                {
                    Thread.Sleep(waited < 40 * SpinTicks ? 0 : 1);
                }
            }

            failure?.Throw();
        }

        private void Run(int i)
        {
            try
            {
                if (failure is null)
                {
                    session.Cancellation.ThrowIfCancellationRequested();
                    body(i);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }
}
