using System.Diagnostics;

namespace Slpg.Runtime;

/// <summary>
/// What a piece of work inherits from its caller: a thread limit, cancellation, and somewhere to send messages.
/// It is ambient so that the innermost product can be cancelled without a token in every signature.
/// </summary>
internal sealed class Session
{
    /// <summary>Often enough to look alive, and seldom enough that drawing it costs nothing.</summary>
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(0.25);

    private static readonly Session Unattended = new();

    [ThreadStatic]
    private static Session? current;
    private static int active;

    private readonly int owner = Environment.CurrentManagedThreadId;
    private long lastProgress = Stopwatch.GetTimestamp();

    public static Session Current => current ?? Unattended;

    /// <summary>How many threads are inside a session. They share the cores.</summary>
    public static int Active => Math.Max(1, Volatile.Read(ref active));

    /// <summary>
    /// How the host runs long work that none of its commands began, as when a property is read. It should give the
    /// work a session, so that the user can watch it and stop it.
    /// </summary>
    public static Action<Action> Attendant { get; set; } = work => work();

    public int ThreadLimit { get; init; } = int.MaxValue;

    public CancellationToken Cancellation { get; init; }

    public Action<string, double>? OnProgress { get; init; }

    public Action<string>? OnVerbose { get; init; }

    // A host may accept messages only on the thread that called it.
    private bool IsOwner => owner == Environment.CurrentManagedThreadId;

    public static void ThrowIfCancelled() => Current.Cancellation.ThrowIfCancellationRequested();

    /// <summary>Checks for cancellation, and reports progress now and then. A negative fraction is unknown.</summary>
    public static void Progress(Func<string> status, double fraction = -1)
    {
        Session session = Current;
        session.Cancellation.ThrowIfCancellationRequested();
        if (session.OnProgress is null || !session.IsOwner)
        {
            return;
        }

        if (Stopwatch.GetElapsedTime(session.lastProgress) > ProgressInterval)
        {
            session.lastProgress = Stopwatch.GetTimestamp();
            session.OnProgress(status(), fraction);
        }
    }

    public static void Verbose(FormattableString message)
    {
        if (Current is { OnVerbose: { } write, IsOwner: true })
        {
            write(Invariant(message));
        }
    }

    /// <summary>Does long work in the caller's session, or if there is none, in one from the host.</summary>
    public static T Attend<T>(Func<T> work)
    {
        if (current is not null)
        {
            return work();
        }

        T result = default!;
        Attendant(() => result = work());
        return result;
    }

    /// <summary>Lets a helper thread work on behalf of a session.</summary>
    public static void Adopt(Session? session) => current = session;

    /// <summary>A session for the calling thread that is like this one, but has at most so many threads.</summary>
    public Session WithAtMost(int? threads) => Copy(Math.Min(ThreadLimit, threads ?? int.MaxValue), Cancellation);

    /// <summary>A session for the calling thread that is like this one, but heeds another token.</summary>
    public Session StoppedBy(CancellationToken cancellation) => Copy(ThreadLimit, cancellation);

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

    private Session Copy(int threadLimit, CancellationToken cancellation) =>
        new()
        {
            ThreadLimit = threadLimit,
            Cancellation = cancellation,
            OnProgress = IsOwner ? OnProgress : null,
            OnVerbose = IsOwner ? OnVerbose : null,
        };

    /// <summary>Puts the previous session back when it is disposed.</summary>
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
