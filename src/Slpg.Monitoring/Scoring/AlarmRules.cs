namespace Slpg.Monitoring.Scoring;

/// <summary>
/// The rules. Their numbers were fitted to labelled servers, with a third held out; docs/monitoring.md has the results.
/// A new rule is a row here and one on that page. Each rule has state, so it also needs a new version of the stored format.
/// </summary>
internal static class AlarmRules
{
    /// <summary>Counters jump from one row to the next.</summary>
    public static readonly AlarmRule Spike = new("Spike")
    {
        LevelMinutes = 30,
        RangeWeight = 0.04f,
        HourWeight = 2.5f,
        Cap = 10,
        UsualEvidence = -0.25,
        Gain = 0.37,
    };

    /// <summary>Counters leave their level for minutes or hours. The model is fitted to these deviations.</summary>
    public static readonly AlarmRule Shift = new("Shift")
    {
        RecentMinutes = 3,
        LevelMinutes = 320,
        DistanceMinutes = 3,
        RangeWeight = 0.003f,
        HourWeight = 2,
        DisagreementWeight = 7,
        Cap = 3.2f,
    };

    /// <summary>Counters stay a little off for hours.</summary>
    public static readonly AlarmRule Creep = new("Creep")
    {
        RecentMinutes = 60,
        LevelMinutes = 550,
        DistanceMinutes = 45,
        RangeWeight = 0.35f,
        HourWeight = 0.25f,
        DisagreementWeight = 7,
        Cap = 9,
        UsualEvidence = -0.1,
        Gain = 0.4,
    };

    /// <summary>Counters keep their level, but swing about it more than they did.</summary>
    public static readonly AlarmRule Unrest = new("Unrest")
    {
        LevelMinutes = 3.5,
        DistanceMinutes = 35,
        RangeWeight = 0.35f,
        HourWeight = 0.7f,
        Cap = 6.5f,
        UsualEvidence = -0.6,
        Gain = 1.9,
    };

    /// <summary>One counter goes far beyond its own bursts, which the other rules' caps would hide.</summary>
    public static readonly AlarmRule Extreme = new("Extreme")
    {
        LevelMinutes = 120,
        RangeWeight = 0.1f,
        HourWeight = 0.5f,
        PeakWeight = 1,
        DisagreementWeight = 7,
        Cap = 100,
        TakesLargest = true,
        UsualEvidence = -0.2,
    };

    public static readonly AlarmRule[] All = [Spike, Shift, Creep, Unrest, Extreme];

    public static int IndexOf(AlarmRule rule) => Array.FindIndex(All, other => ReferenceEquals(other, rule));
}
