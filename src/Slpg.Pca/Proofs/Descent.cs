namespace Slpg.Pca.Proofs;

/// <summary>
/// A search over supports that shows, for ever lower targets, that none is worth more. The last target is the best
/// value that it has met. The supports fall into parts, each with a bound of its own, which threads settle apart from
/// each other.
/// </summary>
internal abstract class Descent : Argument
{
    /// <summary>A target lies this share above the best value, so that ties with it are pruned.</summary>
    public const double Margin = 1e-9;

    /// <summary>The work that a part may take at first: a few milliseconds.</summary>
    private const double FirstBudget = 3e6;

    /// <summary>At the next target, a part may take this many times what the hardest has taken.</summary>
    private const double BudgetGrowth = 4;

    /// <summary>The hardest parts go first, in a small batch, so that a target that is too low costs little.</summary>
    private const int FirstBatch = 4;

    /// <summary>When steps of this share of the bound still meet parts that cannot be searched, it is final.</summary>
    private const double LeastStep = 1e-4;

    private double[] bounds = [];
    private double[] hardness = [];
    private Queue<int> pending = new();
    private double target;
    private double step = double.PositiveInfinity;
    private double budget = FirstBudget;
    private int batchSize;
    private bool missedLastTarget;

    protected Descent(double known) => Best = known;

    internal enum Ending
    {
        Settled,
        OverBudget,

        /// <summary>Too many variables are left at this target to form their matrix.</summary>
        TooLarge,
    }

    /// <summary>The largest value that a support is known to reach.</summary>
    public double Best { get; private set; }

    /// <summary>That support, or null if the search has met none above the value that it was given.</summary>
    public Support? BestSupport { get; private set; }

    public sealed override void Step()
    {
        if (bounds.Length == 0)
        {
            bounds = Open();
            hardness = new double[bounds.Length];
        }
        else if (pending.Count == 0)
        {
            BeginTarget();
        }
        else
        {
            SettleBatch();
        }

        double lowestTarget = Best * (1 + Margin);
        Establish(Math.Max(bounds.DefaultIfEmpty().Max(), lowestTarget));
        IsSpent |= Bound <= lowestTarget;
    }

    /// <summary>Divides the supports into parts, and gives a first bound on each.</summary>
    protected abstract double[] Open();

    /// <summary>Gets ready for a target, and lowers to it the bounds of any parts that this settles.</summary>
    protected virtual void Prepare(double target, double[] bounds) { }

    /// <summary>
    /// Shows that no support in a part is worth more than the target, or than the best one that it reports, plus the
    /// margin. It is called from several threads.
    /// </summary>
    protected abstract Report Settle(int part, double target, double budget);

    protected virtual void Meet(Support support)
    {
        if (support.Value > Best)
        {
            Best = support.Value;
            BestSupport = support;
        }
    }

    private void BeginTarget()
    {
        double lowestTarget = Best * (1 + Margin);
        step = Math.Min(step, Bound - lowestTarget);
        target = step < Bound - lowestTarget ? Bound - step : lowestTarget;
        Prepare(target, bounds);

        IEnumerable<int> open = Enumerable.Range(0, bounds.Length).Where(part => bounds[part] > target);
        pending = new(open.OrderByDescending(part => hardness[part]).ThenByDescending(part => bounds[part]));
        batchSize = FirstBatch;
        if (pending.Count == 0)
        {
            ReachTarget();
        }
    }

    private void SettleBatch()
    {
        int[] parts = new int[Math.Min(batchSize, pending.Count)];
        for (int index = 0; index < parts.Length; index++)
        {
            parts[index] = pending.Dequeue();
        }

        target = Math.Max(target, Best * (1 + Margin));
        Report[] reports = Workers.Map(parts.Length, index => Settle(parts[index], target, budget));
        foreach ((int part, Report report) in parts.Zip(reports))
        {
            Record(part, report);
        }

        batchSize += parts.Length;
        if (Array.Exists(reports, report => report.Ending != Ending.Settled))
        {
            MissTarget(Array.Exists(reports, report => report.Ending == Ending.TooLarge));
        }
        else if (pending.Count == 0)
        {
            ReachTarget();
        }
    }

    private void Record(int part, Report report)
    {
        Work += report.Work;
        hardness[part] = report.Ending == Ending.TooLarge ? budget : report.Work;
        if (report.Found is not null)
        {
            Meet(report.Found);
        }

        if (report.Ending == Ending.Settled)
        {
            double reached = (report.Found?.Value ?? 0) * (1 + Margin);
            bounds[part] = Math.Min(bounds[part], Math.Max(target, reached));
        }
    }

    private void ReachTarget()
    {
        budget = Math.Max(budget, BudgetGrowth * hardness.Where(work => work < budget).DefaultIfEmpty().Max());
        step *= missedLastTarget ? 1 : 2;
        missedLastTarget = false;
    }

    private void MissTarget(bool isTooLarge)
    {
        pending.Clear();
        step /= 2;
        budget *= isTooLarge ? 1 : 2;
        missedLastTarget = true;
        IsSpent = isTooLarge && step < LeastStep * Bound;
    }

    /// <summary>How the search of one part ended, and the best support above the target that it met.</summary>
    internal sealed record Report(Ending Ending, double Work, Support? Found = null);
}
