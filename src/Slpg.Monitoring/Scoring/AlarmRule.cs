namespace Slpg.Monitoring.Scoring;

/// <summary>
/// One way in which a row can be strange. A rule compares each counter's recent value with its slower level, divides by
/// what is usual for that counter, and pools the counters into one distance.
/// </summary>
internal sealed record AlarmRule(string Name)
{
    /// <summary>The memory of the recent value. Zero takes the row alone.</summary>
    public double RecentMinutes { get; init; }

    /// <summary>The memory of the level, and so about how soon the rule takes a change as normal.</summary>
    public required double LevelMinutes { get; init; }

    /// <summary>The memory of the pooled distance.</summary>
    public double DistanceMinutes { get; init; }

    /// <summary>The share of a counter's whole variance that counts as noise, so that trifles raise no alarm.</summary>
    public required float RangeWeight { get; init; }

    /// <summary>How much the noise of this hour on other days adds.</summary>
    public float HourWeight { get; init; }

    /// <summary>How much the counter's usual largest deviation of a day adds.</summary>
    public float PeakWeight { get; init; }

    /// <summary>How much the disagreement between days about this time of day adds.</summary>
    public float DisagreementWeight { get; init; }

    /// <summary>The most that one counter's deviation counts for.</summary>
    public required float Cap { get; init; }

    /// <summary>Whether the distance is the one largest deviation, and not the distance under the model.</summary>
    public bool TakesLargest { get; init; }

    /// <summary>The rule's evidence at its median in training.</summary>
    public double UsualEvidence { get; init; }

    /// <summary>How much more it is at the rule's usual daily peak.</summary>
    public double Gain { get; init; } = 1;
}
