namespace Slpg.Pca.Problems;

/// <summary>The parts of a fit to a count, as its trace names them.</summary>
internal static class Phases
{
    /// <summary>The number of entries kept is coming down to the count.</summary>
    public const string Shrink = "Shrink";

    /// <summary>Ascent at the count, in which the support is free to move.</summary>
    public const string Climb = "Climb";

    /// <summary>Ascent after single variables were swapped in and out.</summary>
    public const string Exchange = "Exchange";

    /// <summary>Ascent after components were drawn afresh or mixed from other candidates.</summary>
    public const string Redraw = "Redraw";

    /// <summary>Ascent at a smaller or a larger count, and then at the real one again.</summary>
    public const string Detour = "Detour";

    /// <summary>SLPG on the support that was chosen.</summary>
    public const string Refit = "Refit";
}
