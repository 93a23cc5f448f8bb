namespace Slpg.Monitoring.State;

/// <summary>
/// Every number of the monitor that was chosen on labelled servers, and the parts that can be switched off. The
/// benchmark's MonitorParts section shows what each earns. Saved state rests on them, so a change needs a new version
/// of the sections that it touches.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>The memory of the level that a spike leaves.</summary>
    public float SpikeMinutes { get; init; } = 4;

    /// <summary>The memory of the level that a shift leaves.</summary>
    public float ShiftMinutes { get; init; } = 120;

    /// <summary>How long that level waits for a counter that is odd, before it follows.</summary>
    public float HoldMinutes { get; init; } = 300;

    /// <summary>The deviation, in spreads, from which a value is odd.</summary>
    public float OddDeviation { get; init; } = 3;

    /// <summary>No budget buys an alarm unless some counter is so many spreads out.</summary>
    public float LeastDeviation { get; init; } = 5.25f;

    /// <summary>The share of a day's variance that counts as noise, so that trifles raise nothing.</summary>
    public float RangeShare { get; init; } = 0.02f;

    /// <summary>The share of the largest square that these hours usually bring, as a regular job does.</summary>
    public float HourShare { get; init; } = 0.2f;

    /// <summary>The share of the second worst day's noise, for a counter that bursts now and then.</summary>
    public float BurstShare { get; init; } = 0.03f;

    /// <summary>Bursts add at most so many times its usual variance, unless the counter is flat on most days.</summary>
    public float MostWidening { get; init; } = 20;

    /// <summary>The most that one counter's square counts for, so that several together count for more.</summary>
    public float Saturation { get; init; } = 70;

    /// <summary>The memory of the counters' pooled squares.</summary>
    public float EvidenceMinutes { get; init; } = 15;

    /// <summary>How many times its own bursts one counter must reach, to be an alarm by that alone.</summary>
    public float LeastExtreme { get; init; } = 1.5f;

    /// <summary>That rule's share of the budget, beside each other rule's.</summary>
    public float ExtremeShare { get; init; } = 0.5f;

    /// <summary>
    /// A day that is so many times over the limit had a real incident, and does not spend the budget.
    /// </summary>
    public float SureSeverity { get; init; } = 2.5f;

    /// <summary>Whether the days of the week may differ.</summary>
    public bool KnowsWeek { get; init; } = true;

    /// <summary>Whether a value at its rhythm is ordinary, wherever the level has gone.</summary>
    public bool ForgivesReturn { get; init; } = true;

    /// <summary>Whether a lively counter that stops moving is an alarm.</summary>
    public bool FindsStandstill { get; init; } = true;
}
