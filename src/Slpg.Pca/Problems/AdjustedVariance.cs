using Slpg.Kernels;

namespace Slpg.Pca.Problems;

/// <summary>
/// What correlated components explain when each is credited only with what it adds to those before it (Zou, Hastie and
/// Tibshirani, 2006).
/// </summary>
/// <param name="Order">The components, in the order in which they are credited.</param>
/// <param name="Added">The variance that each component adds, by its own number.</param>
/// <param name="Transform">U, whose column j turns the scores into what is new in component j.</param>
internal sealed record AdjustedVariance(int[] Order, double[] Added, Matrix Transform)
{
    /// <summary>Equal variances differ by up to this share in rounding, which must not decide their order.</summary>
    private const double TieMargin = 1e-12;

    /// <summary>With less than this share of its own variance left, what a component adds is rounding.</summary>
    private const double DependentShare = 1e-13;

    /// <summary>A component that adds less than this share of the most has no usable gradient.</summary>
    private const double UselessShare = 1e-9;

    public double Total => Added.Sum();

    /// <summary>The order, without the components that add next to nothing.</summary>
    public int[] Useful => Array.FindAll(Order, j => Added[j] > UselessShare * Added.Max());

    /// <summary>For the score covariance XᵀLX, taking next whichever component adds the most.</summary>
    public static AdjustedVariance Greedy(Matrix scores) => InOrder(scores, GreedyOrder(scores));

    /// <summary>Components that are not in the order count for nothing.</summary>
    public static AdjustedVariance InOrder(Matrix scores, int[] order)
    {
        Matrix ordered = Matrix.Create(order.Length, order.Length, (i, j) => scores[order[i], order[j]]);
        (Matrix orderedTransform, double[] orderedAdded) = Decompositions.Decorrelate(ordered);

        double[] added = new double[scores.Rows];
        var transform = new Matrix(scores.Rows, scores.Rows);
        for (int j = 0; j < order.Length; j++)
        {
            added[order[j]] = orderedAdded[j];
            for (int i = 0; i <= j; i++)
            {
                transform[order[i], order[j]] = orderedTransform[i, j];
            }
        }

        return new AdjustedVariance(order, added, transform);
    }

    /// <summary>UUᵀ. The gradient of half the adjusted variance is LX times this.</summary>
    public Matrix GradientFactor() => Transform * Transform.Transpose();

    /// <summary>The pivots of a Cholesky factorisation that always takes the largest diagonal entry left.</summary>
    private static int[] GreedyOrder(Matrix scores)
    {
        int[] order = [.. Enumerable.Range(0, scores.Rows)];
        Matrix rest = scores.Clone();
        for (int step = 0; step < order.Length - 1; step++)
        {
            int place = PlaceOfLargest(rest, order, step);
            int chosen = order[place];
            Array.Copy(order, step, order, step + 1, place - step);
            order[step] = chosen;
            if (rest[chosen, chosen] > DependentShare * scores[chosen, chosen])
            {
                RegressOut(rest, chosen, order.AsSpan(step + 1));
            }
        }

        return order;
    }

    private static int PlaceOfLargest(Matrix rest, int[] order, int from)
    {
        int best = from;
        for (int k = from + 1; k < order.Length; k++)
        {
            if (rest[order[k], order[k]] > rest[order[best], order[best]] * (1 + TieMargin))
            {
                best = k;
            }
        }

        return best;
    }

    private static void RegressOut(Matrix rest, int chosen, ReadOnlySpan<int> others)
    {
        ReadOnlySpan<double> chosenRow = rest.Row(chosen);
        foreach (int a in others)
        {
            Span<double> row = rest.Row(a);
            double slope = row[chosen] / chosenRow[chosen];
            foreach (int b in others)
            {
                row[b] -= slope * chosenRow[b];
            }
        }
    }
}
