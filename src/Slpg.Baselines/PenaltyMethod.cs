using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// The infeasible methods, which follow ∇f − XΛ + βX(XᵀX − I) with an explicit multiplier Λ and no line search.
/// </summary>
internal abstract class PenaltyMethod(Problem problem, double? chosenBeta) : Baseline(problem)
{
    /// <summary>β as a share of ‖∇f‖, as in the PenC authors' solver. PCAL's has no default, and gets this.</summary>
    private const double DefaultBetaShare = 0.1;

    /// <summary>K: the PenC penalty is exact on the ball ‖X‖ ≤ K√p, which must just contain the manifold.</summary>
    private const double BallRadius = 1.001;

    public override double? Beta => PenaltyWeight;

    /// <summary>β.</summary>
    protected double PenaltyWeight { get; private set; }

    protected SpectralSteps Steps { get; } = new(problem);

    protected double StepSize { get; set; }

    public override void Begin(Iterate start) => PenaltyWeight = chosenBeta ?? DefaultBeta(start);

    protected static void ShrinkIntoBall(Tall x)
    {
        double factor = Math.Min(1, BallRadius * Math.Sqrt(x.Columns) / Products.Norm(x));
        Products.Combine(factor, x, 0, x, x);
    }

    protected virtual double DefaultBeta(Iterate start) => DefaultBetaShare * Products.Norm(start.Gradient);

    protected Tall PenalizedGradient(Iterate at, Matrix multiplier)
    {
        Matrix penalty = PenaltyWeight * at.Gram.PlusIdentity(-1);
        Tall gradient = at.X.Like();
        Products.Multiply(at.X, penalty - multiplier, gradient, 1, at.Gradient);
        return gradient;
    }
}
