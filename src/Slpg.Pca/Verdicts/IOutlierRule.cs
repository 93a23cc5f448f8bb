using Slpg.Pca.Measuring;

namespace Slpg.Pca.Verdicts;

/// <summary>One reason to call a row an outlier. A rule looks at the row that its projection last measured.</summary>
internal interface IOutlierRule
{
    /// <summary>Whether the row breaks the rule, or null if the rule cannot tell.</summary>
    bool? IsBroken();

    /// <summary>The variables that break it, the worst first, and at most so many.</summary>
    IEnumerable<Contribution> Blame(int most);
}
