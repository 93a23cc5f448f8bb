using Slpg.Kernels;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Problems;

/// <summary>
/// What correlated components explain when each is credited only with what it adds to those before it.
/// Column j of <paramref name="Transform"/> turns the scores into what is new in component j.
/// </summary>
internal sealed record AdjustedVariance(int[] Order, double[] Added, Matrix Transform)
{
    public double Total => Added.Sum();

    /// <summary>For the score covariance XᵀLX, taking next whichever component adds the most.</summary>
    public static AdjustedVariance Greedy(Matrix scores) => InOrder(scores, GreedyOrder(scores));

    /// <summary>Components that are not in the order count for nothing.</summary>
    public static AdjustedVariance InOrder(Matrix scores, int[] order)
    {
        int p = order.Length;
        (Matrix sorted, double[] sortedAdded) = Decompositions.Decorrelate(
            Matrix.Create(p, p, (i, j) => scores[order[i], order[j]])
        );
        var result = new AdjustedVariance(order, new double[scores.Rows], new Matrix(scores.Rows, scores.Rows));
        for (int j = 0; j < p; j++)
        {
            result.Added[order[j]] = sortedAdded[j];
            for (int i = 0; i <= j; i++)
            {
                result.Transform[order[i], order[j]] = sorted[i, j];
            }
        }

        return result;
    }

    /// <summary>The order without the components that add next to nothing, at which the adjusted variance has no usable gradient.</summary>
    public int[] Useful => Array.FindAll(Order, j => Added[j] > 1e-9 * Added.Max());

    /// <summary>UUᵀ. The gradient of half the adjusted variance is LX times this.</summary>
    public Matrix GradientFactor() => Transform * Transform.Transpose();

    private static int[] GreedyOrder(Matrix scores)
    {
        int p = scores.Rows;
        int[] order = [.. Enumerable.Range(0, p)];
        double[] rest = [.. scores.Data];
        for (int step = 0; step < p - 1; step++)
        {
            // Equal variances differ by rounding, which must not decide the order.
            int best = step;
            for (int k = step + 1; k < p; k++)
            {
                best = rest[order[k] * (p + 1)] > rest[order[best] * (p + 1)] * (1 + 1e-12) ? k : best;
            }

            int j = order[best];
            Array.Copy(order, step, order, step + 1, best - step);
            order[step] = j;
            for (int a = step + 1; a < p && rest[j * (p + 1)] > 1e-13 * scores[j, j]; a++)
            {
                double slope = rest[(order[a] * p) + j] / rest[j * (p + 1)];
                for (int b = step + 1; b < p; b++)
                {
                    rest[(order[a] * p) + order[b]] -= slope * rest[(j * p) + order[b]];
                }
            }
        }

        return order;
    }
}

/// <summary>f = −tr(XᵀLX)/2, the paper's objective.</summary>
internal sealed class TraceObjective(CovarianceOperator covariance) : ISmoothFunction
{
    private Matrix image = new(0, 0);

    public double Value(Tall x) => -covariance.Energy(x, image = covariance.Image(x)) / 2;

    public void Gradient(Tall x, Tall gradient) => covariance.Expand(image, -1, gradient);
}

/// <summary>f = −(adjusted variance)/2, with the components in a fixed order.</summary>
internal sealed class AdjustedVarianceObjective(CovarianceOperator covariance, int[] order) : ISmoothFunction
{
    private Matrix image = new(0, 0);
    private AdjustedVariance? variance;

    public double Value(Tall x)
    {
        image = covariance.Image(x);
        variance = AdjustedVariance.InOrder(covariance.Compress(x, image), order);
        return -variance.Total / 2;
    }

    public void Gradient(Tall x, Tall gradient) => covariance.Expand(image * variance!.GradientFactor(), -1, gradient);
}
