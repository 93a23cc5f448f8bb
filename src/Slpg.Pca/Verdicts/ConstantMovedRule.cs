using Slpg.Pca.Measuring;

namespace Slpg.Pca.Verdicts;

/// <summary>A variable that never changed in training has no scale, so any change in it is unusual.</summary>
/// <param name="projection">What measures the rows.</param>
/// <param name="constants">The variables that never changed.</param>
/// <param name="sizes">For every variable, the size of the numbers whose rounding can show in it.</param>
internal sealed class ConstantMovedRule(Projection projection, int[] constants, double[] sizes) : IOutlierRule
{
    /// <summary>A smaller relative change can come from writing the number as text and reading it again.</summary>
    private const double RoundingShare = 1e-12;

    public bool? IsBroken()
    {
        foreach (int variable in constants)
        {
            if (HasMoved(variable))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Each is enough to make an outlier by itself.</summary>
    public IEnumerable<Contribution> Blame(int most) =>
        constants
            .Where(HasMoved)
            .OrderByDescending(Change)
            .Take(most)
            .Select(variable => new Contribution(variable, Share: 1, projection.Row[variable]));

    private double Change(int variable) => Math.Abs(projection.Row[variable]);

    private bool HasMoved(int variable) => Change(variable) > RoundingShare * sizes[variable];
}
