using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;
using Slpg.Pca.Structures;

namespace Slpg.Monitoring.Training;

/// <summary>What a user asks of a monitor.</summary>
internal sealed record MonitorOptions
{
    public const double DefaultIncidentsPerWeek = 3;

    /// <summary>The budget of false incidents.</summary>
    public double IncidentsPerWeek { get; init; } = DefaultIncidentsPerWeek;

    /// <summary>Null for three, or as many as the counters allow.</summary>
    public int? Components { get; init; }

    /// <summary>Null for the default.</summary>
    public Sparsity? Sparsity { get; init; }

    /// <summary>The zone whose clock the load keeps, or null to go by the log.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>For a fleet or a log of events.</summary>
    public Gathering? Gathering { get; init; }

    public SettingsChange Settings { get; init; } = new();

    public Tuning Tuning { get; init; } = Tuning.Default;

    /// <summary>The most values that training holds, about 200 MB. Later rows are learned as they stream.</summary>
    public long MostValuesHeld { get; init; } = 25_000_000;
}
