using System.Runtime.ExceptionServices;

namespace SlpgPS.Binding;

/// <summary>
/// Notices a bad matrix index on this thread until it is disposed. PowerShell turns an indexer's exception into $null,
/// so a script block would otherwise go on to return a wrong number.
/// </summary>
internal sealed class BadIndexWatch : IDisposable
{
    private readonly int thread = Environment.CurrentManagedThreadId;
    private SlpgException? seen;

    public BadIndexWatch() => AppDomain.CurrentDomain.FirstChanceException += Notice;

    public void ThrowIfSeen()
    {
        if (seen is not null)
        {
            throw seen;
        }
    }

    public void Dispose() => AppDomain.CurrentDomain.FirstChanceException -= Notice;

    // The event is raised for every exception in the process, on the thread that throws it.
    private void Notice(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        bool isOnThisThread = Environment.CurrentManagedThreadId == thread;
        if (isOnThisThread && thrown.Exception is SlpgException { Id: Matrix.BadIndexId } badIndex)
        {
            seen ??= badIndex;
        }
    }
}
