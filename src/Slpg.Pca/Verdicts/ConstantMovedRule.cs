using Slpg.Pca.Measuring;

namespace Slpg.Pca.Verdicts;

/// <summary>A variable that never changed in training has no scale, so any change in it is unusual.</summary>
internal sealed class ConstantMovedRule(Projection projection, int[] constants, double[] center) : IOutlierRule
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

    public IEnumerable<int> Blame(int most) => constants.Where(HasMoved).OrderByDescending(Change).Take(most);

    private double Change(int variable) => Math.Abs(projection.Row[variable]);

    private bool HasMoved(int variable) => Change(variable) > RoundingShare * Math.Abs(center[variable]);
}
