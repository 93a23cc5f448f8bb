namespace Slpg.Runtime;

/// <summary>
/// A value that takes long to compute, and is computed once, when first needed. Unlike with <see cref="Lazy{T}"/>,
/// the work and the wait for another thread's work can be cancelled, and a cancelled attempt can be made again.
/// </summary>
internal sealed class Deferred<T>
{
    /// <summary>How long a thread waits for another's result before it checks for cancellation.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    private readonly object gate = new();
    private volatile Func<T>? compute;
    private T value = default!;

    public Deferred(T value) => this.value = value;

    public Deferred(Func<T> compute) => this.compute = compute;

    public T Value => compute is null ? value : Session.Attend(ComputeOnce);

    private T ComputeOnce()
    {
        while (!Monitor.TryEnter(gate, Patience))
        {
            Session.ThrowIfCancelled();
        }

        try
        {
            if (compute is not null)
            {
                value = compute();

                // This also lets go of whatever data the computation held.
                compute = null;
            }

            return value;
        }
        finally
        {
            Monitor.Exit(gate);
        }
    }
}
