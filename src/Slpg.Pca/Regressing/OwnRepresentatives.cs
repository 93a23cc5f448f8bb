using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Regressing;

/// <summary>
/// The search for a budget of non-zeros that rebuilds the most of the table. Components with no variable in common are
/// orthogonal whatever their weights, so each in turn is a regression on what the others' scores leave.
/// </summary>
internal sealed class OwnRepresentatives(PcaProblem pca, Budget budget, SolverOptions options)
    : RegressionSearch(pca, options)
{
    /// <summary>A guard against a long tail of tiny gains.</summary>
    private const int MostSweeps = 30;

    /// <summary>A sweep that gains less than this share is idle. The refit takes what is left.</summary>
    private const double LeastGain = 1e-5;

    /// <summary>With a budget for one variable in so many, components may do better if they overlap.</summary>
    private const int VariablesPerCrowdedEntry = 3;

    /// <summary>Enough steps of the refit to tell what a support is worth.</summary>
    private const int StepsToJudge = 100;

    private readonly ColumnCache columns = new(pca.Operator);

    private int Components => Pca.Components;

    public override Candidate Run(int starts, SparseColumns? warm = null, Trail? warmTrail = null)
    {
        Func<Candidate?> Task(int index) => () => Climb(Directions(index), trail: null);
        List<Func<Candidate?>> tasks = [.. Enumerable.Range(0, starts).Select(Task)];
        if (warm is not null)
        {
            tasks.Insert(0, () => Climb(Pca.Operator.Apply(warm.ToTall()), warmTrail));
            tasks.Add(() => budget.Seat(warm) is { } allowed ? Judged(allowed, warmTrail) : null);
        }

        if ((long)VariablesPerCrowdedEntry * budget.Total > Pca.Size)
        {
            tasks.Add(() => Judged(new EntrySearch(Pca, budget, Options).Run(starts, warm).Loadings, trail: null));
        }

        return BestOf(tasks);
    }

    protected override Tall Pattern(Tall x) => x;

    private Tall Directions(int start) =>
        start switch
        {
            0 => StartingPoints.RoughVarimax(Pca.Eigenvectors),
            1 => Pca.Eigenvectors,
            _ => Pca.Mixture(Pca.Eigenvectors, RandomStreams.Start(Options.Seed, start)),
        };

    /// <summary>Loadings that were found in another way, with their values fitted for this criterion.</summary>
    private Candidate Judged(SparseColumns x, Trail? trail)
    {
        var brief = new OwnRepresentatives(Pca, budget, Options with { MaxIterations = StepsToJudge });
        Outcome outcome = brief.Refit(new Candidate(x, 0));
        return Reached(SparseColumns.From(outcome.Point), -2 * outcome.Objective, trail);
    }

    private Candidate Climb(Tall directions, Trail? trail)
    {
        int[] counts = FirstCounts();
        var x = SparseColumns.Zeros(Pca.Size, Components);
        var margins = new Margin[Components];
        Candidate? best = null;
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            for (int j = 0; j < Components; j++)
            {
                (SparseColumn column, margins[j]) = Regress(x, j, counts[j], sweep == 0 ? directions.Column(j) : null);
                x = x.With(j, column);
            }

            Candidate reached = Reached(x, NewObjective().Explained(x.ToTall()), best?.Trail ?? trail);
            bool isIdle = reached.Variance < best?.Variance * (1 + LeastGain);
            best = Candidate.Better(best, reached);
            if (isIdle || Options.IsOutOfTime)
            {
                break;
            }

            x = budget.Each is null ? Transfer(x, counts, margins) : x;
        }

        return best!;
    }

    /// <summary>The counts, cut so that they leave every component some variables of its own.</summary>
    private int[] FirstCounts()
    {
        int[] asked = budget.Each ?? budget.EvenlySplit(Components).Each!;
        double share = Math.Min(1, (double)(Pca.Size - Components) / Math.Max(budget.Total - Components, 1));
        return Array.ConvertAll(asked, count => 1 + (int)(share * (count - 1)));
    }

    /// <summary>
    /// Moves one place of a total from where it is least missed to where it adds most, if that gains.
    /// </summary>
    private static SparseColumns Transfer(SparseColumns x, int[] counts, Margin[] margins)
    {
        IEnumerable<int> components = Enumerable.Range(0, counts.Length);
        int taker = components.MaxBy(j => margins[j].Gain);
        double Loss(int j) => j != taker && x[j].Count > 1 ? margins[j].Loss : double.PositiveInfinity;
        int giver = components.MinBy(Loss);
        if (!(Loss(giver) < margins[taker].Gain))
        {
            return x;
        }

        counts[giver]--;
        counts[taker]++;
        return x.With(giver, x[giver].With(margins[giver].Weakest, 0));
    }

    /// <summary>The best column for one component while the others stay as they are.</summary>
    /// <param name="x">The loadings so far. Columns may be empty.</param>
    /// <param name="component">The column to fit.</param>
    /// <param name="count">Its most variables.</param>
    /// <param name="direction">What of the table it is to rebuild, or null for what it rebuilds now.</param>
    private (SparseColumn Column, Margin Margin) Regress(SparseColumns x, int component, int count, double[]? direction)
    {
        // With the component last, the other columns are the other scores', and the last is what only it adds.
        int[] others = [.. Enumerable.Range(0, Components).Where(j => j != component)];
        Tall ordered = x.SelectColumns([.. others, component]).ToTall();
        Matrix image = Pca.Operator.SparseImage(ordered);
        Matrix whitening = Decompositions.Whitening(
            Pca.Operator.Compress(ordered, image),
            out _,
            Model.NegligibleShare
        );
        double[][] covariances = Pca.Operator.Expand(image * whitening).ToColumns();
        double[] aim = UnitLength(direction ?? covariances[^1]);

        var regression = new SubsetRegression(columns, Pca.Operator.Apply(Tall.FromColumns([aim])).ToColumns());
        foreach (double[] ofOther in covariances[..^1])
        {
            regression.Give(ofOther, [Simd.Best.Dot(ofOther, aim)]);
        }

        int[] taken = x.SelectColumns(others).UsedRows().ToArray();
        Array.ForEach(taken, regression.Bar);
        Array.ForEach(x[component].Rows, regression.Add);
        regression.Grow(count);
        (int weakest, double loss) = count <= MostExchanged ? regression.Exchange() : (-1, double.PositiveInfinity);
        return (ColumnOf(regression, taken), new Margin(regression.BestOutsider().Gain, weakest, loss));
    }

    /// <summary>Where the others leave nothing to rebuild, any variable that they do not use will do.</summary>
    private SparseColumn ColumnOf(SubsetRegression regression, int[] taken)
    {
        if (!(regression.Explained > 0))
        {
            return SparseColumn.Unit(Enumerable.Range(0, Pca.Size).Except(taken).First());
        }

        int[] rows = regression.Chosen;
        double[] slopes = UnitLength(regression.InVariables(regression.Coordinates(rows.Length)).Data);
        Array.Sort(rows, slopes);
        return SparseColumn.Of(slopes).Scatter(rows);
    }

    private static double[] UnitLength(double[] vector)
    {
        double length = Math.Sqrt(Simd.Best.Dot(vector, vector));
        return Array.ConvertAll(vector, entry => length > 0 ? entry / length : 0);
    }

    /// <summary>What one more variable would add to a component, and what its weakest one would be missed by.</summary>
    private readonly record struct Margin(double Gain, int Weakest, double Loss);
}
