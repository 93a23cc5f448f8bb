using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Slpg.Runtime;

/// <summary>
/// One loop of <see cref="Workers"/>. Each thread starts on its own share of the indices, so the same rows stay in the
/// same core's cache from one pass to the next. When that is done, it helps with the others' shares.
/// </summary>
internal sealed class ParallelJob(int count, int threads, Action<int> body, Session session)
{
    /// <summary>How long a waiting thread spins: 0.25 ms, which outlasts the gaps between a solver's sweeps.</summary>
    public static readonly long SpinTicks = Stopwatch.Frequency / 4000;

    /// <summary>A cache line of integers between the shares' counters keeps threads from contending for one.</summary>
    private const int CounterSpacing = 16;

    /// <summary>After a wait of 10 ms, a further millisecond of sleep adds little.</summary>
    private static readonly long YieldTicks = Stopwatch.Frequency / 100;

    private static long lastSerial;

    // The first line is left empty, because every thread reads the array's length from it.
    private readonly int[] takenFromShare = new int[(threads + 1) * CounterSpacing];
    private int finished;
    private ExceptionDispatchInfo? failure;

    /// <summary>Lets a helper recognise a job that it has served, without keeping the job alive.</summary>
    public long Serial { get; } = Interlocked.Increment(ref lastSerial);

    public int Threads => threads;

    public Session Session => session;

    /// <summary>The short rest between two looks of a spinning thread.</summary>
    public static void Pause() => Thread.SpinWait(2);

    /// <summary>Runs indices until none is left to take. Other threads may still be running theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Work(int seat)
    {
        int finishedHere = 0;
        for (int turn = 0; turn < threads; turn++)
        {
            finishedHere += WorkOnShare((seat + turn) % threads);
        }

        Interlocked.Add(ref finished, finishedHere);
    }

    /// <summary>Waits until no thread is at work on the job, and then rethrows its first failure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Wait()
    {
        long start = Stopwatch.GetTimestamp();
        while (Volatile.Read(ref finished) < count)
        {
            long waited = Stopwatch.GetTimestamp() - start;
            if (waited < SpinTicks)
            {
                Pause();
            }
            else
            {
                Thread.Sleep(waited < YieldTicks ? 0 : 1);
            }
        }

        failure?.Throw();
    }

    /// <summary>Returns how many indices this thread took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WorkOnShare(int share)
    {
        int start = (int)((long)count * share / threads);
        int end = (int)((long)count * (share + 1) / threads);
        ref int taken = ref takenFromShare[(share + 1) * CounterSpacing];
        int takenHere = 0;
        while (true)
        {
            int index = start + Interlocked.Increment(ref taken) - 1;
            if (index >= end)
            {
                return takenHere;
            }

            Run(index);
            takenHere++;
        }
    }

    /// <summary>After a failure the remaining indices are still counted, but not run.</summary>
    private void Run(int index)
    {
        if (failure is not null)
        {
            return;
        }

        try
        {
            session.Cancellation.ThrowIfCancellationRequested();
            body(index);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
        }
    }
}
