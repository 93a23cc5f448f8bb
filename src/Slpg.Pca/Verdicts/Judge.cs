using Slpg.Pca.Measuring;

namespace Slpg.Pca.Verdicts;

/// <summary>Says whether the row that a projection last measured is an outlier, and which variables to blame.</summary>
internal sealed class Judge(
    Projection projection,
    (double TSquared, double Residual)? limits,
    int[] constants,
    double[] center
)
{
    /// <summary>As many names from one rule as a reader takes in at a glance.</summary>
    private const int MostBlamed = 5;

    // The variables that an earlier rule blames are named first.
    private readonly IOutlierRule[] rules =
    [
        new ConstantMovedRule(projection, constants, center),
        new BeyondLimitsRule(projection, limits),
    ];

    /// <summary>True if any rule is broken. Otherwise null if some rule cannot tell.</summary>
    public bool? IsOutlier()
    {
        bool? isOutlier = false;
        foreach (IOutlierRule rule in rules)
        {
            isOutlier |= rule.IsBroken();
        }

        return isOutlier;
    }

    public IEnumerable<int> Blame() =>
        rules.Where(rule => rule.IsBroken() == true).SelectMany(rule => rule.Blame(MostBlamed)).Distinct();
}
