namespace Slpg.Pca.Proofs;

/// <summary>
/// The bound for several components. It starts with a flat ceiling, which gives the sum of their own bounds. The
/// supports that each check meets shape the next ceiling, until a new one would gain little.
/// </summary>
internal sealed class CeilingBound : Argument
{
    /// <summary>A new ceiling must promise to close this share of the gap between the bound and the fit.</summary>
    private const double LeastPromise = 0.02;
    private const int MostCeilings = 30;

    /// <summary>
    /// Each check branches for this share of the work that it took to open, in case time ends with it.
    /// </summary>
    private const double BranchingShare = 0.25;

    /// <summary>The knapsack over the splits of a total is solved at every step, so it must stay small.</summary>
    private const double MostWorkOfSplit = 2e7;

    private readonly Question question;
    private readonly int[] counts;
    private CeilingTuner? tuner;
    private CeilingCheck check;
    private int ceilings;

    public CeilingBound(Question question)
    {
        this.question = question;
        Seats seats = question.Seats;
        counts = Array.FindAll(seats.Grid, count => ComponentSearch.CanServe(question.Pca.Size, count));
        var flat = Ceiling.Flat(seats.Components, question.Depth);
        check = new CeilingCheck(question, flat, counts.ToDictionary(count => count, _ => 1.0));
        Work = ComponentSearch.WorkToOpen(question.Pca.Size, Deflated.WorkPerEntryOf(question.Pca.Operator));
        IsSpent = !seats.CanSeat(counts) || seats.WorkOfSplit(seats.Counts.Length) > MostWorkOfSplit;
    }

    /// <summary>About the least that any ceiling can give.</summary>
    private double Goal => tuner?.Goal ?? question.Best;

    private bool IsPromising =>
        question.Options.Uses(ProofPart.CeilingTuning)
        && ceilings < MostCeilings
        && check.Floor - Goal > LeastPromise * (check.Bound - question.Best);

    public override void Step()
    {
        bool hasHadItsTurn = check.IsSpent || (check.IsOpen && check.Work > (1 + BranchingShare) * check.WorkToOpen);
        if (hasHadItsTurn && IsPromising)
        {
            Retune();
        }
        else
        {
            double before = check.Work;
            check.Step();
            Work += check.Work - before;
            Establish(check.Bound);
        }

        bool isOutdone = Math.Min(Goal, check.Floor) > question.Bound;
        IsSpent = isOutdone || (check.IsSpent && !IsPromising);
    }

    private void Retune()
    {
        tuner ??= new CeilingTuner(question, counts);
        double before = tuner.Work;
        tuner.Tune(check.Met);
        Work += tuner.Work - before;
        check = new CeilingCheck(question, tuner.Ceiling, tuner.Levels);
        ceilings++;
    }
}
