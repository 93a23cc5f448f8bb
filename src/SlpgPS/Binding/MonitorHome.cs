using System.Diagnostics;
using System.Runtime.CompilerServices;
using Slpg.Storage.Files;
using Slpg.Storage.Formats;

namespace SlpgPS.Binding;

/// <summary>
/// Where a monitor is kept between runs: a file or the caller's object. Runs on one home take turns, and each works on
/// a monitor of its own, so nothing changes there until it is saved.
/// </summary>
internal sealed class MonitorHome : IDisposable
{
    /// <summary>
    /// A live pipeline saves no more often than this, nor spends more than a twentieth of its time on it.
    /// </summary>
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(1);
    private const int PausePerSave = 20;

    private static readonly ConditionalWeakTable<object, SemaphoreSlim> TurnsOnObjects = [];

    private readonly MonitorFile? file;
    private readonly object? kept;
    private SemaphoreSlim? turn;
    private long savedAt;
    private TimeSpan pause;

    /// <param name="command">Is asked whether to go ahead. If not, the run keeps nothing.</param>
    /// <param name="given">A monitor, a deserialised one, or a path.</param>
    /// <param name="action">What the command is about to do.</param>
    /// <param name="warn">Hears if a damaged file had to be replaced.</param>
    public MonitorHome(PSCmdlet command, object? given, string action, Action<string> warn)
    {
        string? path = Monitors.PathOf(given, command.SessionState);
        IsUpdated = command.ShouldProcess(path ?? "the monitor", action);
        try
        {
            if (IsUpdated && path is not null)
            {
                file = new MonitorFile(path);
            }
            else if (IsUpdated && Objects.Unwrap(given) is { } target)
            {
                kept = target;
                turn = TakeTurn(target);
            }

            Monitor = file?.Open(warn) ?? Monitors.From(given, command.SessionState).Copy();
            Rows = new MonitorRows(Monitor, path);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public CounterMonitor Monitor { get; }

    public MonitorRows Rows { get; }

    /// <summary>False under -WhatIf.</summary>
    public bool IsUpdated { get; }

    public bool IsSaveDue => Stopwatch.GetElapsedTime(savedAt) > pause;

    public void Save()
    {
        long began = Stopwatch.GetTimestamp();
        file?.Save(Monitor);
        if (kept is CounterMonitor original)
        {
            original.Adopt(Monitor.Copy());
        }
        else if (kept is PSObject bag)
        {
            UpdateRemains(bag);
        }

        savedAt = Stopwatch.GetTimestamp();
        TimeSpan inProportion = PausePerSave * Stopwatch.GetElapsedTime(began);
        pause = inProportion > ShortestPause ? inProportion : ShortestPause;
    }

    public void Dispose()
    {
        file?.Dispose();
        Interlocked.Exchange(ref turn, null)?.Release();
    }

    private static SemaphoreSlim TakeTurn(object monitor)
    {
        SemaphoreSlim turns = TurnsOnObjects.GetValue(monitor, _ => new SemaphoreSlim(1));
        return turns.Wait(FileLock.UsualPatience, Session.Current.Cancellation)
            ? turns
            : throw FileLock.Busy("the monitor");
    }

    /// <summary>What a job or CLIXML left of a monitor is only a bag of values, so those are set.</summary>
    private void UpdateRemains(PSObject bag)
    {
        foreach (PSPropertyInfo property in PSObject.AsPSObject(Monitor).Properties)
        {
            if (property.Name != nameof(Monitor.Model) && bag.Properties[property.Name] is { IsSettable: true } held)
            {
                held.Value = property.Value;
            }
        }
    }
}
