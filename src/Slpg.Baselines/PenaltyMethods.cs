using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>The infeasible methods, which follow ∇f − XΛ + βX(XᵀX − I) with an explicit multiplier Λ and no line search.</summary>
internal abstract class PenaltyMethod(Problem problem, double? beta) : Baseline(problem)
{
    protected SpectralSteps Steps { get; } = new(problem);

    protected double StepSize { get; set; }

    protected override Iterate Begin(Iterate start)
    {
        Beta = beta ?? DefaultBeta(start);
        return start;
    }

    /// <summary>The default of the PenC authors' solver. PCAL's has none, and gets the same.</summary>
    protected virtual double DefaultBeta(Iterate start) => 0.1 * Products.Norm(start.Gradient);

    protected Tall PenalizedGradient(Iterate at, Matrix multiplier)
    {
        Tall gradient = at.X.Like();
        Products.Multiply(at.X, (Beta!.Value * at.Gram.PlusIdentity(-1)) - multiplier, gradient, 1, at.Gradient);
        return gradient;
    }

    /// <summary>Projects onto the ball ‖X‖ ≤ K√p, the compact set on which the PenC penalty is exact.</summary>
    protected static Tall IntoBall(Tall x, double radius)
    {
        Products.Combine(Math.Min(1, radius * Math.Sqrt(x.Columns) / Products.Norm(x)), x, 0, x, x);
        return x;
    }
}

/// <summary>PCAL (Gao, Liu and Yuan, 2019): a multiplier with a diagonal correction, alternating steps, and columns scaled to unit length.</summary>
internal sealed class Pcal(Problem problem, double? beta) : PenaltyMethod(problem, beta)
{
    protected override Move Step(Iterate at)
    {
        int p = at.X.Columns;
        Tall gradient = PenalizedGradient(at, at.SmoothMultiplier);
        Matrix radial = Products.Gram(at.X, gradient);
        Products.Multiply(at.X, Matrix.Create(p, p, (i, j) => i == j ? -radial[j, j] : 0), gradient, 1);
        Tall direction = Steps.Direction(at, gradient, StepSize);
        StepSize =
            Steps.Iteration > 0
                ? Steps.Alternating
                : Math.Clamp(0.01 * Products.Norm(direction) / Problem.Scale, 0.1, 1) / Problem.Scale;
        Tall y = Along(at.X, -StepSize, direction);
        Matrix lengths = Products.Gram(y);
        return Move.Accept(
            Evaluate(y.Times(Matrix.Create(p, p, (i, j) => i == j ? 1 / Math.Sqrt(lengths[j, j]) : 0))),
            StepSize
        );
    }
}

/// <summary>PenCF (Xiao, Liu and Yuan, 2020): approximate projected gradient on the exact penalty, with the short step.</summary>
internal sealed class PenCf(Problem problem, double? beta) : PenaltyMethod(problem, beta)
{
    private const int CautiousSteps = 3;

    protected override Move Step(Iterate at)
    {
        Tall gradient = PenalizedGradient(at, at.SmoothMultiplier),
            direction = Steps.Direction(at, gradient, StepSize);
        StepSize =
            Steps.Iteration >= CautiousSteps ? Steps.Short
            : Steps.Iteration > 0 ? StepSize
            : 0.01 / (Products.Norm(at.Gradient) + Products.Norm(gradient));
        Tall y = Along(at.X, -StepSize, direction);

        // The authors' own solver pulls a point back when it strays far, by a step that is stable at any distance.
        Matrix gram = Products.Gram(y);
        double violation = gram.PlusIdentity(-1).Norm();
        y = violation is > 0.1 and < 1e100
            ? y.Times(
                violation < 0.5
                    ? (-0.5 * gram).PlusIdentity(1.5)
                    : gram.PlusIdentity(1).Solve(2 * Matrix.Identity(y.Columns))
            )
            : y;
        return Move.Accept(Evaluate(IntoBall(y, 1.001)), StepSize);
    }
}

/// <summary>PenCPG (Xiao, Liu and Yuan, 2020): proximal gradient on the exact penalty for ℓ2,1, where the multiplier has a closed form.</summary>
internal sealed class PenCpg(Problem problem, Tall shape, double? beta) : PenaltyMethod(problem, beta)
{
    private readonly Subproblem formula = new(problem.Regularizer!, shape, 1 / problem.Scale);

    // The manifold attracts only if β exceeds the multiplier's largest eigenvalue, which the regulariser's part bounds here.
    protected override double DefaultBeta(Iterate start) =>
        base.DefaultBeta(start) + Decompositions.Eigen(formula.ClosedForm(start) - start.SmoothMultiplier).Values[0];

    protected override Move Step(Iterate at)
    {
        Tall direction = Steps.Direction(at, PenalizedGradient(at, formula.ClosedForm(at)), StepSize);
        StepSize = Steps.Iteration > 0 ? Steps.Alternating : 1 / (Problem.Scale + Beta!.Value);
        Tall y = Along(at.X, -StepSize, direction);
        Problem.Regularizer!.Pass(y, 4 * y.Columns, [], (block, _) => Problem.Regularizer.Proximal(y, StepSize, block));
        return Move.Accept(Evaluate(IntoBall(y, 1.001)), StepSize);
    }
}
