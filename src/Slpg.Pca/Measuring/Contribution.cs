namespace Slpg.Pca.Measuring;

/// <summary>What one variable has to do with a row's being an outlier.</summary>
/// <param name="Variable">Its place.</param>
/// <param name="Share">The share of the row's distance that would go if this variable alone were corrected.</param>
/// <param name="Deviation">How far it is above that corrected value.</param>
internal readonly record struct Contribution(int Variable, double Share, double Deviation);
