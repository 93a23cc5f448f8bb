namespace Slpg.Pca.Counts;

/// <summary>When a climb ends: after so many steps, at small gains, or when it cannot catch a rival.</summary>
/// <param name="MostSteps">The most steps on one set of variables.</param>
/// <param name="LeastGain">A step that gains less than this share of the variance is idle.</param>
/// <param name="Rival">The variance that the climb must beat to be of any use.</param>
internal readonly record struct Patience(int MostSteps, double LeastGain, double Rival = 0)
{
    /// <summary>The most working sets in turn: by default a guard against a support that drifts on and on.</summary>
    public int MostSets { get; init; } = 6;

    /// <summary>Until the support has settled. Whatever still moves after that is left to exchanges.</summary>
    public static Patience Settling => new(30, 2e-5);

    /// <summary>
    /// Long enough to tell which optimum a start is heading for, so that only the best are followed there.
    /// </summary>
    public static Patience Scouting => new(30, 8e-4) { MostSets = 2 };

    /// <summary>Polishing must tell supports apart that differ in one entry, so it goes on for smaller gains.</summary>
    public static Patience Polishing(double rival) => new(25, 1e-7, rival);
}
