using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// OptM (Wen and Yin, 2013): a search along the Cayley curve, with alternating Barzilai-Borwein steps and the
/// non-monotone rule of Zhang and Hager (2004).
/// </summary>
internal sealed class OptM(Problem problem) : Baseline(problem)
{
    // The defaults of the authors' solver. The first step is in units of 1/L.
    private const double FirstStep = 1e-3;
    private const double Shrinkage = 0.1;
    private const double Memory = 0.85;
    private const int MostTrials = 5;

    private readonly SpectralSteps steps = new(problem);
    private double stepSize = FirstStep / problem.Scale;

    // The fading average of the objective that a step must improve on, and the sum of its weights.
    private double averageValue;
    private double totalWeight;

    public override Move Step(Iterate at)
    {
        double pastWeight = Memory * totalWeight;
        totalWeight = pastWeight + 1;
        averageValue = ((pastWeight * averageValue) + at.Value) / totalWeight;

        Tall direction = steps.Direction(at, CanonicalGradient(at), stepSize);
        if (steps.Iteration > 0)
        {
            stepSize = steps.Alternating;
        }

        var curve = new CayleyCurve(at, direction);
        double slope = Products.Dot(at.Gradient, direction);
        for (int trial = 1; ; trial++)
        {
            Iterate next = Evaluate(curve.At(stepSize));
            double acceptable = averageValue - (SufficientDecrease * stepSize * slope) + at.Noise;
            if (next.Value <= acceptable || trial == MostTrials)
            {
                return Accept(next, stepSize) with { InnerIterations = trial };
            }

            stepSize *= Shrinkage;
        }
    }

    /// <summary>∇f − X∇fᵀX.</summary>
    private static Tall CanonicalGradient(Iterate at)
    {
        Tall gradient = at.X.Like();
        Products.Multiply(at.X, -Products.Gram(at.Gradient, at.X), gradient, 1, at.Gradient);
        return gradient;
    }
}
