using Slpg.Custom;
using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg;

/// <summary>How well a gradient agrees with finite differences of its objective.</summary>
public sealed record GradientCheck
{
    private const int Directions = 6;
    private static readonly double[] Lengths = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6];

    public bool Passed { get; internal init; }

    /// <summary>The disagreement of the directional derivatives, relative to their size.</summary>
    public double RelativeError { get; internal init; }

    public string Message { get; internal init; } = "";

    internal static GradientCheck Run(ISmoothFunction function, Tall x, Random random, double tolerance)
    {
        Tall gradient = x.Like(),
            shifted = x.Like();
        double value = function.Value(x),
            size = Math.Max(Products.Norm(x) / Math.Sqrt(x.Columns), 1e-8);
        function.Gradient(x, gradient);
        ProblemScale.RequireRange(gradient);
        Tall[] directions =
        [
            .. Enumerable.Range(0, Directions).Select(_ => StartingPoints.Gaussian(x.Rows, x.Columns, random)),
        ];
        Matrix claimed = Matrix.Create(Directions, 1, (k, _) =>
            Products.Dot(gradient, directions[k]) / Products.Norm(directions[k])
        );

        double At(Tall direction, double distance)
        {
            Products.Combine(1, x, distance / Products.Norm(direction), direction, shifted);
            return function.Value(shifted);
        }

        // Where the gradient is zero, the size to compare with is that of the slopes a little way off.
        double bend = Math.Abs(At(directions[0], 1e-2 * size) + At(directions[0], -1e-2 * size) - (2 * value)) / size;
        double Size(Matrix slopes) => Math.Max(Math.Max(slopes.Norm(), claimed.Norm()), Math.Max(bend, double.Epsilon));

        // Truncation spoils long differences and rounding spoils short ones, so the length that agrees best is the one to judge by.
        (double error, Matrix measured) = Lengths
            .Select(h =>
                Matrix.Create(Directions, 1, (k, _) =>
                    (At(directions[k], h * size) - At(directions[k], -h * size)) / (2 * h * size)
                )
            )
            .Select(slopes => (Error: (slopes - claimed).Norm() / Size(slopes), Slopes: slopes))
            .MinBy(trial => trial.Error);

        double factor = measured.Dot(claimed) / claimed.Dot(claimed),
            rounding = 1e-15 * Math.Abs(value) / (Lengths[0] * size) / Size(measured);
        bool proportional = factor != 0 && measured.Plus(-factor, claimed).Norm() <= 1e-3 * measured.Norm();
        return new GradientCheck
        {
            Passed = error <= tolerance,
            RelativeError = error,
            Message =
                error <= tolerance ? "The gradient agrees with finite differences."
                : error <= rounding
                    ? "The check is inconclusive: the objective changes too little beside its size to survive rounding. Subtract its constant part."
                : proportional ? Invariant($"The gradient is off by a factor: multiply it by {factor:G6}.")
                : "The gradient does not match the objective. Give the ordinary gradient, without any projection or penalty.",
        };
    }
}
