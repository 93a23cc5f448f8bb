using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Counts;

/// <summary>
/// Brings a start down to a budget and climbs there. Most variables of a wide table have no chance of being selected,
/// so the steps are taken on a working set of those with the largest gradient, and the others are looked at only now
/// and then.
/// </summary>
/// <param name="covariance">L, over all the variables.</param>
/// <param name="components">The number of components.</param>
/// <param name="budget">What the result may hold.</param>
/// <param name="phase">A name for all of the steps, in place of Shrink and Climb.</param>
internal sealed class WorkingSetAscent(CovarianceOperator covariance, int components, Budget budget, string? phase)
{
    /// <summary>A working set holds so many times the entries that are allowed.</summary>
    private const double Margin = 2;

    /// <summary>Steps on so few variables cost next to nothing, so no component is offered fewer.</summary>
    private const int FewestPerComponent = 12;

    /// <summary>A set with more than one variable in so many does not repay its choosing and copying.</summary>
    private const int LeastSaving = 2;

    /// <summary>A set is chosen anew once the allowance has fallen by this factor.</summary>
    private const int ShrinkPerSet = 4;

    /// <summary>A guard against a support that drifts on and on, for less each time.</summary>
    private const int MostClimbs = 6;

    /// <summary>The ascent over all variables, once it has been needed.</summary>
    private ThresholdedAscent? whole;

    /// <summary>From a start that may be denser than the budget. Null if no orthonormal point was met.</summary>
    public Candidate? Shrink(Tall start, Taper taper, Trail? earlier = null, int steps = ThresholdedAscent.SearchSteps)
    {
        var allowances = new Queue<Budget>(Allowances(start, taper));
        Tall x = start;
        Trail? trail = earlier;
        while (allowances.Count > 0)
        {
            int widest = allowances.Peek().Total;
            WorkingSet set = Enter(Choose(x, allowances.Peek(), out _), x, trail);
            while (allowances.Count > 0 && allowances.Peek().Total * ShrinkPerSet > widest)
            {
                set.Ascent.Cut(allowances.Dequeue(), phase ?? Phases.Shrink);
            }

            x = set.Spread(set.Ascent.Point);
            trail = set.Ascent.Trail;
        }

        return Climb(x, trail, steps);
    }

    /// <summary>Climbs on one working set after another, until the variables outside have nothing to offer.</summary>
    public Candidate? Climb(Tall start, Trail? earlier, int steps = ThresholdedAscent.SearchSteps)
    {
        Candidate? best = null;
        int[]? rows = Choose(start, budget, out _);
        for (int climb = 0; climb < MostClimbs; climb++)
        {
            WorkingSet set = Enter(rows, best?.Loadings ?? start, best?.Trail ?? earlier);
            Candidate? reached = set.Ascent.Climb(budget, phase ?? Phases.Climb, steps);
            if (reached is null || Candidate.Better(best, reached) == best)
            {
                break;
            }

            best = reached with { Loadings = set.Spread(reached.Loadings) };
            if (set.Rows is null)
            {
                break;
            }

            rows = Choose(best.Loadings, budget, out int[] wanted);
            if (Array.TrueForAll(wanted, set.Contains))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>From a candidate to a nearby budget and back, all on one working set.</summary>
    public Candidate? ByWayOf(Budget other, Candidate from)
    {
        Budget wider = other.Total > budget.Total ? other : budget;
        WorkingSet set = Enter(Choose(from.Loadings, wider, out _), from.Loadings, from.Trail);
        if (set.Ascent.Climb(other, phase ?? Phases.Climb) is not { } there)
        {
            return null;
        }

        set.Ascent.StartAt(there.Loadings, there.Trail);
        foreach (Budget allowance in Allowances(there.Loadings, Taper.Creeping((double)other.Total / budget.Total)))
        {
            set.Ascent.Cut(allowance, phase ?? Phases.Shrink);
        }

        Candidate? back = set.Ascent.Climb(budget, phase ?? Phases.Climb);
        return back is null ? null : back with { Loadings = set.Spread(back.Loadings) };
    }

    private IEnumerable<Budget> Allowances(Tall start, Taper taper)
    {
        double fullWidth = (double)start.Rows * components / budget.Total;
        for (double width = Math.Min(taper.Width, fullWidth) * taper.Rate; width > 1; width *= taper.Rate)
        {
            yield return budget.Times(width, start);
        }
    }

    /// <summary>The working set for steps from X, or null for all the variables.</summary>
    /// <param name="x">The point.</param>
    /// <param name="allowance">What the steps may keep.</param>
    /// <param name="wanted">The variables that a step over all of them would keep.</param>
    private int[]? Choose(Tall x, Budget allowance, out int[] wanted)
    {
        wanted = [];
        double entries = Math.Max(Margin * allowance.Total, FewestPerComponent * components);
        if (entries * LeastSaving > covariance.Size)
        {
            return null;
        }

        Matrix image = covariance.SparseImage(x);
        var variance = AdjustedVariance.Greedy(covariance.Compress(x, image));
        Tall gradient = covariance.Expand(image * ThresholdedStep.WeightedGradientFactor(variance));
        int[] promising = allowance.Times(Margin, x).RowsOfLargest(gradient, FewestPerComponent);
        wanted = Array.ConvertAll(allowance.RowsOfLargest(gradient.SelectRows(promising), 1), k => promising[k]);

        // Orthogonality can need an entry whose gradient is small, so a sparse point keeps all of its variables.
        int[] used = Supports.UsedRows(x);
        return used.Length > entries ? promising : [.. promising.Union(used).Order()];
    }

    private WorkingSet Enter(int[]? rows, Tall x, Trail? trail)
    {
        if (rows is null)
        {
            whole ??= new ThresholdedAscent(covariance, components);
            whole.StartAt(x, trail);
            return new WorkingSet(whole, null, covariance.Size);
        }

        var ascent = new ThresholdedAscent(covariance.Restrict(rows), components);
        ascent.StartAt(x.SelectRows(rows), trail);
        return new WorkingSet(ascent, rows, covariance.Size);
    }

    /// <summary>An ascent over some ascending rows out of so many, or with null over all of them.</summary>
    private sealed record WorkingSet(ThresholdedAscent Ascent, int[]? Rows, int AllRows)
    {
        public bool Contains(int row) => Rows is null || Array.BinarySearch(Rows, row) >= 0;

        public Tall Spread(Tall x) => Rows is null ? x : x.ScatterRows(Rows, AllRows);
    }
}
