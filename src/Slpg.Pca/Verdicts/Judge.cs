using Slpg.Pca.Measuring;

namespace Slpg.Pca.Verdicts;

/// <summary>Says whether the row that a projection last measured is an outlier, and which variables to blame.</summary>
internal sealed class Judge
{
    /// <summary>As many names from one rule as a reader takes in at a glance.</summary>
    private const int MostBlamed = 5;

    private readonly BeyondLimitsRule beyondLimits;

    // The variables that an earlier rule blames are named first.
    private readonly IOutlierRule[] rules;

    public Judge(Projection projection, (double TSquared, double Residual)? limits, int[] constants, double[] sizes)
    {
        beyondLimits = new BeyondLimitsRule(projection, limits);
        rules = [new ConstantMovedRule(projection, constants, sizes), beyondLimits];
    }

    /// <summary>True if any rule is broken. Otherwise null if some rule cannot tell.</summary>
    /// <param name="rowLimits">The limits for this row, which are lower than the usual ones if it has gaps.</param>
    public bool? IsOutlier((double TSquared, double Residual)? rowLimits)
    {
        beyondLimits.RowLimits = rowLimits;
        bool? isOutlier = false;
        foreach (IOutlierRule rule in rules)
        {
            isOutlier |= rule.IsBroken();
        }

        return isOutlier;
    }

    public IEnumerable<Contribution> Blame() =>
        rules
            .Where(rule => rule.IsBroken() == true)
            .SelectMany(rule => rule.Blame(MostBlamed))
            .DistinctBy(contribution => contribution.Variable);
}
