using System.Management.Automation.Runspaces;

namespace SlpgPS.Binding;

/// <summary>
/// Runs the long work behind a property, such as a model's limits, when no command of this module is reading it.
/// PowerShell tells only commands that the pipeline is stopping, but it stops any script. So the work runs on a thread
/// of its own, while the pipeline's thread shows its progress with a script, and cancels it if that is stopped.
/// </summary>
internal sealed class PropertyWork
{
    private const string ShowProgress =
        "Microsoft.PowerShell.Utility\\Write-Progress -Id 6999 -Activity SlpgPS "
        + "-Status $args[0] -PercentComplete $args[1] -Completed:$args[2]";

    /// <summary>Work that ends sooner than this shows no progress, and longer work is stopped within it.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.25);

    private volatile string status = "Computing a property";
    private volatile int percent = -1;

    public static void Run(Action work)
    {
        if (Runspace.DefaultRunspace is null)
        {
            work();
            return;
        }

        new PropertyWork().Attend(work);
    }

    private static bool Ends(Task task, TimeSpan within) => Task.WaitAny([task], within) >= 0;

    private void Attend(Action work)
    {
        using var stopping = new CancellationTokenSource();
        Task task = Task.Factory.StartNew(() => RunInSession(work, stopping.Token), TaskCreationOptions.LongRunning);
        try
        {
            ShowProgressOf(task);
        }
        finally
        {
            // Nothing is left running, whatever ended the wait.
            stopping.Cancel();
            Ends(task, Timeout.InfiniteTimeSpan);
        }

        task.GetAwaiter().GetResult();
    }

    private void RunInSession(Action work, CancellationToken cancellation)
    {
        using Session.Scope scope = new Session { Cancellation = cancellation, OnProgress = Note }.Enter();
        work();
    }

    private void Note(string newStatus, double fraction)
    {
        status = newStatus;
        percent = fraction >= 0 ? (int)Math.Clamp(100 * fraction, 1, 100) : -1;
    }

    private void ShowProgressOf(Task task)
    {
        ScriptBlock? show = null;
        while (!Ends(task, Interval))
        {
            show ??= ScriptBlock.Create(ShowProgress);
            show.Invoke(status, percent, false);
        }

        show?.Invoke(status, percent, true);
    }
}
