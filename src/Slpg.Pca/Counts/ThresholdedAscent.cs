using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>Orthonormal loadings within a budget, and their adjusted variance.</summary>
internal sealed record Candidate(Tall Loadings, double Variance)
{
    /// <summary>The later one wins only by more than rounding.</summary>
    public static Candidate? Better(Candidate? first, Candidate? second) =>
        first is null || second?.Variance > first.Variance * (1 + 1e-9) ? second : first;
}

/// <summary>
/// SLPG's step for counts. It ascends the adjusted variance, keeps the multiplier that holds the components apart, and
/// selects the largest entries where the penalised problem would threshold them.
/// </summary>
internal sealed class ThresholdedAscent(CovarianceOperator covariance, int components)
{
    private const int MultiplierRounds = 3;
    private readonly Tall gradient = new(covariance.Size, components);
    private readonly Tall masked = new(covariance.Size, components);
    private readonly double[][] columns = [.. Enumerable.Range(0, components).Select(_ => new double[covariance.Size])];
    private readonly int p = components;

    /// <summary>From a dense start: the allowance begins at <paramref name="width"/> times the budget and shrinks geometrically.</summary>
    public Candidate? Shrink(Tall start, Budget budget, double width, double rate, int iterations = 30)
    {
        Tall x = start.Clone();
        for (width = Math.Min(width, (double)x.Rows * p / budget.Total) * rate; width > 1; width *= rate)
        {
            Budget allowed = budget.Widened(width, x);
            Step(x, Differentiate(x), y => allowed.Truncate(y, columns[0]));
        }

        return Climb(x, y => budget.Truncate(y, columns[0]), iterations, 2e-5, feasible: false);
    }

    /// <summary>Improves the values of the non-zero entries of X, which it may overwrite. Gives up early if they fall well short of a rival.</summary>
    public Candidate? Polish(Tall x, double rival = 0)
    {
        Tall pattern = x.Clone();
        return Climb(x, y => Simd.Best.Mask(y.Data, pattern.Data, y.Data), 25, 1e-7, Orthonormalize(x), rival);
    }

    private Candidate? Climb(
        Tall x,
        Action<Tall> select,
        int iterations,
        double enough,
        bool feasible,
        double rival = 0
    )
    {
        Candidate? best = null;
        for (int k = 0, idle = 0; ; k++)
        {
            Session.ThrowIfCancelled();
            AdjustedVariance variance = Differentiate(x);
            double gain = feasible ? variance.Total - (best?.Variance ?? 0) : 0;
            if (gain > 0)
            {
                best = new Candidate(best?.Loadings ?? x.Like(), variance.Total);
                x.CopyTo(best.Loadings);
            }

            idle = gain > enough * variance.Total ? 0 : idle + 1;
            if (
                k == iterations
                || idle >= (best is null ? 6 : 2)
                || (k > 0 && best?.Variance + (6 * Math.Max(gain, 0)) < rival)
            )
            {
                return best;
            }

            Step(x, variance, select);
            feasible = Orthonormalize(x);
        }
    }

    /// <summary>Leaves X as it is if that fails.</summary>
    private bool Orthonormalize(Tall x)
    {
        x.CopyTo(masked);
        bool done = SparseGramSchmidt.Apply(masked, columns);
        if (!done && Products.CountNonZero(x) > x.Rows)
        {
            // When a column has fewer entries than neighbours, they must all give way together.
            x.CopyTo(masked);
            done = Orthonormal.KeepingZeros(masked, mostSteps: 12);
        }

        if (done)
        {
            masked.CopyTo(x);
        }

        return done;
    }

    private AdjustedVariance Differentiate(Tall x)
    {
        Matrix image = covariance.Image(x);
        var variance = AdjustedVariance.Greedy(covariance.Compress(x, image));
        double[] weights = Weights(variance);
        Matrix factor = variance.GradientFactor();
        covariance.Expand(image * Matrix.Create(p, p, (i, j) => factor[i, j] / weights[j]), 1, gradient);
        return variance;
    }

    /// <summary>√(added variance). Dividing column j of the gradient by it makes an entry's square the variance at stake, in any column.</summary>
    private static double[] Weights(AdjustedVariance variance)
    {
        double floor = 1e-12 * variance.Added.Max();
        return Array.ConvertAll(variance.Added, added => Math.Sqrt(Math.Max(added, floor)));
    }

    private void Step(Tall x, AdjustedVariance variance, Action<Tall> select)
    {
        double[] weights = Weights(variance);
        Matrix gram = Products.Gram(x),
            factor = new(p, p);
        for (int j = 0; j < p; j++)
        {
            // A component that adds nothing has no gradient, and stays where it is.
            factor[j, j] = variance.Added[j] > 0 ? 0 : weights[j];
        }

        for (int round = 1; ; round++)
        {
            Products.Multiply(x, factor, masked, 1, gradient);
            select(masked);
            if (
                round == MultiplierRounds
                || p == 1
                || !UpdateMultiplier(factor, Products.Gram(x, masked), gram, weights)
            )
            {
                break;
            }
        }

        Matrix lengths = Products.Gram(masked);
        Products.Multiply(
            masked,
            Matrix.Create(p, p, (i, j) => i == j && lengths[j, j] > 0 ? 1 / Math.Sqrt(lengths[j, j]) : 0),
            x
        );
    }

    /// <summary>One fixed-point step towards the linearised constraint xⱼᵀyₖ + xₖᵀyⱼ = xⱼᵀxₖ. False if it holds already.</summary>
    private bool UpdateMultiplier(Matrix factor, Matrix overlap, Matrix gram, double[] weights)
    {
        double largest = 0;
        for (int j = 0; j < p; j++)
        {
            for (int k = 0; k < j; k++)
            {
                double error = (overlap[j, k] / weights[k]) + (overlap[k, j] / weights[j]) - gram[j, k];
                double change = -error / ((1 / (weights[j] * weights[j])) + (1 / (weights[k] * weights[k])));
                factor[j, k] += change / weights[k];
                factor[k, j] += change / weights[j];
                largest = Math.Max(largest, Math.Abs(error));
            }
        }

        return largest > 1e-9;
    }
}
