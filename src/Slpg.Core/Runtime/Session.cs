using System.Diagnostics;

namespace Slpg.Runtime;

/// <summary>
/// What a piece of work inherits from its caller: a thread limit, cancellation, and somewhere to send messages.
/// It is ambient so that the innermost product can be cancelled without a token in every signature.
/// </summary>
internal sealed class Session
{
    private static readonly Session Unattended = new();

    [ThreadStatic]
    private static Session? current;
    private static int active;

    private readonly int owner = Environment.CurrentManagedThreadId;
    private long lastProgress = Stopwatch.GetTimestamp();

    public static Session Current => current ?? Unattended;

    /// <summary>How many threads are inside a session. They share the cores.</summary>
    public static int Active => Math.Max(1, Volatile.Read(ref active));

    public int ThreadLimit { get; init; } = int.MaxValue;

    public CancellationToken Cancellation { get; init; }

    public Action<string, double>? OnProgress { get; init; }

    public Action<string>? OnVerbose { get; init; }

    // A PowerShell cmdlet may write only from the pipeline's thread.
    private bool IsOwner => owner == Environment.CurrentManagedThreadId;

    public static void ThrowIfCancelled() => Current.Cancellation.ThrowIfCancellationRequested();

    /// <summary>Checks for cancellation and reports progress, at most four times a second. A negative fraction is unknown.</summary>
    public static void Progress(Func<string> status, double fraction = -1)
    {
        Session session = Current;
        session.Cancellation.ThrowIfCancellationRequested();
        if (
            session.OnProgress is { } report
            && session.IsOwner
            && Stopwatch.GetElapsedTime(session.lastProgress).TotalSeconds > 0.25
        )
        {
            session.lastProgress = Stopwatch.GetTimestamp();
            report(status(), fraction);
        }
    }

    public static void Verbose(FormattableString message)
    {
        if (Current is { OnVerbose: { } write, IsOwner: true })
        {
            write(Invariant(message));
        }
    }

    /// <summary>Lets a helper thread work on behalf of a session.</summary>
    public static void Adopt(Session? session) => current = session;

    public Scope Enter()
    {
        var scope = new Scope(current);
        if (current is null)
        {
            Interlocked.Increment(ref active);
        }

        current = this;
        return scope;
    }

    internal readonly struct Scope(Session? previous) : IDisposable
    {
        public void Dispose()
        {
            current = previous;
            if (previous is null)
            {
                Interlocked.Decrement(ref active);
            }
        }
    }
}
