using System.Text.Json;
using Slpg.Monitoring.Watching;
using Slpg.Storage.Files;

namespace Slpg.Storage.Formats;

/// <summary>
/// A saved monitor that one run has to itself. Each save keeps the one before, as a way back from damage.
/// </summary>
internal sealed class MonitorFile(string path) : IDisposable
{
    private readonly FileLock turn = FileLock.Take(path);
    private bool isDamaged;

    /// <summary>Reads without a lock. The error for a damaged file names its last good copy, if it has one.</summary>
    public static CounterMonitor Read(string path)
    {
        try
        {
            return JsonFormat.Monitor.Read(path);
        }
        catch (SlpgException fault) when (HasWayBack(path, fault))
        {
            throw new SlpgException(
                fault.Id,
                $"{fault.Message} Or copy '{Previous(path)}', the save before, over it.",
                fault
            );
        }
    }

    /// <summary>Reads the file, or if that is damaged, its last good copy.</summary>
    public CounterMonitor Open(Action<string> warn)
    {
        try
        {
            CounterMonitor monitor = JsonFormat.Monitor.Read(path);
            AtomicFile.Sweep(path);
            return monitor;
        }
        catch (SlpgException fault) when (HasWayBack(path, fault))
        {
            CounterMonitor monitor = JsonFormat.Monitor.Read(Previous(path));
            isDamaged = true;
            Save(monitor);
            warn(Notices.Recovered(path, Previous(path), monitor.Watcher.Clock.Last));
            return monitor;
        }
    }

    public void Save(CounterMonitor monitor)
    {
        var swap = new FileSwap { Backup = isDamaged ? null : Previous(path) };
        AtomicFile.Write(path, overwrite: true, stream => JsonFormat.Monitor.Write(stream, monitor), swap);
        isDamaged = false;
    }

    public void Dispose() => turn.Dispose();

    private static string Previous(string path) => AtomicFile.Target(path) + ".previous";

    /// <summary>A crash can leave a file empty or full of zeros, which is not JSON at all.</summary>
    private static bool HasWayBack(string path, SlpgException fault) =>
        (fault.Id == "DamagedFile" || fault.InnerException is JsonException) && File.Exists(Previous(path));
}
