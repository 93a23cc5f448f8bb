using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Baselines;

/// <summary>
/// PCAL (Gao, Liu and Yuan, 2019): a multiplier with a diagonal correction, alternating Barzilai-Borwein steps, and
/// columns scaled to unit length.
/// </summary>
internal sealed class Pcal(Problem problem, double? beta) : PenaltyMethod(problem, beta)
{
    // No curvature is known for the first step, so it is a share of the direction's size, within bounds (all in 1/L).
    private const double FirstStepShare = 0.01;
    private const double ShortestFirstStep = 0.1;
    private const double LongestFirstStep = 1;

    public override Move Step(Iterate at)
    {
        Tall gradient = PenalizedGradient(at, at.SmoothMultiplier);

        // The diagonal correction takes from each column of the gradient its part along that column of X.
        Matrix radialParts = MapDiagonal(Products.Gram(at.X, gradient), part => -part);
        Products.Multiply(at.X, radialParts, gradient, 1);

        Tall direction = Steps.Direction(at, gradient, StepSize);
        StepSize = Steps.Iteration > 0 ? Steps.Alternating : FirstStep(direction);
        Tall y = Along(at.X, -StepSize, direction);

        Matrix inverseLengths = MapDiagonal(Products.Gram(y), square => 1 / Math.Sqrt(square));
        return Accept(Evaluate(y.Times(inverseLengths)), StepSize);
    }

    private static Matrix MapDiagonal(Matrix square, Func<double, double> map) =>
        Matrix.Create(square.Rows, square.Rows, (i, j) => i == j ? map(square[j, j]) : 0);

    private double FirstStep(Tall direction)
    {
        double relativeStep = FirstStepShare * Products.Norm(direction) / Problem.Scale;
        return Math.Clamp(relativeStep, ShortestFirstStep, LongestFirstStep) / Problem.Scale;
    }
}
