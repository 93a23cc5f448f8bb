namespace Slpg.Monitoring.Scoring;

/// <summary>
/// The rules. Their numbers were fitted to labelled servers, as docs/monitoring.md tells. A new rule is a row here and
/// one on that page. Each rule has state, so after a release it also needs a new version of the stored format.
/// </summary>
internal static class AlarmRules
{
    /// <summary>Counters jump from one row to the next.</summary>
    public static readonly AlarmRule Spike = new("Spike")
    {
        LevelMinutes = 45,
        RangeWeight = 0.03f,
        HourWeight = 1.3f,
        Cap = 12,
        UsualEvidence = -0.25,
        Gain = 0.55,
    };

    /// <summary>Counters leave their level for minutes or hours. The model is fitted to these deviations.</summary>
    public static readonly AlarmRule Shift = new("Shift")
    {
        RecentMinutes = 3,
        LevelMinutes = 320,
        DistanceMinutes = 3,
        RangeWeight = 0.003f,
        HourWeight = 1.7f,
        DisagreementWeight = 4,
        Cap = 3.7f,
    };

    /// <summary>Counters stay a little off for hours or days.</summary>
    public static readonly AlarmRule Creep = new("Creep")
    {
        RecentMinutes = 30,
        LevelMinutes = 3 * 24 * 60,
        DistanceMinutes = 45,
        RangeWeight = 0.6f,
        HourWeight = 0.6f,
        DisagreementWeight = 4,
        Cap = 9,
        UsualEvidence = 0.05,
        Gain = 0.4,
    };

    /// <summary>Counters keep their level, but swing about it more than they did.</summary>
    public static readonly AlarmRule Unrest = new("Unrest")
    {
        LevelMinutes = 3.5,
        DistanceMinutes = 35,
        RangeWeight = 0.4f,
        HourWeight = 0.4f,
        Cap = 6,
        UsualEvidence = -0.8,
        Gain = 2,
    };

    /// <summary>One counter goes far beyond its own bursts, which the other rules' caps would hide.</summary>
    public static readonly AlarmRule Extreme = new("Extreme")
    {
        RecentMinutes = 5,
        LevelMinutes = 120,
        RangeWeight = 0.2f,
        HourWeight = 0.5f,
        PeakWeight = 2,
        DisagreementWeight = 4,
        Cap = 100,
        TakesLargest = true,
        UsualEvidence = -0.15,
    };

    public static readonly AlarmRule[] All = [Spike, Shift, Creep, Unrest, Extreme];

    public static int IndexOf(AlarmRule rule) => Array.FindIndex(All, other => ReferenceEquals(other, rule));
}
