using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// ManPG-Ada (Chen, Ma, So and Zhang, 2020): the step starts at 1/L, grows when it needs no backtracking, and
/// otherwise shrinks.
/// </summary>
internal sealed class ManPgAda(Problem problem, Tall shape) : ManPg(problem, shape)
{
    /// <summary>The authors' factor.</summary>
    private const double Growth = 1.01;

    private double stepSize = problem.UnitStep;

    public override Move? Step(Iterate at)
    {
        Descent? descent = Backtrack(at, Direction(at, stepSize), rate: 1 / (2 * stepSize));
        if (descent is null)
        {
            return null;
        }

        descent.Point.Differentiate();
        Move move = Report(descent.Point, descent.Length * stepSize);
        bool tookFullStep = descent.Length == 1;
        stepSize = tookFullStep ? Growth * stepSize : Math.Max(Problem.UnitStep, stepSize / Growth);
        return move;
    }
}
