namespace Slpg.Tests;

/// <summary>These run alone, because a loop gets no helpers while other work has the cores.</summary>
[Collection(nameof(WorkerTests))]
[CollectionDefinition(nameof(WorkerTests), DisableParallelization = true)]
public class WorkerTests
{
    /// <summary>This only turns a hang into a failure. A passing test does not wait for it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [Fact]
    public void A_loop_runs_on_every_core_at_once_even_after_the_helpers_have_slept()
    {
        int cores = Environment.ProcessorCount;
        for (int round = 0; round < 2; round++)
        {
            // No task gets past the barrier until each has a thread of its own.
            using var barrier = new Barrier(cores);
            Workers.For(cores, _ => Assert.True(barrier.SignalAndWait(Patience), "A helper thread never came."));
            Thread.Sleep(20);
        }
    }

    [Fact]
    public void A_limit_of_one_thread_keeps_the_work_on_the_caller()
    {
        using Session.Scope scope = new Session { ThreadLimit = 1 }.Enter();
        int[] threads = Workers.Map(20, _ =>
        {
            Thread.Sleep(1);
            return Environment.CurrentManagedThreadId;
        });
        Assert.All(threads, thread => Assert.Equal(Environment.CurrentManagedThreadId, thread));
    }

    [Fact]
    public void Results_come_in_order_even_from_nested_loops()
    {
        int[][] results = Workers.Map(37, outer => Workers.Map(27, inner => (27 * outer) + inner));
        Assert.Equal(Enumerable.Range(0, 37 * 27), results.SelectMany(row => row));
    }

    [Fact]
    public void A_failure_on_any_thread_reaches_the_caller()
    {
        static void FailAtTheEnd(int index)
        {
            if (index == 63)
            {
                throw new InvalidOperationException();
            }
        }

        Assert.Throws<InvalidOperationException>(() => Workers.For(64, FailAtTheEnd));
    }

    [Fact]
    public void Cancellation_reaches_the_tasks_on_every_thread_and_leaves_none_running()
    {
        int cores = Environment.ProcessorCount;
        using var source = new CancellationTokenSource();
        using Session.Scope scope = new Session { Cancellation = source.Token }.Enter();
        using var barrier = new Barrier(cores, _ => source.Cancel());
        int started = 0;
        int stopped = 0;

        void RunUntilCancelled(int index)
        {
            Interlocked.Increment(ref started);
            barrier.SignalAndWait(Patience);
            Assert.Throws<OperationCanceledException>(Session.ThrowIfCancelled);
            Interlocked.Increment(ref stopped);
        }

        Assert.Throws<OperationCanceledException>(() => Workers.For(10 * cores, RunUntilCancelled));
        Assert.Equal(cores, started);
        Assert.Equal(cores, stopped);
    }
}
