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

/// <summary>Why an incident is reported.</summary>
internal enum IncidentEvent
{
    Opened,

    /// <summary>Other counters have come to lead, or alarms have begun again and are twice as bad.</summary>
    Changed,

    Closed,
}

/// <summary>A counter in an incident's worst row, in its own units.</summary>
/// <param name="Counter">Its place in the roster.</param>
/// <param name="Value">What it was.</param>
/// <param name="Expected">What it should have been.</param>
/// <param name="Margin">How far from that it usually keeps.</param>
/// <param name="IsStuck">Whether it has stopped moving.</param>
internal sealed record Contributor(int Counter, double Value, double Expected, double Margin, bool IsStuck = false)
{
    /// <summary>Stands in for the margin of a constant counter, which is zero.</summary>
    private const double LeastMargin = 1e-9;

    /// <summary>How far it is from what was expected, in margins.</summary>
    public double Strayed => Math.Abs(Value - Expected) / Math.Max(Margin, LeastMargin);
}

/// <summary>A run of alarms, as it stands when it opens, changes or closes.</summary>
internal sealed record Incident
{
    /// <summary>Counts a monitor's incidents from 1. All the reports of one share it.</summary>
    public required long Id { get; init; }

    public required IncidentStatus Status { get; init; }

    public IncidentEvent Event { get; init; }

    public required RowTime Start { get; init; }

    /// <summary>The last row so far that was in alarm, or whose counters had still not come back.</summary>
    public required RowTime End { get; init; }

    /// <summary>The row so far whose counters strayed furthest, which the rule and the contributors describe.</summary>
    public required RowTime Peak { get; init; }

    /// <summary>The highest score so far, over the limit.</summary>
    public required double Severity { get; init; }

    /// <summary>Its name, which may be that of an earlier release's rule.</summary>
    public required string Rule { get; init; }

    /// <summary>The component that moved, or −1 if the counters did not move as one of the model's groups.</summary>
    public required int Component { get; init; }

    public required Contributor[] Contributors { get; init; }

    /// <summary>The members that have been involved.</summary>
    public int[] Group { get; init; } = [];

    /// <summary>When a counter will reach its ceiling, which is then what its contributor has as expected.</summary>
    public RowTime? Due { get; init; }

    /// <summary>Whether someone has said that its lasting change was meant.</summary>
    public bool IsAccepted { get; init; }

    public bool IsOpen => Status == IncidentStatus.Open;

    public bool IsUnaccepted => Status == IncidentStatus.NewNormal && !IsAccepted;

    public bool IsOf(Scoring.Rule rule) => Rule == rule.ToString();

    public Incident Closed(IncidentStatus status) => this with { Status = status, Event = IncidentEvent.Closed };
}
