using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Counts;

/// <summary>
/// SLPG's step for counts. It ascends the adjusted variance, keeps the multiplier that holds the components apart, and
/// selects the largest entries where the penalised problem would threshold them. With one component it is a step of the
/// truncated power method (Yuan and Zhang, 2013).
/// </summary>
internal sealed class ThresholdedStep(int rows, int components) : IDisposable
{
    /// <summary>Two are enough, since the next step goes on from this one's multiplier.</summary>
    private const int MultiplierRounds = 2;
    private const double MultiplierTolerance = 1e-9;

    /// <summary>
    /// A floor under a component's variance, as a share of the largest, so that it can be divided by.
    /// </summary>
    private const double LeastVarianceShare = 1e-12;

    private readonly PaddedColumns gradient = PaddedColumns.Unset(rows, components);

    /// <summary>XᵀX, below the diagonal.</summary>
    private readonly Matrix gram = new(components, components);

    /// <summary>Λ, with each column divided by its weight as the gradient's is.</summary>
    private readonly Matrix multiplier = new(components, components);

    /// <summary>
    /// The matrix that turns LX into the gradient, with each column over its weight. The square of an entry is then the
    /// variance at stake, so that entries of different columns can be compared.
    /// </summary>
    public static Matrix WeightedGradientFactor(AdjustedVariance variance) =>
        WeightedGradientFactor(variance, Weights(variance));

    /// <summary>Λ carries over from step to step, so a jump to another point must clear it.</summary>
    public void ForgetMultiplier() => Array.Clear(multiplier.Data);

    public void Dispose() => gradient.Dispose();

    /// <summary>Y ← select(gradient + XΛ), with columns of unit length. Returns the trace's row for X.</summary>
    /// <param name="x">The point, with columns of unit length.</param>
    /// <param name="product">Its product with the covariance.</param>
    /// <param name="variance">What it explains.</param>
    /// <param name="select">Zeroes the entries that are not allowed.</param>
    /// <param name="y">Receives the next point.</param>
    /// <param name="phase">The phase that the row belongs to.</param>
    public TraceRow Take(
        SparseLoadings x,
        SparseProduct product,
        AdjustedVariance variance,
        Action<PaddedColumns> select,
        SparseLoadings y,
        string phase
    )
    {
        double[] weights = Weights(variance);
        product.Expand(WeightedGradientFactor(variance, weights), gradient);
        double infeasibility = MeasureOverlaps(x);
        HoldIdleComponents(variance, weights);

        int rounds = 0;
        double violation;
        do
        {
            Propose(x, y.Whole);
            select(y.Whole);
            violation = UpdateMultiplier(x, y.Whole, weights);
            rounds++;
        } while (rounds < MultiplierRounds && violation > MultiplierTolerance);

        y.FindSupports();
        y.Normalize();
        return new TraceRow
        {
            Objective = -variance.Total / 2,
            Stationarity = Distance(x, y),
            Feasibility = infeasibility,
            TangentialFeasibility = violation,
            StepSize = 1,
            InnerIterations = rounds,
            NonZero = x.NonZero,
            Phase = phase,
        };
    }

    /// <summary>√(added variance) for each component.</summary>
    private static double[] Weights(AdjustedVariance variance)
    {
        double floor = LeastVarianceShare * variance.Added[variance.Order[0]];
        double[] weights = new double[variance.Added.Length];
        for (int j = 0; j < weights.Length; j++)
        {
            weights[j] = Math.Sqrt(Math.Max(Math.Max(variance.Added[j], floor), double.Epsilon));
        }

        return weights;
    }

    private static Matrix WeightedGradientFactor(AdjustedVariance variance, double[] weights)
    {
        Matrix factor = variance.GradientFactor();
        for (int i = 0; i < weights.Length; i++)
        {
            Span<double> row = factor.Row(i);
            for (int j = 0; j < weights.Length; j++)
            {
                row[j] /= weights[j];
            }
        }

        return factor;
    }

    /// <summary>‖Y − X‖, for columns of unit length.</summary>
    private static double Distance(SparseLoadings x, SparseLoadings y)
    {
        double square = 0;
        for (int j = 0; j < x.Columns; j++)
        {
            square += 2 - (2 * x.Dot(j, y.Column(j)));
        }

        return Math.Sqrt(Math.Max(square, 0));
    }

    /// <summary>Fills in the Gram matrix, and returns ‖XᵀX − I‖.</summary>
    private double MeasureOverlaps(SparseLoadings x)
    {
        double squares = 0;
        for (int j = 0; j < components; j++)
        {
            for (int k = 0; k < j; k++)
            {
                double overlap = x.Dot(j, x.Column(k));
                gram[j, k] = overlap;
                squares += 2 * overlap * overlap;
            }
        }

        return Math.Sqrt(squares);
    }

    /// <summary>A component that adds nothing has no gradient, and stays where it is.</summary>
    private void HoldIdleComponents(AdjustedVariance variance, double[] weights)
    {
        for (int j = 0; j < components; j++)
        {
            multiplier[j, j] = variance.Added[j] > 0 ? 0 : weights[j];
        }
    }

    private void Propose(SparseLoadings x, PaddedColumns y)
    {
        gradient.Values.CopyTo(y.Values);
        for (int k = 0; k < components; k++)
        {
            ReadOnlySpan<double> factors = multiplier.Row(k);
            for (int j = 0; j < components; j++)
            {
                if (factors[j] != 0)
                {
                    x.AddTo(k, factors[j], y.Column(j));
                }
            }
        }
    }

    /// <summary>
    /// One fixed-point step towards the linearised constraint xⱼᵀyₖ + xₖᵀyⱼ = xⱼᵀxₖ. Returns the norm of its violation.
    /// </summary>
    private double UpdateMultiplier(SparseLoadings x, PaddedColumns y, double[] weights)
    {
        double squares = 0;
        for (int j = 0; j < components; j++)
        {
            double inverseJ = 1 / weights[j];
            for (int k = 0; k < j; k++)
            {
                double inverseK = 1 / weights[k];
                double violation = (x.Dot(j, y.Column(k)) * inverseK) + (x.Dot(k, y.Column(j)) * inverseJ) - gram[j, k];
                if (violation != 0)
                {
                    double change = -violation / ((inverseJ * inverseJ) + (inverseK * inverseK));
                    multiplier[j, k] += change * inverseK;
                    multiplier[k, j] += change * inverseJ;
                    squares += violation * violation / 2;
                }
            }
        }

        return Math.Sqrt(squares);
    }
}
