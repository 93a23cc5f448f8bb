namespace Slpg.Pca.Counts;

/// <summary>
/// How a start is brought down to a budget: it is first allowed <paramref name="Width"/> times the budget, and each
/// step multiplies the allowance by <paramref name="Rate"/>.
/// </summary>
internal readonly record struct Taper(double Width, double Rate)
{
    /// <summary>Slow enough for the loadings to adapt to each cut.</summary>
    private const double GentleRate = 0.7;

    /// <summary>For starts that are many, so that each must be cheap.</summary>
    private const double SteepRate = 0.5;

    /// <summary>For a point that is good already, and should lose no more than it must.</summary>
    private const double CreepingRate = 0.9;

    /// <summary>For a start that is as sparse as the budget already.</summary>
    public static Taper None => new(1, 1);

    /// <summary>From all the variables.</summary>
    public static Taper FromAll => Gentle(double.MaxValue);

    public static Taper Creeping(double width) => new(width, CreepingRate);

    public static Taper Gentle(double width) => new(width, GentleRate);

    public static Taper Steep(double width) => new(width, SteepRate);
}
