using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;

namespace Slpg.Pca.Counts;

/// <summary>
/// Brings a start down to a budget and climbs there. Most variables of a wide table have no chance of being selected,
/// so the steps are taken on a working set of those with the largest gradient, and the others are looked at only now
/// and then.
/// </summary>
/// <param name="covariance">L, over all the variables.</param>
/// <param name="components">The number of components.</param>
/// <param name="budget">What the result may hold.</param>
/// <param name="patience">When each climb ends.</param>
/// <param name="phase">A name for all of the steps, in place of Shrink and Climb.</param>
internal sealed class WorkingSetAscent(
    SearchCovariance covariance,
    int components,
    Budget budget,
    Patience patience,
    string? phase
)
{
    /// <summary>A working set holds so many times the entries that are allowed.</summary>
    private const double Margin = 2;

    /// <summary>Steps on so few variables cost next to nothing, so no component is offered fewer.</summary>
    private const int FewestPerComponent = 12;

    /// <summary>A set with more than one variable in so many does not repay its choosing and copying.</summary>
    private const int LeastSaving = 2;

    /// <summary>A set is chosen anew once the allowance has fallen by this factor.</summary>
    private const int ShrinkPerSet = 4;

    /// <summary>
    /// Among hundreds of entries to a component, and many times the budget, a cut hardly turns the scores. Such steps
    /// are the dearest, so they are few and steep.
    /// </summary>
    private const double ManyPerComponent = 300;
    private const double NearWidth = 4;
    private const double FarRate = 0.35;

    public bool CutsSteeply { get; init; }

    /// <summary>From a start that may be denser than the budget. Null if no orthonormal point was met.</summary>
    public Candidate? Shrink(SparseColumns start, Taper taper, Trail? earlier = null)
    {
        var allowances = new Queue<Budget>(Allowances(start, taper));
        SparseColumns x = start;
        Trail? trail = earlier;
        while (allowances.Count > 0)
        {
            int widest = allowances.Peek().Total;
            using WorkingSet set = Enter(Choose(x, allowances.Peek()), x, trail);
            while (allowances.Count > 0 && allowances.Peek().Total * ShrinkPerSet > widest)
            {
                set.Ascent.Cut(allowances.Dequeue(), phase ?? Phases.Shrink);
            }

            x = set.ToAllRows(set.Ascent.Point);
            trail = set.Ascent.Trail;
        }

        return Climb(x, trail);
    }

    /// <summary>Climbs on one working set after another, until the variables outside have nothing to offer.</summary>
    public Candidate? Climb(SparseColumns start, Trail? earlier)
    {
        Candidate? best = null;
        RowSet? rows = Choose(start, budget);
        for (int climb = 1; ; climb++)
        {
            using WorkingSet set = Enter(rows, best?.Loadings ?? start, best?.Trail ?? earlier);
            Candidate? reached = set.Ascent.Climb(budget, patience, phase ?? Phases.Climb);
            if (reached is null || Candidate.Better(best, reached) == best)
            {
                break;
            }

            best = reached with { Loadings = set.ToAllRows(reached.Loadings) };
            if (rows is null || climb == patience.MostSets)
            {
                break;
            }

            using PaddedColumns gradient = Gradient(best.Loadings);
            if (rows.ContainsAll(budget.RowsOfLargest(gradient, 1)))
            {
                break;
            }

            rows = Promising(best.Loadings, budget, gradient);
        }

        return best;
    }

    /// <summary>From a candidate to a nearby budget and back, all on one working set.</summary>
    public Candidate? ByWayOf(Budget other, Candidate from)
    {
        Budget wider = other.Total > budget.Total ? other : budget;
        using WorkingSet set = Enter(Choose(from.Loadings, wider), from.Loadings, from.Trail);
        if (set.Ascent.Climb(other, patience, phase ?? Phases.Climb) is not { } there)
        {
            return null;
        }

        set.Ascent.StartAt(there.Loadings, there.Trail);
        foreach (Budget allowance in Allowances(there.Loadings, Taper.Creeping((double)other.Total / budget.Total)))
        {
            set.Ascent.Cut(allowance, phase ?? Phases.Shrink);
        }

        Candidate? back = set.Ascent.Climb(budget, patience, phase ?? Phases.Climb);
        return back is null ? null : back with { Loadings = set.ToAllRows(back.Loadings) };
    }

    private IEnumerable<Budget> Allowances(SparseColumns start, Taper taper)
    {
        double fullWidth = (double)start.Rows * components / budget.Total;
        double width = Math.Min(taper.Width, fullWidth);
        while (true)
        {
            bool isFarOff = width > NearWidth && width * budget.Total > ManyPerComponent * components;
            width *= isFarOff && CutsSteeply ? Math.Min(taper.Rate, FarRate) : taper.Rate;
            if (width <= 1)
            {
                yield break;
            }

            yield return budget.Times(width, start);
        }
    }

    private double Entries(Budget allowance) => Math.Max(Margin * allowance.Total, FewestPerComponent * components);

    /// <summary>
    /// The working set for steps from X that keep what an allowance permits, or null for all variables.
    /// </summary>
    private RowSet? Choose(SparseColumns x, Budget allowance)
    {
        if (Entries(allowance) * LeastSaving > covariance.Size)
        {
            return null;
        }

        using PaddedColumns gradient = Gradient(x);
        return Promising(x, allowance, gradient);
    }

    private PaddedColumns Gradient(SparseColumns x)
    {
        using SparseProduct product = covariance.Times(x);
        return product.Expand(ThresholdedStep.WeightedGradientFactor(AdjustedVariance.Greedy(product)));
    }

    private RowSet Promising(SparseColumns x, Budget allowance, PaddedColumns gradient)
    {
        RowSet promising = allowance.Times(Margin, x).RowsOfLargest(gradient, FewestPerComponent);

        // Orthogonality can need an entry whose gradient is small, so a sparse point keeps all of its variables.
        RowSet used = x.UsedRows();
        return used.Count > Entries(allowance) ? promising : promising.Add(used.ToArray());
    }

    private WorkingSet Enter(RowSet? chosen, SparseColumns x, Trail? trail)
    {
        int[]? rows = chosen?.ToArray();
        var ascent = new ThresholdedAscent(rows is null ? covariance : covariance.Restrict(rows), components);
        ascent.StartAt(rows is null ? x : x.SelectRows(rows), trail);
        return new WorkingSet(ascent, rows, covariance.Size);
    }

    /// <summary>An ascent over some ascending rows out of so many, or with null over all of them.</summary>
    private sealed record WorkingSet(ThresholdedAscent Ascent, int[]? Rows, int AllRows) : IDisposable
    {
        public SparseColumns ToAllRows(SparseColumns x) => Rows is null ? x : x.ScatterRows(Rows, AllRows);

        public void Dispose() => Ascent.Dispose();
    }
}
