using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// Riemannian gradient descent with the QR retraction, Barzilai-Borwein trial steps, and a non-monotone Armijo search.
/// </summary>
internal sealed class ManOptQr(Problem problem) : Baseline(problem)
{
    /// <summary>How many recent objective values a step may be compared with: the same as for SLPG.</summary>
    private const int Window = 10;

    /// <summary>By then the step has shrunk by seven orders of magnitude.</summary>
    private const int MostTrials = 25;

    private readonly SpectralSteps steps = new(problem);
    private readonly List<double> values = [];
    private double stepSize;

    public override Move? Step(Iterate at)
    {
        values.Add(at.Value);
        double worstRecentValue = values.TakeLast(Window).Max();

        Tall gradient = at.X.Like();
        at.ProjectGradient(gradient);
        Tall direction = steps.Direction(at, gradient, stepSize);
        stepSize = steps.Iteration > 0 ? steps.Long : 1 / Products.Norm(direction);

        double slope = Products.Dot(gradient, direction);
        for (int trial = 1; trial <= MostTrials; trial++)
        {
            Tall retracted = Orthonormal.Complete(Along(at.X, -stepSize, direction));
            Iterate next = Evaluate(retracted);
            if (next.Value <= worstRecentValue - (SufficientDecrease * stepSize * slope) + at.Noise)
            {
                return Accept(next, stepSize) with { InnerIterations = trial };
            }

            stepSize /= 2;
        }

        return null;
    }
}
