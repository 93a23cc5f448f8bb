using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>
/// A search for the best support within a budget: several starts, exchanges of single variables in the best of them,
/// and then whole components drawn afresh. All of its effort is in proportion to the number of starts.
/// </summary>
internal abstract class CountSearch(PcaProblem pca, SolverOptions options)
{
    private const int FewestStarts = 4;
    private const int MostStarts = 24;

    /// <summary>The multiplications that one step of every start together may take by default.</summary>
    private const double WorkPerStep = 3e8;

    /// <summary>What selection and orthogonalisation cost for each loading and component, in multiplications.</summary>
    private const double OverheadPerEntry = 40;

    /// <summary>With this many starts, the runners-up are worth improving too.</summary>
    private const int StartsForSeveralLeaders = 8;
    private const int MostLeaders = 4;

    private const int StartsPerRedrawRound = 3;
    private const int FewestRedrawsPerRound = 4;

    /// <summary>Redrawing ends after this many rounds in a row without a gain.</summary>
    private const int MostIdleRounds = 2;

    /// <summary>One try at a candidate, with its own random numbers. Null if it found no orthonormal point.</summary>
    protected delegate Candidate? Attempt(Random random);

    protected PcaProblem Pca => pca;

    protected SolverOptions Options => options;

    /// <summary>Fewer for larger problems, by size alone, so that the result does not depend on the machine.</summary>
    public static int DefaultStarts(PcaProblem pca)
    {
        double workPerComponent = pca.Operator.Cost + (OverheadPerEntry * pca.Size * pca.Components);
        double affordable = WorkPerStep / (pca.Components * workPerComponent);
        int starts = (int)Math.Clamp(affordable, FewestStarts, MostStarts);

        // An even number keeps two cores busy to the end.
        return starts - (starts % 2);
    }

    /// <summary>The best of so many starts of the search's own, and of a warm start if there is one.</summary>
    public Candidate Run(int starts, Tall? warm = null)
    {
        List<Candidate> found = TryStarts(starts, warm);
        found.Add(Simplest());
        Candidate best = ImproveLeaders(found, starts);
        return pca.Components > 1 ? RedrawComponents(best, starts) : best;
    }

    /// <summary>Optimises the values on the candidate's support with SLPG.</summary>
    public abstract Outcome Refit(Candidate candidate);

    /// <summary>The search's own starts: as many as are asked for, and any that this budget needs besides.</summary>
    protected abstract IEnumerable<Attempt> Starts(int count);

    /// <summary>From loadings that may be denser or sparser than the budget.</summary>
    protected abstract Candidate? Continue(Tall warm);

    /// <summary>From a candidate with one of its components drawn afresh.</summary>
    protected abstract Candidate? Redraw(Candidate candidate, int component, Random random);

    /// <summary>Swaps single variables in and out while that helps.</summary>
    protected abstract Candidate Exchange(Candidate candidate, int effort);

    private static Candidate Best(Candidate incumbent, List<Candidate> rivals) =>
        rivals.Aggregate(incumbent, (best, rival) => best.OrBetter(rival));

    private List<Candidate> TryStarts(int count, Tall? warm)
    {
        List<Func<Candidate?>> tasks = warm is null ? [] : [() => Continue(warm)];
        tasks.AddRange(Starts(count).Select(WithStream));
        return InParallel(tasks);
    }

    private Candidate ImproveLeaders(List<Candidate> found, int starts)
    {
        // Starts that reach the same support agree to about single precision.
        Candidate[] leaders =
        [
            .. found
                .DistinctBy(candidate => (float)candidate.Variance)
                .OrderByDescending(candidate => candidate.Variance)
                .Take(starts >= StartsForSeveralLeaders ? MostLeaders : 1),
        ];
        Func<Candidate?> Improve(Candidate leader) => () => Exchange(leader, starts);
        return Best(leaders[0], InParallel([.. leaders.Select(Improve)]));
    }

    /// <summary>Each round redraws every component in turn, and goes on from the best that this gives.</summary>
    private Candidate RedrawComponents(Candidate best, int starts)
    {
        int evenComponents = pca.Components + (pca.Components % 2);
        int perRound = Math.Min(Math.Max(evenComponents, FewestRedrawsPerRound), starts);
        int idleRounds = 0;
        for (int round = 0; round < starts / StartsPerRedrawRound && idleRounds < MostIdleRounds; round++)
        {
            Candidate winner = BestRedraw(best, firstStream: starts + (round * perRound), perRound);
            if (winner == best)
            {
                idleRounds++;
            }
            else
            {
                best = Exchange(winner, starts);
                idleRounds = 0;
            }
        }

        return best;
    }

    private Candidate BestRedraw(Candidate from, int firstStream, int count)
    {
        Func<Candidate?> Task(int stream) =>
            WithStream(random => Redraw(from, stream % pca.Components, random), stream);
        return Best(from, InParallel([.. Enumerable.Range(firstStream, count).Select(Task)]));
    }

    private Func<Candidate?> WithStream(Attempt attempt, int stream) =>
        () => attempt(RandomStreams.Start(options.Seed, stream));

    /// <summary>The first task always runs. The others are skipped once time is up.</summary>
    private List<Candidate> InParallel(List<Func<Candidate?>> tasks)
    {
        Candidate?[] results = Workers.Map(tasks.Count, index =>
        {
            Session.Progress(() => "Searching for the best variables");
            return index > 0 && options.IsOutOfTime ? null : tasks[index]();
        });
        return [.. results.OfType<Candidate>()];
    }

    /// <summary>One variable per component, which every budget allows.</summary>
    private Candidate Simplest()
    {
        var x = new Tall(pca.Size, pca.Components);
        int[] variables = Selection.Ranked(pca.Operator.Diagonal, pca.Components);
        for (int j = 0; j < variables.Length; j++)
        {
            x[variables[j], j] = 1;
        }

        return new Candidate(x, pca.Explained(x).Total);
    }
}
