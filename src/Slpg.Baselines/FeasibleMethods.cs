using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>OptM (Wen and Yin, 2013): a search along the Cayley curve, with alternating steps and Zhang and Hager's non-monotone rule.</summary>
internal sealed class OptM(Problem problem) : Baseline(problem)
{
    private const double SufficientDecrease = 1e-4;
    private const double Contraction = 0.1;
    private const double Memory = 0.85;
    private const int MostTrials = 5;
    private readonly SpectralSteps steps = new(problem);
    private double stepSize = 1e-3 / problem.Scale;
    private double reference;
    private double weight;

    protected override Move Step(Iterate at)
    {
        (reference, weight) = (
            ((Memory * weight * reference) + at.Value) / ((Memory * weight) + 1),
            (Memory * weight) + 1
        );
        Tall x = at.X,
            gradient = x.Like();
        Products.Multiply(x, -Products.Gram(at.Gradient, x), gradient, 1, at.Gradient);
        Tall direction = steps.Direction(at, gradient, stepSize),
            d = x.Like();
        stepSize = steps.Iteration > 0 ? steps.Alternating : stepSize;

        // W = DXᵀ − XDᵀ has WX = direction. With U = [D, X] and V = [X, −D], the curve is X − τU(I + τVᵀU/2)⁻¹VᵀX.
        int p = x.Columns;
        Products.Multiply(x, -0.5 * Products.Gram(x, direction), d, 1, direction);
        Matrix xd = Products.Gram(x, d),
            dd = Products.Gram(d);
        Matrix vu = Matrix.Create(2 * p, 2 * p, (i, j) =>
            i < p ? (j < p ? xd[i, j] : at.Gram[i, j - p]) : -(j < p ? dd[i - p, j] : xd[j - p, i - p])
        );
        Matrix vx = Matrix.Create(2 * p, p, (i, j) => vu[i, p + j]);
        double slope = Products.Dot(at.Gradient, direction);
        for (int trial = 1; ; trial++, stepSize *= Contraction)
        {
            Matrix solved = -stepSize * (stepSize / 2 * vu).PlusIdentity(1).Solve(vx);
            Tall y = x.Times(Matrix.From(p, p, solved.Data.AsSpan(p * p)).PlusIdentity(1));
            Products.Multiply(d, Matrix.From(p, p, solved.Data), y, 1);
            Iterate next = Evaluate(Orthonormal.Violation(y) > 1e-13 ? Orthonormal.Complete(y) : y);
            if (next.Value <= reference - (SufficientDecrease * stepSize * slope) + at.Noise || trial == MostTrials)
            {
                return Move.Accept(next, stepSize) with { InnerIterations = trial };
            }
        }
    }
}

/// <summary>Riemannian gradient descent with the QR retraction, Barzilai-Borwein trial steps, and a non-monotone Armijo search.</summary>
internal sealed class ManOptQr(Problem problem) : Baseline(problem)
{
    private const double SufficientDecrease = 1e-4;
    private const int Window = 10;
    private const int MostTrials = 25;
    private readonly SpectralSteps steps = new(problem);
    private readonly List<double> values = [];
    private double stepSize;

    protected override Move? Step(Iterate at)
    {
        values.Add(at.Value);
        Tall gradient = at.X.Like();
        at.ProjectGradient(gradient);
        Tall direction = steps.Direction(at, gradient, stepSize);
        stepSize = steps.Iteration > 0 ? steps.Long : 1 / Products.Norm(direction);
        double slope = Products.Dot(gradient, direction),
            reference = values.TakeLast(Window).Max();
        for (int trial = 1; trial <= MostTrials; trial++, stepSize /= 2)
        {
            Iterate next = Evaluate(Orthonormal.Complete(Along(at.X, -stepSize, direction)));
            if (next.Value <= reference - (SufficientDecrease * stepSize * slope) + at.Noise)
            {
                return Move.Accept(next, stepSize) with { InnerIterations = trial };
            }
        }

        return null;
    }
}
