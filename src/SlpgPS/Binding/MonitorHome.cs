using System.Diagnostics;
using Slpg.Storage.Files;
using Slpg.Storage.Formats;

namespace SlpgPS.Binding;

/// <summary>
/// Where a monitor is kept between runs, and so where what it learns must go: a file or the caller's object.
/// </summary>
internal sealed class MonitorHome : IDisposable
{
    /// <summary>
    /// A live pipeline saves no more often than this, nor spends more than a twentieth of its time on it.
    /// </summary>
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(1);
    private const int PausePerSave = 20;

    private readonly string? path;
    private readonly FileLock? turn;
    private readonly PSObject? remains;
    private long savedObservations;
    private long savedAt;
    private TimeSpan pause;

    /// <param name="command">Is asked whether to go ahead. If not, the run works on a copy and keeps nothing.</param>
    /// <param name="given">A monitor, a deserialised one, or a path.</param>
    public MonitorHome(PSCmdlet command, object? given)
    {
        string? file = Monitors.PathOf(given, command.SessionState);
        bool updates = command.ShouldProcess(file ?? "the monitor", "Learn from the new rows");
        if (file is null)
        {
            CounterMonitor monitor = Monitors.From(given, command.SessionState);
            Monitor = updates ? monitor : monitor.Copy();
            remains = updates ? Objects.Unwrap(given) as PSObject : null;
        }
        else if (updates)
        {
            path = file;
            turn = FileLock.Take(file);
            Monitor = ReadOrLetGo(file, turn);
        }
        else
        {
            Monitor = JsonFormat.Monitor.Read(file);
        }

        savedObservations = Monitor.Observations;
    }

    public CounterMonitor Monitor { get; }

    public bool IsSaveDue => Stopwatch.GetElapsedTime(savedAt) > pause;

    /// <summary>Keeps what the monitor has learned, if it has had any new row.</summary>
    public void Save()
    {
        if (Monitor.Observations == savedObservations)
        {
            return;
        }

        long began = Stopwatch.GetTimestamp();
        if (path is not null)
        {
            AtomicFile.Write(path, overwrite: true, stream => JsonFormat.Monitor.Write(stream, Monitor));
        }

        if (remains is not null)
        {
            UpdateRemains(remains);
        }

        savedObservations = Monitor.Observations;
        savedAt = Stopwatch.GetTimestamp();
        TimeSpan inProportion = PausePerSave * Stopwatch.GetElapsedTime(began);
        pause = inProportion > ShortestPause ? inProportion : ShortestPause;
    }

    public void Dispose() => turn?.Dispose();

    private static CounterMonitor ReadOrLetGo(string file, FileLock turn)
    {
        try
        {
            return JsonFormat.Monitor.Read(file);
        }
        catch
        {
            turn.Dispose();
            throw;
        }
    }

    /// <summary>What a job or CLIXML left of a monitor is only a bag of values, so those are set.</summary>
    private void UpdateRemains(PSObject bag)
    {
        foreach (PSPropertyInfo property in PSObject.AsPSObject(Monitor).Properties)
        {
            if (property.Name != nameof(Monitor.Model) && bag.Properties[property.Name] is { IsSettable: true } kept)
            {
                kept.Value = property.Value;
            }
        }
    }
}
