using Slpg.Storage.Schema;

namespace Slpg.Storage.Formats;

/// <summary>Turns a monitor into its stored types and back. Damage is a <see cref="FormatException"/>.</summary>
internal static class StoredMonitors
{
    /// <summary>.NET 8 writes no value of more than 125 MB.</summary>
    private const int MostBytesInValue = 100_000_000;

    public static MonitorV1 ToFile(CounterMonitor monitor) => ToFile(monitor, MostBytesInValue);

    public static MonitorV1 ToFile(CounterMonitor monitor, int mostBytesInValue)
    {
        byte[] state = monitor.Save();
        byte[][] parts = state.Length > mostBytesInValue ? [.. state.Chunk(mostBytesInValue)] : [state];
        return new MonitorV1
        {
            IncidentsPerWeek = monitor.IncidentsPerWeek,
            LastTime = Invariant($"{monitor.LastTime:s}"),
            Model = Store.Model(monitor.Model),
            State = parts[0],
            MoreState = parts.Length > 1 ? parts[1..] : null,
        };
    }

    public static CounterMonitor FromFile(MonitorV1 stored)
    {
        byte[] state = stored.MoreState is null ? stored.State : Join([stored.State, .. stored.MoreState]);
        return CounterMonitor.Load(Restore.Model(stored.Model), stored.IncidentsPerWeek, state);
    }

    public static CounterMonitor FromObject(MonitorObjectV1 stored) =>
        CounterMonitor.Load(
            Restore.Model(stored.Model),
            stored.IncidentsPerWeek,
            Convert.FromBase64String(stored.State)
        );

    private static byte[] Join(byte[][] parts)
    {
        byte[] whole = new byte[parts.Sum(part => part.Length)];
        int start = 0;
        foreach (byte[] part in parts)
        {
            part.CopyTo(whole, start);
            start += part.Length;
        }

        return whole;
    }
}
