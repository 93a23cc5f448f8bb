namespace Slpg.Monitoring.Scoring;

/// <summary>The ways in which a row can be strange. Those before <see cref="Standstill"/> share the budget.</summary>
internal enum Rule
{
    /// <summary>Counters jump, or swing more than they did.</summary>
    Spike,

    /// <summary>Counters leave their level.</summary>
    Shift,

    /// <summary>One counter goes far beyond its own bursts, which pooling would hide among many.</summary>
    Extreme,

    /// <summary>A member of a fleet does not do as the others do.</summary>
    Peers,

    /// <summary>A lively counter stops moving.</summary>
    Standstill,

    /// <summary>A member of a fleet sends no rows.</summary>
    Silence,

    /// <summary>A counter's trend leads to its ceiling.</summary>
    Ceiling,

    /// <summary>Counters have come to a new level too gently for an alarm.</summary>
    Drift,
}
