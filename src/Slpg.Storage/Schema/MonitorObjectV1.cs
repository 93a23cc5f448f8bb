namespace Slpg.Storage.Schema;

/// <summary>A <see cref="CounterMonitor"/> as CLIXML holds it.</summary>
internal sealed class MonitorObjectV1
{
    public required double IncidentsPerWeek { get; set; }

    public required ModelV1 Model { get; set; }

    public required string State { get; set; }
}
