using Slpg.Pca.Problems;

namespace Slpg.Pca.Counts;

/// <summary>
/// How a search spends its time, all in proportion to its number of starts. The effort depends on sizes alone, so that
/// the result does not depend on the machine.
/// </summary>
/// <param name="pca">The problem.</param>
/// <param name="count">The count in all.</param>
/// <param name="starts">The number of the search's own starts.</param>
/// <param name="isSketch">Whether the fit is to a fold or a resample, whose own noise hides small gains.</param>
/// <param name="options">The fit's options.</param>
internal sealed class SearchEffort(PcaProblem pca, int count, int starts, bool isSketch, SolverOptions options)
{
    private const int FewestDefaultStarts = 4;
    private const int MostDefaultStarts = 24;

    /// <summary>The multiplications that one step of every start together may take by default.</summary>
    private const double WorkPerStep = 3e8;

    /// <summary>
    /// A small count on wide data has the most local optima, and its steps are on a few rows of singles.
    /// </summary>
    private const double WorkPerStepOfRuggedWide = 6e8;

    /// <summary>What selection and orthogonalisation cost for each loading and component, in multiplications.</summary>
    private const double OverheadPerEntry = 40;

    /// <summary>With this many starts, the runners-up are worth improving too, and the winner worth shaking.</summary>
    private const int ThoroughStarts = 8;

    /// <summary>With up to so many loadings, ranking the swaps costs no more than trying a few.</summary>
    private const int MostLoadingsOfSmall = 400;

    /// <summary>On fewer variables the optima are too close in variance to be told apart from afar.</summary>
    private const int FewestVariablesScouted = 300;

    /// <summary>Larger clusters have so many members that centres drawn blind meet them.</summary>
    private const int LargestRankedCluster = 32;

    /// <summary>About how many columns of L a start works out for each component.</summary>
    private const int ColumnsPerStart = 100;

    /// <summary>The first two starts are the eigenvectors and their rotation, whatever the ranking says.</summary>
    private const int FewestStartsForRanking = 3;

    /// <summary>Beyond this count, the local optima near the best one differ by next to nothing.</summary>
    private const int LargestRuggedCount = 1000;

    /// <summary>Beyond this count, the swaps of a sketch together gain less than a thousandth.</summary>
    private const int LargestCountSketchedFinely = 100;

    /// <summary>With fewer starts, there are too few different components to mix.</summary>
    private const int FewestStartsForMixing = 6;

    /// <summary>
    /// One round of redraws finds a component that the starts missed, which is all that such a sketch needs.
    /// </summary>
    private static readonly Plan Rough = new(Leaders: 0, Detours: 0, ShakesImproved: 0, IdleRounds: 1);

    /// <summary>For a warm start and a few others, as the levels of a path and resamples get.</summary>
    private static readonly Plan Quick = new(Leaders: 1, Detours: 0, ShakesImproved: 1, IdleRounds: 2);

    private static readonly Plan Large = new(Leaders: 4, Detours: 0, ShakesImproved: 2, IdleRounds: 2);

    /// <summary>With few variables, components overlap and have many local optima, but each is cheap to try.</summary>
    private static readonly Plan Small = new(Leaders: 8, Detours: 4, ShakesImproved: 6, IdleRounds: 4);

    private static readonly Plan Thorough = new(Leaders: 4, Detours: 2, ShakesImproved: 2, IdleRounds: 3);

    public int Starts => starts;

    /// <summary>How many of the starts are from the tightest clusters, if those are known.</summary>
    public int RankedStarts => Math.Max(1, starts / 4);

    /// <summary>The effort of the exchanges in the best starts, and in the best points of a round of shakes.</summary>
    public int LightExchanges => IsThorough ? starts / 6 : starts;

    /// <summary>How many of the best candidates get exchanges with the whole effort at the end.</summary>
    public int Finalists
    {
        get
        {
            // Among many variables, close rivals differ in a few swaps, and the runner-up often ends ahead.
            int ofThorough = Scouts(pca) ? 2 : 1;
            return IsThorough && options.Uses(SearchPart.Finalists) ? ofThorough : 0;
        }
    }

    public int MostRounds
    {
        get
        {
            int rounds = Is(Small) ? starts / 2 : starts / 3;
            return Is(Rough) ? Math.Min(rounds, 1) : rounds;
        }
    }

    /// <summary>Each component is redrawn in every round.</summary>
    public int RedrawsPerRound =>
        pca.Components > 1 && options.Uses(SearchPart.Redraws) ? Math.Min(pca.Components, starts) : 0;

    public int Detours => options.Uses(SearchPart.Detours) ? Chosen.Detours : 0;

    /// <summary>How many new starts a round mixes from earlier ones. More than two gained nothing.</summary>
    public int Recombinations => starts >= FewestStartsForMixing && options.Uses(SearchPart.Recombination) ? 2 : 0;

    public Plan Chosen { get; } = Choose(pca, count, starts, isSketch, options);

    public bool IsSketch => isSketch;

    public bool IsThorough => starts >= ThoroughStarts;

    /// <summary>Whether attempts stop early, and only the best of them climb on to the end.</summary>
    public static bool Scouts(PcaProblem pca) => pca.Size >= FewestVariablesScouted;

    /// <summary>Fewer for larger problems.</summary>
    public static int DefaultStarts(PcaProblem pca, long? count, SolverOptions options)
    {
        double workPerComponent = pca.Operator.Cost + (OverheadPerEntry * pca.Size * pca.Components);
        bool isRuggedWide = count <= LargestRuggedCount && !pca.Operator.IsFormed;
        double work = isRuggedWide && options.Uses(SearchPart.WideStarts) ? WorkPerStepOfRuggedWide : WorkPerStep;
        double affordable = work / (pca.Components * workPerComponent);
        return (int)Math.Clamp(affordable, FewestDefaultStarts, MostDefaultStarts);
    }

    /// <summary>
    /// Whether to compare all pairs of variables. Small components need it, and a default search always does it for
    /// them. One with few starts, as a resample gets, does so only if that costs no more than its starts.
    /// </summary>
    public bool RanksCentres(int clusterSize)
    {
        bool isAffordable = pca.Kinship.Cost <= (long)ColumnsPerStart * starts * pca.Components;
        bool isNeeded = clusterSize <= LargestRankedCluster && starts >= FewestStartsForRanking;
        return isNeeded && (options.Starts is null || isAffordable) && options.Uses(SearchPart.ClusterStarts);
    }

    private static Plan Choose(PcaProblem pca, int count, int starts, bool isSketch, SolverOptions options)
    {
        bool isQuick = starts < ThoroughStarts;
        (bool Applies, SearchPart Part, Plan Plan)[] rules =
        [
            (isQuick && isSketch && count > LargestCountSketchedFinely, SearchPart.RoughPlan, Rough),
            (isQuick, SearchPart.QuickPlan, Quick),
            (count > LargestRuggedCount, SearchPart.LargePlan, Large),
            (pca.Size * pca.Components <= MostLoadingsOfSmall, SearchPart.SmallPlan, Small),
        ];
        return rules.FirstOrDefault(rule => rule.Applies && options.Uses(rule.Part)).Plan ?? Thorough;
    }

    private bool Is(Plan plan) => ReferenceEquals(Chosen, plan);

    /// <param name="Leaders">How many of the best starts get exchanges.</param>
    /// <param name="Detours">How often in a round the count is changed and changed back.</param>
    /// <param name="ShakesImproved">How many of a round's new points get exchanges before they are judged.</param>
    /// <param name="IdleRounds">Shaking ends after this many rounds in a row without a gain.</param>
    internal sealed record Plan(int Leaders, int Detours, int ShakesImproved, int IdleRounds);
}
