using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// PenCPG (Xiao, Liu and Yuan, 2020): proximal gradient on the exact penalty for ℓ2,1, where the multiplier has a
/// closed form.
/// </summary>
internal sealed class PenCpg(Problem problem, Tall shape, double? beta) : PenaltyMethod(problem, beta)
{
    private readonly Subproblem subproblem = new(problem, shape);

    public override Move Step(Iterate at)
    {
        Tall gradient = PenalizedGradient(at, subproblem.ClosedForm(at));
        Tall direction = Steps.Direction(at, gradient, StepSize);
        StepSize = Steps.Iteration > 0 ? Steps.Alternating : 1 / (Problem.Scale + PenaltyWeight);

        Tall y = Along(at.X, -StepSize, direction);
        subproblem.Regularizer.Proximal(y, StepSize);
        ShrinkIntoBall(y);
        return Accept(Evaluate(y), StepSize);
    }

    /// <summary>
    /// The manifold attracts only if β exceeds the multiplier's largest eigenvalue, which the regulariser's part
    /// bounds here.
    /// </summary>
    protected override double DefaultBeta(Iterate start)
    {
        Matrix penaltyMultiplier = subproblem.ClosedForm(start) - start.SmoothMultiplier;
        return base.DefaultBeta(start) + Decompositions.Eigen(penaltyMultiplier).Values[0];
    }
}
