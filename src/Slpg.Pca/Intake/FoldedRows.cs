using Slpg.Models;
using Slpg.Pca.Preparing;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Intake;

/// <summary>What is kept of tall data as it streams by, in memory that does not grow.</summary>
/// <param name="width">The number of variables.</param>
/// <param name="fills">Whether gaps count as their variable's mean.</param>
/// <param name="covariates">The columns to adjust for.</param>
internal sealed class FoldedRows(int width, bool fills, string[] covariates)
{
    private readonly GappyMoments moments = new(width, fills);
    private readonly RowSample sample = new(width);
    private readonly TermSums? terms = covariates.Length > 0 ? new(covariates, width) : null;

    public void Add(double[] values, RowDesign design)
    {
        moments.Add(values, design.Weight);
        sample.Add(values, design);
        terms?.Add(values, design);
    }

    /// <summary>The covariance of the <paramref name="used"/> variables, which have these names.</summary>
    public Covariance Finish(int[] used, string[] names, Scaling scaling, bool isWeighted)
    {
        Summary summary = moments.Finish(used).Without(terms?.Finish(used));
        Covariance result = Covariances.OfSummary(names, summary with { IsWeighted = isWeighted }, scaling);
        sample.GiveTo(result, used);
        return result;
    }
}
