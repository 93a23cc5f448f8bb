using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Criteria;

/// <summary>
/// The scores' own variance, which finds variables that move together. A count fit maximises the adjusted variance, and
/// a penalised fit the paper's trace.
/// </summary>
internal sealed class ScoreVariance : ICriterion
{
    /// <summary>Fewer numbers stay in cache as they are.</summary>
    private const long FewestNumbersRounded = 250_000;

    private ScoreVariance() { }

    public static ScoreVariance Instance { get; } = new();

    public string Name => Model.OwnVariance;

    public double Value(PcaProblem pca, Tall x) => pca.Explained(x).Total;

    public int DefaultStarts(PcaProblem pca, long? count, SolverOptions options) =>
        SearchEffort.DefaultStarts(pca, count, options);

    public Problem Smooth(PcaProblem pca, bool mayRound)
    {
        ISmoothFunction objective =
            mayRound && Rounded(pca) is { } rounded
                ? new RoughTraceObjective(rounded, pca.Operator)
                : new TraceObjective(pca.Operator);
        return new Problem(objective, Regularizer: null) { IsVariance = true };
    }

    public ICountSearch SearchEntries(PcaProblem pca, Budget budget, SolverOptions options) =>
        ShortlistSearch.For(pca, budget.Total, problem => new EntrySearch(problem, budget, options));

    public ICountSearch SearchRows(PcaProblem pca, int count, SolverOptions options) =>
        ShortlistSearch.For(pca, count, problem => new RowSearch(problem, count, options));

    /// <summary>The rows of wide data in single precision, if they are worth making.</summary>
    private static SingleRows? Rounded(PcaProblem pca)
    {
        long numbers = (long)pca.Operator.Depth * pca.Size;
        bool isWorthIt = !pca.Operator.IsFormed && numbers >= FewestNumbersRounded && !MemoryBudget.IsLarge(numbers);
        return isWorthIt ? pca.Searched.Rounded : null;
    }
}
