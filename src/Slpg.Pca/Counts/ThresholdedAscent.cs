using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>A point that moves by <see cref="ThresholdedStep"/>s over all the variables of a covariance.</summary>
internal sealed class ThresholdedAscent(SearchCovariance covariance, int components) : IDisposable
{
    /// <summary>Steps can lose variance, so one without a gain does not end a climb.</summary>
    private const int MostIdleSteps = 2;
    private const int MostInfeasibleSteps = 6;

    /// <summary>Gains fall geometrically, so all that are to come seldom add up to this many times the last.</summary>
    private const double GainsToCome = 6;

    /// <summary>Gauss-Newton converges quadratically if at all, so a support that needs more is given up.</summary>
    private const int MostGaussNewtonSteps = 12;

    private readonly ThresholdedStep step = new(covariance.Size, components);
    private readonly SparseGramSchmidt gramSchmidt = new(covariance.Size, components);
    private SparseLoadings x = new(covariance.Size, components);
    private SparseLoadings spare = new(covariance.Size, components);

    /// <summary>The iterates before the current one.</summary>
    public Trail? Trail { get; private set; }

    public SparseColumns Point => x.Snapshot();

    /// <summary>Moves to a point, which need not be orthonormal, that a trail has led to.</summary>
    public void StartAt(SparseColumns start, Trail? earlier)
    {
        x.CopyFrom(start);
        x.Normalize();
        step.ForgetMultiplier();
        Trail = earlier;
    }

    /// <summary>One step that keeps what an allowance permits, and does not yet make the point orthonormal.</summary>
    public void Cut(Budget allowance, string phase)
    {
        Session.ThrowIfCancelled();
        using SparseProduct product = covariance.Times(Point);
        Step(product, AdjustedVariance.Greedy(product), allowance.Truncate, phase);
    }

    /// <summary>Climbs within a budget. Null if no orthonormal point was met.</summary>
    public Candidate? Climb(Budget budget, Patience patience, string phase) =>
        Ascend(isFeasible: false, budget.Truncate, patience, phase);

    /// <summary>
    /// Improves the values of the non-zero entries. Null unless they come to beat a rival's variance.
    /// </summary>
    public Candidate? Polish(string phase, double rival = 0)
    {
        using PaddedColumns pattern = x.Whole.Clone();
        void KeepPattern(PaddedColumns y) => Simd.Best.Mask(y.Values, pattern.Values, y.Values);

        bool isFeasible = Orthonormalize();
        return Ascend(isFeasible, KeepPattern, Patience.Polishing(rival), phase);
    }

    public void Dispose()
    {
        step.Dispose();
        gramSchmidt.Dispose();
        x.Dispose();
        spare.Dispose();
    }

    /// <summary>Steps until the gains die away, and returns the best orthonormal point on the way.</summary>
    private Candidate? Ascend(bool isFeasible, Action<PaddedColumns> select, Patience patience, string phase)
    {
        Candidate? best = null;
        int idleSteps = 0;
        for (int steps = 0; ; steps++)
        {
            Session.ThrowIfCancelled();
            SparseColumns point = Point;
            using SparseProduct product = covariance.Times(point);
            var variance = AdjustedVariance.Greedy(product);
            double total = variance.Total;
            double gain = isFeasible ? Math.Max(total - (best?.Variance ?? 0), 0) : 0;
            if (gain > 0)
            {
                best = new Candidate(point, total, Trail);
            }

            idleSteps = gain > patience.LeastGain * total ? 0 : idleSteps + 1;
            bool isStuck = idleSteps >= (best is null ? MostInfeasibleSteps : MostIdleSteps);
            bool isHopeless = steps > 0 && best?.Variance + (GainsToCome * gain) < patience.Rival;
            if (steps == patience.MostSteps || isStuck || isHopeless)
            {
                return best?.Variance > patience.Rival ? best : null;
            }

            Step(product, variance, select, phase);
            isFeasible = Orthonormalize();
        }
    }

    private void Step(SparseProduct product, AdjustedVariance variance, Action<PaddedColumns> select, string phase)
    {
        Trail = new Trail(Trail, step.Take(x, product, variance, select, spare, phase));
        (x, spare) = (spare, x);
    }

    /// <summary>Keeps the zeros. Leaves the point as it is, and returns false, if that fails.</summary>
    private bool Orthonormalize()
    {
        spare.CopyFrom(x);
        bool done = gramSchmidt.Apply(spare);
        if (done)
        {
            (x, spare) = (spare, x);
        }
        else if (x.NonZero > x.Rows)
        {
            // When a column has fewer entries than neighbours, they must all give way together.
            Tall together = x.Whole.ToTall();
            done = Orthonormal.KeepingZeros(together, MostGaussNewtonSteps);
            if (done)
            {
                x.CopyFrom(SparseColumns.From(together));
            }
        }

        return done;
    }
}
