namespace Slpg.Pca.Training;

/// <summary>How one level's fit did on one fold's held-out rows.</summary>
/// <param name="Share">The share of their variance that it explains, or NaN if time ran out.</param>
/// <param name="Excess">How far the scores' squares exceed what uncorrelated variables would give.</param>
/// <param name="ExcessVariance">The variance that the excess would have if the variables were independent.</param>
internal readonly record struct FoldScore(double Share, double Excess, double ExcessVariance)
{
    public static FoldScore Unfinished => new(double.NaN, 0, 0) { Rebuilt = double.NaN };

    /// <summary>The share of their variance that the training rows' regression on the scores gives back.</summary>
    public double Rebuilt { get; init; }
}
