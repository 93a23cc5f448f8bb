using Slpg.Kernels;
using Slpg.Pca.Measuring;

namespace Slpg.Pca.Verdicts;

/// <summary>TSquared or Residual is beyond its limit. Without limits, the rule cannot tell.</summary>
internal sealed class BeyondLimitsRule(Projection projection, (double TSquared, double Residual)? limits) : IOutlierRule
{
    /// <summary>A variable is named if its contribution's root is more than this share of the largest.</summary>
    private const double LeastShareOfLargest = 0.5;

    private Contributions? contributions;

    /// <summary>Limits for the present row alone, which replace the usual ones.</summary>
    public (double TSquared, double Residual)? RowLimits { get; set; }

    public bool? IsBroken()
    {
        if ((RowLimits ?? limits) is not { } within)
        {
            return null;
        }

        // A statistic that has overflowed to NaN is not within its limit.
        bool isWithin = projection.TSquared <= within.TSquared && projection.Residual <= within.Residual;
        return !isWithin;
    }

    public IEnumerable<Contribution> Blame(int most)
    {
        contributions ??= new Contributions(projection, limits!.Value.TSquared, limits.Value.Residual);
        double[] roots = contributions.SignedRoots();
        int overflowed = Array.FindIndex(roots, root => !double.IsFinite(root));
        if (overflowed >= 0)
        {
            return [new Contribution(overflowed, Share: 1, projection.Row[overflowed])];
        }

        int[] ranked = Selection.Ranked(roots, most);
        double least = LeastShareOfLargest * Math.Abs(roots[ranked[0]]);
        return ranked
            .Where((variable, rank) => rank == 0 || Math.Abs(roots[variable]) > least)
            .Select(variable => contributions.Of(variable, roots[variable]));
    }
}
