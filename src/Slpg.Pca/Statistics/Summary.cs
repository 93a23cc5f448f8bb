using Slpg.Models;

namespace Slpg.Pca.Statistics;

/// <summary>All that a covariance needs to know of its rows.</summary>
/// <param name="Mass">How much they amount to.</param>
/// <param name="Mean">Their weighted mean.</param>
/// <param name="Scatter">The weighted sum of (x − mean)(x − mean)ᵀ.</param>
internal sealed record Summary(Mass Mass, double[] Mean, Matrix Scatter)
{
    /// <summary>
    /// What an adjustment leaves of a variable is rounding if it is less than this share of what it takes.
    /// </summary>
    public const double AbsorbedShare = 1e-10;

    public bool IsWeighted { get; init; }

    /// <summary>What has been taken out of the scatter.</summary>
    public Adjustment? Adjustment { get; init; }

    /// <summary>The summary of the rows with an adjustment taken out, which must have been learnt from them.</summary>
    public Summary Without(Adjustment? adjustment)
    {
        if (adjustment is null)
        {
            return this;
        }

        Matrix slopes = adjustment.SlopeMatrix;
        Matrix explained = Mass.Total * (slopes.Transpose() * (adjustment.TermMatrix * slopes)).Symmetric();
        bool Varies(int i) => !(Scatter[i, i] - explained[i, i] <= AbsorbedShare * explained[i, i]);
        double Rest(int i, int j) => Varies(i) && Varies(j) ? Scatter[i, j] - explained[i, j] : 0;
        return this with { Scatter = Matrix.Create(Mean.Length, Mean.Length, Rest), Adjustment = adjustment };
    }
}
