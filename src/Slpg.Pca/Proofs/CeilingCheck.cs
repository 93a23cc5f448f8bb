namespace Slpg.Pca.Proofs;

/// <summary>
/// The bound that one ceiling gives. If a search shows that the deflated matrix has no eigenvalue above c on k
/// variables, then a component with k non-zeros and direction q adds at most c·(1 + qᵀPq/ν). The directions are
/// orthonormal, so these terms sum to the most when they lie along P's axes, one to a seat.
/// </summary>
/// <param name="question">The problem.</param>
/// <param name="ceiling">P.</param>
/// <param name="levels">The level ν for each count that may be searched.</param>
internal sealed class CeilingCheck(Question question, Ceiling ceiling, IReadOnlyDictionary<int, double> levels)
    : Argument
{
    private readonly SortedDictionary<int, ComponentSearch> searches = [];
    private readonly double largestVariance = question.Pca.Operator.Diagonal.Max();
    private int[]? richest;

    /// <summary>The part of the work that went into opening searches, and not into branching.</summary>
    public double WorkToOpen { get; private set; }

    /// <summary>What the supports met so far are worth. This ceiling can give no lower bound.</summary>
    public double Floor { get; private set; }

    /// <summary>Whether each count on which the bound rests has had its search opened.</summary>
    public bool IsOpen => richest is not null && Deciding().All(searches.ContainsKey);

    public IEnumerable<(int Count, Support Support)> Met =>
        searches.SelectMany(pair => pair.Value.Met, (pair, support) => (pair.Key, support));

    public override void Step()
    {
        richest ??= EvenSplit();
        int count = Deciding().MaxBy(Doubt);
        if (searches.TryGetValue(count, out ComponentSearch? search))
        {
            double before = search.Work;
            search.Step();
            Work += search.Work - before;
        }
        else
        {
            search = new ComponentSearch(ceiling.Deflate(question, levels[count]), count);
            search.Step();
            searches[count] = search;
            Work += search.Work;
            WorkToOpen += search.Work;
        }

        Seats.Split split = Richest(BoundOn);
        richest = split.Counts;
        Establish(split.Worth);
        Floor = Richest(ReachedBy).Worth;
        IsSpent = Deciding().All(deciding => Doubt(deciding) < 0);
    }

    /// <summary>With every count worth the square root of itself, the richest split is the most even.</summary>
    private int[] EvenSplit() => Richest(count => new Seats.Line(count, Math.Sqrt(count), 0)).Counts;

    private Seats.Split Richest(Func<int, Seats.Line> line)
    {
        Seats seats = question.Seats;
        Work += seats.WorkOfSplit(seats.Counts.Length);
        return seats.Richest(Array.ConvertAll(seats.Counts, count => line(count)), ceiling.Heights);
    }

    /// <summary>The counts that may be searched, next to those of the richest split on either side.</summary>
    private IEnumerable<int> Deciding()
    {
        int[] grid = [.. levels.Keys.Order()];
        int[] Beside(int count) => [grid.Last(k => k <= count), .. grid.Where(k => k >= count).Take(1)];
        return richest!.Distinct().SelectMany(Beside);
    }

    /// <summary>How much a search may still gain. It is negative if the search is spent.</summary>
    private double Doubt(int count)
    {
        if (!searches.TryGetValue(count, out ComponentSearch? search))
        {
            return double.PositiveInfinity;
        }

        return search.IsSpent ? -1 : (search.Bound - search.Best) * (1 + richest!.Count(k => k == count));
    }

    /// <summary>
    /// A bound on k variables holds for fewer. For more, it grows at most in proportion, since the k largest of their
    /// (aᵢᵀq)² have at least the mean of all. Without a search, one component explains no more than all p can.
    /// </summary>
    private Seats.Line BoundOn(int count)
    {
        double meanHeight = ceiling.Heights.Average();
        var best = new Seats.Line(count, question.OrdinaryBound, 0);
        foreach ((int searched, ComponentSearch search) in searches)
        {
            double steepness = 1 + (ceiling.Heights[0] / levels[searched]);
            double error = question.Rounding * ((steepness * search.Bound) + largestVariance);
            double eigenvalue = search.Bound + error;
            if (count > searched)
            {
                eigenvalue = (eigenvalue + (question.Root.Slack * largestVariance)) * count / searched;
            }

            Seats.Line line = LineOf(count, eigenvalue, levels[searched]);
            best = line.At(meanHeight) < best.At(meanHeight) ? line : best;
        }

        return best;
    }

    private Seats.Line ReachedBy(int count) =>
        searches.TryGetValue(count, out ComponentSearch? search)
            ? LineOf(count, search.Best, levels[count])
            : new Seats.Line(count, 0, 0);

    private static Seats.Line LineOf(int count, double eigenvalue, double level) =>
        new(count, eigenvalue, eigenvalue / level);
}
