using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// PenCF (Xiao, Liu and Yuan, 2020): approximate projected gradient on the exact penalty, with the short
/// Barzilai-Borwein step.
/// </summary>
internal sealed class PenCf(Problem problem, double? beta) : PenaltyMethod(problem, beta)
{
    // There is no line search, so the first few steps move by about this much while the curvature is learnt.
    private const int CautiousSteps = 3;
    private const double CautiousMove = 0.01;

    /// <summary>The authors' own solver pulls a point back when it strays further than this.</summary>
    private const double StrayViolation = 0.1;

    /// <summary>From here on the normal step may overshoot, and one that is stable anywhere takes over.</summary>
    private const double FarViolation = 0.5;

    /// <summary>Beyond this, the solve for that step could overflow.</summary>
    private const double OverflowingViolation = 1e100;

    public override Move Step(Iterate at)
    {
        Tall gradient = PenalizedGradient(at, at.SmoothMultiplier);
        Tall direction = Steps.Direction(at, gradient, StepSize);
        if (Steps.Iteration == 0)
        {
            StepSize = CautiousMove / (Products.Norm(at.Gradient) + Products.Norm(gradient));
        }
        else if (Steps.Iteration >= CautiousSteps)
        {
            StepSize = Steps.Short;
        }

        Tall y = PullBackIfAstray(Along(at.X, -StepSize, direction));
        ShrinkIntoBall(y);
        return Accept(Evaluate(y), StepSize);
    }

    private static Tall PullBackIfAstray(Tall y)
    {
        Matrix gram = Products.Gram(y);
        double violation = Orthonormal.GramViolation(gram);
        if (!(violation > StrayViolation && violation < OverflowingViolation))
        {
            return y;
        }

        if (violation < FarViolation)
        {
            return y.Times(NormalStep.SingleFactor(gram));
        }

        // 2(YᵀY + I)⁻¹ leaves no singular value above 1.
        return y.Times(gram.PlusIdentity(1).Solve(2 * Matrix.Identity(y.Columns)));
    }
}
