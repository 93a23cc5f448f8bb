using Slpg.Storage.Schema;

namespace Slpg.Storage.Formats;

/// <summary>Turns a monitor into its stored types and back. Damage is a <see cref="FormatException"/>.</summary>
internal static class StoredMonitors
{
    public static MonitorV1 ToFile(CounterMonitor monitor) =>
        new()
        {
            IncidentsPerWeek = monitor.IncidentsPerWeek,
            LastTime = Invariant($"{monitor.LastTime:s}"),
            Model = Store.Model(monitor.Model),
            State = monitor.Save(),
        };

    public static CounterMonitor FromFile(MonitorV1 stored) =>
        CounterMonitor.Load(Restore.Model(stored.Model), stored.IncidentsPerWeek, stored.State);

    public static CounterMonitor FromObject(MonitorObjectV1 stored) =>
        CounterMonitor.Load(
            Restore.Model(stored.Model),
            stored.IncidentsPerWeek,
            Convert.FromBase64String(stored.State)
        );
}
