using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>
/// A search for the best support within a budget: several starts, exchanges of single variables in the best of them,
/// and then rounds that shake the winner out of its local optimum.
/// </summary>
internal abstract class CountSearch(PcaProblem pca, SolverOptions options) : ICountSearch
{
    /// <summary>Climbs into one local optimum stop within about this share of each other.</summary>
    private const double SameOptimum = 1e-5;

    /// <summary>
    /// The ranges of the factor on the count in a detour: far enough to move some variables, but not all.
    /// </summary>
    private static readonly (double Least, double Most)[] Detours = [(0.7, 0.95), (1.1, 1.7)];

    /// <summary>Whether garbage is collected between batches of tasks. Folds and levels are too short for it.</summary>
    private bool clearsUp;

    /// <summary>One try at a candidate, with its own random numbers. Null if it found no orthonormal point.</summary>
    protected delegate Candidate? Attempt(Random random);

    protected PcaProblem Pca => pca;

    protected SolverOptions Options => options;

    /// <summary>The count in all.</summary>
    protected abstract int Count { get; }

    /// <summary>How many of the first starts draw no random numbers.</summary>
    protected abstract int FixedStarts { get; }

    /// <summary>Whether the present run has few starts, as a level, a fold or a resample has.</summary>
    protected bool IsQuick { get; private set; }

    protected ClusterSeeds Seeds { get; private set; } = new(pca);

    public Candidate Run(int starts, SparseColumns? warm = null, Trail? warmTrail = null) =>
        Run(new SearchEffort(pca, Count, starts, isSketch: false, options), warm, warmTrail);

    public Candidate Sketch(int starts, SparseColumns? warm) =>
        Run(new SearchEffort(pca, Count, starts, isSketch: true, options), warm, warmTrail: null);

    public Outcome Refit(Candidate candidate)
    {
        Outcome outcome = Optimize(candidate.Loadings.ToTall());
        return outcome with { Trace = Trail.Join(candidate.Trail, outcome.Trace, options) };
    }

    protected abstract Outcome Optimize(Tall loadings);

    /// <summary>The number of variables that a start gives to a component.</summary>
    protected abstract int ClusterSize(int component);

    /// <summary>From a numbered start.</summary>
    protected abstract Candidate? Start(int index, Random random);

    /// <summary>Starts that only some budgets need, in proportion to the number of the others.</summary>
    protected virtual IEnumerable<Attempt> FurtherStarts(int starts) => [];

    /// <summary>From a start whose components are clusters, each of its <see cref="ClusterSize"/>.</summary>
    protected abstract Candidate? FromClusters(SparseColumns start);

    /// <summary>From loadings that may be denser or sparser than the budget.</summary>
    protected abstract Candidate? Continue(SparseColumns warm, Trail? trail);

    /// <summary>From a candidate with some of its components drawn afresh.</summary>
    protected abstract Candidate? Redraw(Candidate candidate, int[] components, Random random);

    /// <summary>
    /// From a candidate by way of a count that is a factor smaller or larger. What is good at a nearby count is a good
    /// start at this one, and trying it keeps the results at neighbouring counts in step.
    /// </summary>
    protected abstract Candidate? Detour(Candidate candidate, double factor);

    /// <summary>Shakes that only some budgets need, in proportion to the number of detours.</summary>
    protected virtual IEnumerable<Attempt> FurtherShakes(Candidate candidate, int detours) => [];

    /// <summary>So many tries from parts of the candidates found so far, if the budget allows any.</summary>
    protected virtual IEnumerable<Attempt> Recombinations(Candidate best, List<Candidate> found, int count) => [];

    /// <summary>Climbs on to the optimum that an attempt was heading for, if it stopped short of that.</summary>
    protected virtual Candidate Settle(Candidate candidate) => candidate;

    /// <summary>Swaps single variables in and out while that helps.</summary>
    protected abstract Candidate Exchange(Candidate candidate, int effort);

    private static bool IsSameOptimum(double variance, double other) =>
        Math.Abs(variance - other) <= SameOptimum * other;

    private static Candidate Best(Candidate incumbent, List<Candidate> rivals) =>
        rivals.Aggregate(incumbent, (best, rival) => best.OrBetter(rival));

    /// <summary>
    /// The best few candidates whose variances differ from each other and from those known, which they join.
    /// </summary>
    private static List<Candidate> Unknown(List<Candidate> candidates, int most, List<double> known)
    {
        var chosen = new List<Candidate>();
        foreach (Candidate candidate in candidates.OrderByDescending(candidate => candidate.Variance))
        {
            if (chosen.Count < most && !known.Exists(other => IsSameOptimum(other, candidate.Variance)))
            {
                known.Add(candidate.Variance);
                chosen.Add(candidate);
            }
        }

        return chosen;
    }

    private Candidate Run(SearchEffort effort, SparseColumns? warm, Trail? warmTrail)
    {
        IsQuick = !effort.IsThorough;
        clearsUp = warm is null && !effort.IsSketch;
        Candidate simplest = Simplest();
        RankCentresFor(ClusterSize(0), effort);
        List<Func<Candidate?>> tasks = warm is null ? [] : [() => Continue(warm, warmTrail)];
        tasks.AddRange(OwnStarts(effort));
        List<Candidate> contenders = Explore([.. InParallel(tasks), simplest], effort);
        IEnumerable<Candidate> finalists = Unknown(contenders, effort.Finalists, known: []);
        Func<Candidate?> Finish(Candidate finalist) => () => Improved(finalist, effort.Starts);
        return Best(contenders[0], InParallel([.. finalists.Select(Finish)]));
    }

    /// <summary>
    /// This is asked for the first component before the starts, and for the smallest after them, since even a large
    /// total can leave one small.
    /// </summary>
    private void RankCentresFor(int componentSize, SearchEffort effort)
    {
        if (!Seeds.IsRanked && effort.RanksCentres(componentSize))
        {
            int largestCluster = Enumerable.Range(0, pca.Components).Max(ClusterSize);
            Seeds = new ClusterSeeds(pca, pca.Kinship.Strengths(largestCluster - 1, options));
        }
    }

    private IEnumerable<Func<Candidate?>> OwnStarts(SearchEffort effort)
    {
        bool isRanked = Seeds.IsRanked && !options.IsOutOfTime;
        SparseColumn[] tightest = isRanked ? Seeds.Tightest(ClusterSize(0), effort.RankedStarts) : [];
        Func<Candidate?> Ranked(SparseColumn cluster) => () => FromClusters(Seeds.Complete(cluster, ClusterSize));
        Func<Candidate?> Numbered(int index) => WithStream(random => Start(index, random), index);

        int first = options.Uses(SearchPart.FixedStarts) ? 0 : FixedStarts;
        int most = options.Uses(SearchPart.RandomStarts) ? int.MaxValue : FixedStarts;
        IEnumerable<int> numbers = Enumerable.Range(first, Math.Min(effort.Starts - tightest.Length, most));
        IEnumerable<Func<Candidate?>> further = FurtherStarts(effort.Starts).Select(WithStream);
        return [.. numbers.Select(Numbered), .. further, .. tightest.Select(Ranked)];
    }

    /// <summary>
    /// Improves the best starts. Each round then shakes the best candidate in several ways, improves the best new
    /// points that this gives even if they are behind, and goes on from the winner. Returns the last winner, followed
    /// by all that were improved.
    /// </summary>
    private List<Candidate> Explore(List<Candidate> starts, SearchEffort effort)
    {
        var known = new List<double>();
        List<Candidate> improved = Improve(starts, effort.Chosen.Leaders, effort, known);
        Candidate best = Best(starts[0], [.. starts, .. improved]);
        RankCentresFor(Enumerable.Range(0, pca.Components).Min(j => best.Loadings[j].Count), effort);

        List<Candidate> found = [.. starts];
        int nextStream = effort.Starts;
        int idleRounds = 0;
        for (int round = 0; round < effort.MostRounds && idleRounds < effort.Chosen.IdleRounds; round++)
        {
            Attempt[] shakes = [.. Shakes(best, round, effort), .. Recombinations(best, found, effort.Recombinations)];
            List<Candidate> shaken = InParallel([.. shakes.Select((shake, k) => WithStream(shake, nextStream + k))]);
            nextStream += shakes.Length;
            found.AddRange(shaken);

            List<Candidate> ofRound = Improve([best, .. shaken], effort.Chosen.ShakesImproved, effort, known);
            improved.AddRange(ofRound);
            Candidate winner = Best(best, [.. shaken, .. ofRound]);
            idleRounds = IsSameOptimum(winner.Variance, best.Variance) ? idleRounds + 1 : 0;
            best = winner;
        }

        return [best, .. improved];
    }

    /// <summary>The best few of some candidates whose variances are not yet known, after exchanges in each.</summary>
    private List<Candidate> Improve(List<Candidate> candidates, int most, SearchEffort effort, List<double> known)
    {
        Func<Candidate?> Task(Candidate candidate) => () => Improved(Settle(candidate), effort.LightExchanges);
        List<Candidate> improved = InParallel([.. Unknown(candidates, most, known).Select(Task)]);
        known.AddRange(improved.Select(candidate => candidate.Variance));
        return improved;
    }

    private Candidate Improved(Candidate candidate, int effort) =>
        options.Uses(SearchPart.Exchanges) ? Exchange(candidate, effort) : candidate;

    private IEnumerable<Attempt> Shakes(Candidate from, int round, SearchEffort effort)
    {
        for (int k = 0; k < effort.RedrawsPerRound; k++)
        {
            int component = ((round * effort.RedrawsPerRound) + k) % pca.Components;

            // Two components can each hold what the other needs, so every other round frees a second one too.
            bool isPair = round % 2 == 1;
            yield return random => Redraw(from, isPair ? [component, Other(component, random)] : [component], random);
        }

        for (int k = 0; k < effort.Detours; k++)
        {
            (double least, double most) = Detours[k % Detours.Length];
            yield return random => Detour(from, least + ((most - least) * random.NextDouble()));
        }

        foreach (Attempt attempt in FurtherShakes(from, effort.Chosen.Detours))
        {
            yield return attempt;
        }
    }

    private int Other(int component, Random random) => (component + random.Next(1, pca.Components)) % pca.Components;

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
        if (clearsUp)
        {
            pca.ClearUpAfterStage(onlyIfQuick: true);
        }

        return [.. results.OfType<Candidate>()];
    }

    /// <summary>One variable per component, which every budget allows.</summary>
    private Candidate Simplest()
    {
        var x = SparseColumns.Units(pca.Size, Selection.Ranked(pca.Operator.Diagonal, pca.Components));
        return new Candidate(x, pca.Explained(x).Total);
    }
}
