using Slpg.Models;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Fitting;

/// <summary>Subsets of the rows as they were read, with any gaps.</summary>
internal sealed class ListedSubsets(PcaProblem whole, double[][] rows) : RowSubsets(whole, order: null)
{
    protected override long Numbers => (long)Variables.Length * (HasGaps ? Count : Variables.Length);

    private bool HasGaps => Whole.Covariance.Filled is not null;

    public override PcaProblem Problem(int[] chosen)
    {
        Scaling scaling = Whole.Covariance.Scaling;
        Design design = Design.Select(chosen);
        Covariance subset = HasGaps
            ? Covariances.ThroughGaps(Variables, Array.ConvertAll(chosen, Row), scaling, design)
            : Covariances.OfRows(Variables, chosen.Length, k => rows[chosen[k]], scaling, design);
        return Whole.For(subset, chosen);
    }

    protected override double[] Row(int index) => rows[index];
}
