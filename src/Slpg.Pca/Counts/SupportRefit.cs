using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>
/// The last step of a fit to a count: SLPG optimises the loadings on the support that the search chose.
/// </summary>
internal static class SupportRefit
{
    /// <summary>Components of nearly equal variance could change places for ever.</summary>
    private const int MostOrders = 3;

    /// <summary>Keeps every zero, and maximises the adjusted variance.</summary>
    public static Outcome OnEntries(PcaProblem pca, Tall loadings, SolverOptions options) =>
        OnUsedRows(pca, loadings, (covariance, x) => MaximizeAdjusted(covariance, x, FixedSupport.Suiting(options)));

    /// <summary>Keeps the unused variables out, and maximises the trace, which is ordinary PCA on the others.</summary>
    public static Outcome OnRows(PcaProblem pca, Tall loadings, SolverOptions options) =>
        OnUsedRows(pca, loadings, (covariance, x) => MaximizeTrace(covariance, x, options));

    private static Outcome OnUsedRows(PcaProblem pca, Tall loadings, Func<CovarianceOperator, Tall, Outcome> solve)
    {
        int[] rows = Supports.UsedRows(loadings);
        Outcome outcome = solve(pca.Operator.Restrict(rows), loadings.SelectRows(rows));
        return outcome with { Point = outcome.Point.ScatterRows(rows, pca.Size) };
    }

    /// <summary>A run holds the order of the components fixed, so it is repeated if they change places.</summary>
    private static Outcome MaximizeAdjusted(CovarianceOperator covariance, Tall x, SolverOptions options)
    {
        var variance = AdjustedVariance.Greedy(covariance.Compress(x));
        TraceRow[] trace = [];
        for (int run = 1; ; run++)
        {
            int[] order = variance.Useful;
            var problem = new Problem(new AdjustedVarianceObjective(covariance, order), new FixedSupport(x))
            {
                Scale = variance.Added.Max(),
                IsVariance = true,
            };
            Outcome outcome = SlpgMethod.Run(problem, x, options);

            trace = Append(trace, outcome.Trace);
            x = outcome.Point;
            variance = AdjustedVariance.Greedy(covariance.Compress(x));
            if (run == MostOrders || variance.Useful.SequenceEqual(order))
            {
                return outcome with { Trace = trace };
            }
        }
    }

    private static TraceRow[] Append(TraceRow[] earlier, TraceRow[] run)
    {
        double began = earlier.Length == 0 ? 0 : earlier[^1].Seconds;
        return [.. earlier, .. run.Select(row => row with { Seconds = began + row.Seconds })];
    }

    private static Outcome MaximizeTrace(CovarianceOperator covariance, Tall x, SolverOptions options)
    {
        double largestVariance = Decompositions.Eigen(covariance.Compress(x)).Values[0];
        var problem = new Problem(new TraceObjective(covariance), null) { Scale = largestVariance };
        return SlpgMethod.Run(problem, x, options);
    }
}
