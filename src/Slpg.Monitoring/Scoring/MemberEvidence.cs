namespace Slpg.Monitoring.Scoring;

/// <summary>What the current row shows of one member.</summary>
internal sealed class MemberEvidence(int rules)
{
    /// <summary>For each <see cref="Rule"/> that has a limit. It is positive.</summary>
    public double[] OfRules { get; } = new double[rules];

    /// <summary>The farthest counter's deviation, over the least that an alarm needs.</summary>
    public double Reach { get; set; }

    /// <summary>Whether it is that far from its peers.</summary>
    public bool IsUnlikePeers { get; set; }

    /// <summary>
    /// The time for which its worst counter has been stuck, over that which it takes. Zero if none is.
    /// </summary>
    public double Stuck { get; set; }
}
