namespace Slpg.Pca.Measuring;

/// <summary>How much of each statistic a row with gaps still shows, as shares of a whole row's.</summary>
/// <param name="TSquaredMean">The share of TSquared's mean.</param>
/// <param name="TSquaredVariance">The share of its variance.</param>
/// <param name="ResidualMean">The share of Residual's mean.</param>
/// <param name="ResidualVariance">The share of its variance, if the variables' residuals were independent.</param>
internal readonly record struct Coverage(
    double TSquaredMean,
    double TSquaredVariance,
    double ResidualMean,
    double ResidualVariance
);
