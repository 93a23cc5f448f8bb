using System.Diagnostics;

namespace Slpg.Storage.Files;

/// <summary>
/// Makes runs that read, change and replace one file take turns. The lock is on a file beside it, since the file itself
/// is swapped. The operating system lets go of it when a process dies, so a killed run blocks nobody.
/// </summary>
internal sealed class FileLock : IDisposable
{
    /// <summary>
    /// Far longer than a scheduled run takes, and short enough that runs behind a stuck one do not pile up.
    /// </summary>
    public static readonly TimeSpan UsualPatience = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>Windows denies access to a lock for the moment in which it is being deleted.</summary>
    private const int MostDenials = 10;

    private readonly FileStream held;

    private FileLock(FileStream held) => this.held = held;

    public static FileLock Take(string path, TimeSpan? patience = null)
    {
        string lockPath = AtomicFile.Target(path) + ".lock";
        FileAccess access = FileAccess.Write;
        long began = Stopwatch.GetTimestamp();
        int denials = 0;
        while (true)
        {
            try
            {
                const FileOptions vanishes = FileOptions.DeleteOnClose;
                return new FileLock(new(lockPath, FileMode.OpenOrCreate, access, FileShare.None, 0, vanishes));
            }
            catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
            {
                bool isHeld = cause is IOException && File.Exists(lockPath);
                denials = isHeld ? 0 : denials + 1;

                // A killed run of root's leaves a lock that others can only read, which is enough on a local disk.
                access = isHeld ? access : FileAccess.Read;
                if (denials > MostDenials)
                {
                    throw Denied(path, cause);
                }

                if (isHeld && Stopwatch.GetElapsedTime(began) > (patience ?? UsualPatience))
                {
                    throw Busy($"'{path}'", cause);
                }
            }

            Session.Progress(() => $"Waiting for another run that is using '{path}'");
            Thread.Sleep(Pause);
        }
    }

    public void Dispose() => held.Dispose();

    public static SlpgException Busy(string what, Exception? cause = null) =>
        new(
            "MonitorBusy",
            $"Another run is using {what}, and did not finish in time. Nothing was read, so nothing is lost. "
                + "Stop that run, or give each live pipeline a monitor of its own.",
            cause
        );

    private static SlpgException Denied(string path, Exception cause) =>
        new(
            "CannotWrite",
            $"'{path}' cannot be updated, since no lock can be made beside it ({cause.Message.TrimEnd('.')}). "
                + "Keep it in a folder that this account can write to.",
            cause
        );
}
