using Slpg.Monitoring.Scoring;

namespace Slpg.Monitoring.Incidents;

/// <summary>How an incident stands.</summary>
internal enum IncidentStatus
{
    Open,

    /// <summary>The counters came back to what was expected.</summary>
    Recovered,

    /// <summary>They stayed where they went, and the monitor now expects them there.</summary>
    NewNormal,

    /// <summary>The log fell silent, so how it ended is not known.</summary>
    NoData,
}

/// <summary>A counter in an incident's worst row, in its own units.</summary>
/// <param name="Counter">Its place among the model's variables.</param>
/// <param name="Value">What it was.</param>
/// <param name="Expected">What it should have been.</param>
/// <param name="Margin">How far from that it usually keeps.</param>
internal sealed record Contributor(int Counter, double Value, double Expected, double Margin);

/// <summary>A run of alarms, as it stands when it opens or when it closes.</summary>
internal sealed record Incident
{
    /// <summary>Counts a monitor's incidents from 1. The reports of an opening and of its closing share it.</summary>
    public required long Id { get; init; }

    public required IncidentStatus Status { get; init; }

    public required RowTime Start { get; init; }

    /// <summary>The last row so far that was in alarm, or whose counters had still not come back.</summary>
    public required RowTime End { get; init; }

    /// <summary>The row so far whose counters strayed furthest, which the rule and the contributors describe.</summary>
    public required RowTime Peak { get; init; }

    /// <summary>The highest score so far, over the limit.</summary>
    public required double Severity { get; init; }

    public required AlarmRule Rule { get; init; }

    /// <summary>The component that moved, or −1 if the counters did not move as one of the model's groups.</summary>
    public required int Component { get; init; }

    public required Contributor[] Contributors { get; init; }
}
