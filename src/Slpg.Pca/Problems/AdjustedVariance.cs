using System.Runtime.CompilerServices;
using Slpg.Pca.Sparse;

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

    public double Total
    {
        get
        {
            double total = 0;
            foreach (double added in Added)
            {
                total += added;
            }

            return total;
        }
    }

    /// <summary>The order, without the components that add next to nothing.</summary>
    public int[] Useful => Array.FindAll(Order, j => Added[j] > UselessShare * Added.Max());

    /// <summary>For the score covariance XᵀLX, taking next whichever component adds the most.</summary>
    public static AdjustedVariance Greedy(Matrix scores) => Factorize(scores, AsTheyCome(scores.Rows), TieMargin);

    /// <summary>
    /// The same in a search. Standardised variables have equal variances, and if the search's own rounding ordered
    /// those, it would climb a figure that the finished model does not have.
    /// </summary>
    public static AdjustedVariance Greedy(SparseProduct product)
    {
        Matrix scores = product.Scores();
        return Factorize(scores, AsTheyCome(scores.Rows), Math.Max(TieMargin, product.Rounding));
    }

    /// <summary>Components that are not in the order count for nothing.</summary>
    public static AdjustedVariance InOrder(Matrix scores, int[] order) => Factorize(scores, order, tieMargin: null);

    /// <summary>UUᵀ. The gradient of half the adjusted variance is LX times this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix GradientFactor()
    {
        var factor = new Matrix(Transform.Rows, Transform.Rows);
        for (int a = 0; a < Order.Length; a++)
        {
            // U is triangular in the order of the components, so a row's earlier entries are zero.
            ReadOnlySpan<double> row = Transform.Row(Order[a]);
            ReadOnlySpan<int> later = Order.AsSpan(a);
            foreach (int other in Order.AsSpan(0, a + 1))
            {
                ReadOnlySpan<double> otherRow = Transform.Row(other);
                double sum = 0;
                foreach (int j in later)
                {
                    sum += row[j] * otherRow[j];
                }

                factor.Row(other)[Order[a]] = sum;
                factor.Row(Order[a])[other] = sum;
            }
        }

        return factor;
    }

    private static int[] AsTheyCome(int components)
    {
        int[] order = new int[components];
        for (int j = 0; j < order.Length; j++)
        {
            order[j] = j;
        }

        return order;
    }

    /// <summary>
    /// A Cholesky factorisation without roots, which if it has a margin for ties takes the largest pivot left. A search
    /// makes one in every step, so the order and the transform come from the same pass.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static AdjustedVariance Factorize(Matrix scores, int[] order, double? tieMargin)
    {
        int p = scores.Rows;
        double[] rest = [.. scores.Data];
        double[] added = new double[p];
        var transform = new Matrix(p, p);
        for (int step = 0; step < order.Length; step++)
        {
            if (tieMargin is { } margin)
            {
                MoveLargestToFront(rest, p, order.AsSpan(step), margin);
            }

            int chosen = order[step];
            transform.Row(chosen)[chosen] = 1;
            ReadOnlySpan<double> covariances = rest.AsSpan(chosen * p, p);
            bool addsVariance = covariances[chosen] > DependentShare * scores.Row(chosen)[chosen];
            if (!addsVariance)
            {
                continue;
            }

            added[chosen] = covariances[chosen];
            ReadOnlySpan<int> later = order.AsSpan(step + 1);
            foreach (int other in later)
            {
                double slope = covariances[other] / added[chosen];
                foreach (int j in later)
                {
                    rest[(other * p) + j] -= slope * covariances[j];
                }

                foreach (int i in order.AsSpan(0, step + 1))
                {
                    Span<double> row = transform.Row(i);
                    row[other] -= slope * row[chosen];
                }
            }
        }

        return new AdjustedVariance(order, added, transform);
    }

    /// <summary>Finds the component with the most variance left, and keeps the others in their order.</summary>
    private static void MoveLargestToFront(double[] rest, int p, Span<int> components, double tieMargin)
    {
        int best = 0;
        for (int k = 1; k < components.Length; k++)
        {
            if (rest[components[k] * (p + 1)] > rest[components[best] * (p + 1)] * (1 + tieMargin))
            {
                best = k;
            }
        }

        int chosen = components[best];
        components[..best].CopyTo(components[1..]);
        components[0] = chosen;
    }
}
