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

    /// <summary>A lively counter stops moving.</summary>
    Standstill,
}
