using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>
/// SLPG's step for counts. It ascends the adjusted variance, keeps the multiplier that holds the components apart, and
/// selects the largest entries where the penalised problem would threshold them. With one component it is the truncated
/// power method (Yuan and Zhang, 2013).
/// </summary>
internal sealed class ThresholdedAscent(CovarianceOperator covariance, int components)
{
    /// <summary>The steps in which a support settles. Whatever still moves after them is left to exchanges.</summary>
    private const int SearchSteps = 30;

    /// <summary>A step that gains less than this share changes no support, and so no longer helps a search.</summary>
    private const double SearchGain = 2e-5;

    /// <summary>Polishing must tell supports apart that differ in one entry, so it goes on for smaller gains.</summary>
    private const double PolishGain = 1e-7;
    private const int PolishSteps = 25;

    /// <summary>Steps can lose variance, so one without a gain does not end a climb.</summary>
    private const int MostIdleSteps = 2;
    private const int MostInfeasibleSteps = 6;

    /// <summary>Gains fall geometrically, so all that are to come seldom add up to this many times the last.</summary>
    private const double GainsToCome = 6;

    /// <summary>The multiplier need only be rough, since an exact orthonormalisation follows.</summary>
    private const int MultiplierRounds = 3;
    private const double MultiplierTolerance = 1e-9;

    /// <summary>Gauss-Newton converges quadratically if at all, so a support that needs more is given up.</summary>
    private const int MostGaussNewtonSteps = 12;

    /// <summary>
    /// A floor under a component's variance, as a share of the largest, so that it can be divided by.
    /// </summary>
    private const double LeastVarianceShare = 1e-12;

    /// <summary>The gradient at the point last given to <see cref="Differentiate"/>, over the weights.</summary>
    private readonly Tall gradient = new(covariance.Size, components);
    private readonly Tall scratch = new(covariance.Size, components);
    private readonly double[][] buffers = [.. Enumerable.Range(0, components).Select(_ => new double[covariance.Size])];

    /// <summary>Brings a start down to the budget, and climbs there. Null if no orthonormal point was met.</summary>
    public Candidate? Shrink(Tall start, Budget budget, Taper taper, int steps = SearchSteps)
    {
        Tall x = start.Clone();
        double fullWidth = (double)x.Rows * components / budget.Total;
        for (double width = Math.Min(taper.Width, fullWidth) * taper.Rate; width > 1; width *= taper.Rate)
        {
            Step(x, Differentiate(x), KeepWithin(budget.Times(width, x)));
        }

        return Climb(x, isFeasible: false, KeepWithin(budget), new Patience(steps, SearchGain));
    }

    /// <summary>
    /// Improves the values of the non-zero entries of X, which it may overwrite. It gives up early if they fall well
    /// short of a rival's variance.
    /// </summary>
    public Candidate? Polish(Tall x, double rival = 0)
    {
        Tall pattern = x.Clone();
        void KeepPattern(Tall y) => Simd.Best.Mask(y.Data, pattern.Data, y.Data);

        bool isFeasible = Orthonormalize(x);
        return Climb(x, isFeasible, KeepPattern, new Patience(PolishSteps, PolishGain, rival));
    }

    /// <summary>
    /// √(added variance). Dividing a column of the gradient by it makes an entry's square the variance at stake, so
    /// that entries of different columns can be compared.
    /// </summary>
    private static double[] Weights(AdjustedVariance variance)
    {
        double floor = LeastVarianceShare * variance.Added.Max();
        return Array.ConvertAll(variance.Added, added => Math.Sqrt(Math.Max(added, floor)));
    }

    private Action<Tall> KeepWithin(Budget budget) => y => budget.Truncate(y, buffers[0]);

    /// <summary>Steps until the gains die away, and returns the best orthonormal point on the way.</summary>
    private Candidate? Climb(Tall x, bool isFeasible, Action<Tall> select, Patience patience)
    {
        Candidate? best = null;
        int idleSteps = 0;
        for (int step = 0; ; step++)
        {
            Session.ThrowIfCancelled();
            AdjustedVariance variance = Differentiate(x);
            double gain = isFeasible ? variance.Total - (best?.Variance ?? 0) : 0;
            if (gain > 0)
            {
                best = new Candidate(best?.Loadings ?? x.Like(), variance.Total);
                x.CopyTo(best.Loadings);
            }

            idleSteps = gain > patience.LeastGain * variance.Total ? 0 : idleSteps + 1;
            bool isStuck = idleSteps >= (best is null ? MostInfeasibleSteps : MostIdleSteps);
            bool isHopeless = step > 0 && best?.Variance + (GainsToCome * Math.Max(gain, 0)) < patience.Rival;
            if (step == patience.MostSteps || isStuck || isHopeless)
            {
                return best;
            }

            Step(x, variance, select);
            isFeasible = Orthonormalize(x);
        }
    }

    /// <summary>Keeps the zeros. Leaves X as it is, and returns false, if that fails.</summary>
    private bool Orthonormalize(Tall x)
    {
        x.CopyTo(scratch);
        bool done = SparseGramSchmidt.Apply(scratch, buffers);
        if (!done && Products.CountNonZero(x) > x.Rows)
        {
            // When a column has fewer entries than neighbours, they must all give way together.
            x.CopyTo(scratch);
            done = Orthonormal.KeepingZeros(scratch, MostGaussNewtonSteps);
        }

        if (done)
        {
            scratch.CopyTo(x);
        }

        return done;
    }

    private AdjustedVariance Differentiate(Tall x)
    {
        Matrix image = covariance.Image(x);
        var variance = AdjustedVariance.Greedy(covariance.Compress(x, image));
        double[] weights = Weights(variance);
        Matrix factor = variance.GradientFactor();
        Matrix weightedFactor = Matrix.Create(components, components, (i, j) => factor[i, j] / weights[j]);
        covariance.Expand(image * weightedFactor, 1, gradient);
        return variance;
    }

    /// <summary>X ← select(gradient + XΛ), with columns of unit length.</summary>
    private void Step(Tall x, AdjustedVariance variance, Action<Tall> select)
    {
        double[] weights = Weights(variance);
        Matrix gram = Products.Gram(x);
        var multiplier = new Matrix(components, components);
        for (int j = 0; j < components; j++)
        {
            // A component that adds nothing has no gradient, and stays where it is.
            multiplier[j, j] = variance.Added[j] > 0 ? 0 : weights[j];
        }

        Tall y = scratch;
        for (int round = 1; ; round++)
        {
            Products.Multiply(x, multiplier, y, 1, gradient);
            select(y);
            if (round == MultiplierRounds || components == 1)
            {
                break;
            }

            double violation = UpdateMultiplier(multiplier, Products.Gram(x, y), gram, weights);
            if (violation <= MultiplierTolerance)
            {
                break;
            }
        }

        Normalize(y, x);
    }

    /// <summary>
    /// One fixed-point step towards the linearised constraint xⱼᵀyₖ + xₖᵀyⱼ = xⱼᵀxₖ. Returns its largest violation.
    /// </summary>
    private double UpdateMultiplier(Matrix multiplier, Matrix overlap, Matrix gram, double[] weights)
    {
        double largest = 0;
        for (int j = 0; j < components; j++)
        {
            for (int k = 0; k < j; k++)
            {
                double violation = (overlap[j, k] / weights[k]) + (overlap[k, j] / weights[j]) - gram[j, k];
                double sensitivity = (1 / (weights[j] * weights[j])) + (1 / (weights[k] * weights[k]));
                double change = -violation / sensitivity;
                multiplier[j, k] += change / weights[k];
                multiplier[k, j] += change / weights[j];
                largest = Math.Max(largest, Math.Abs(violation));
            }
        }

        return largest;
    }

    private void Normalize(Tall y, Tall result)
    {
        Matrix squares = Products.Gram(y);
        var scaling = new Matrix(components, components);
        for (int j = 0; j < components; j++)
        {
            scaling[j, j] = squares[j, j] > 0 ? 1 / Math.Sqrt(squares[j, j]) : 0;
        }

        Products.Multiply(y, scaling, result);
    }

    /// <summary>When a climb ends: after so many steps, at small gains, or when it cannot catch a rival.</summary>
    private readonly record struct Patience(int MostSteps, double LeastGain, double Rival = 0);
}
