using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Counts;

/// <summary>The search for a number of variables that all components share. On a given set, the answer is ordinary PCA.</summary>
internal sealed class RowSearch(PcaProblem pca, int count, SolverOptions options) : CountSearch(pca, options)
{
    /// <summary>With more variables than this, one swap is worth too little to look for.</summary>
    private const int MostForExchange = 40;
    private const int MostPerList = 16;

    /// <summary>A quick answer from one start.</summary>
    public static Tall Sketch(PcaProblem pca, Tall start, int count) =>
        new RowSearch(pca, count, new()).Shrink(start, pca.Size, 0.5).Loadings;

    public override Outcome Refit(Candidate candidate)
    {
        int[] rows = UsedRows(candidate.Loadings);
        CovarianceOperator covariance = Pca.Operator.Restrict(rows);
        Tall x = candidate.Loadings.SelectRows(rows);
        var problem = new Problem(new TraceObjective(covariance), null)
        {
            Scale = Decompositions.Eigen(covariance.Compress(x)).Values[0],
        };
        Outcome outcome = SlpgMethod.Run(problem, x, Options);
        return outcome with { Point = outcome.Point.Spread(rows, Pca.Size) };
    }

    protected override Candidate FromStart(int index, Random random) =>
        index switch
        {
            0 => Shrink(Pca.Eigenvectors, Pca.Size, 0.7),
            1 => Shrink(Pca.Eigenvectors, 4L * count, 0.5),
            _ when index % 3 == 0 => Shrink(
                Pca.Subspace.Times(StartingPoints.Random(Pca.Subspace.Columns, Pca.Components, random).ToMatrix()),
                4L * count,
                0.5
            ),
            _ => Shrink(
                Unexplained.Reseed(
                    Pca.Operator,
                    Pca.Eigenvectors,
                    [.. Enumerable.Range(0, Pca.Components)],
                    _ => ShareOfCount,
                    random
                ),
                count,
                1
            ),
        };

    protected override Candidate Continue(Tall warm) => Shrink(warm, UsedRows(warm).Length, 0.7);

    protected override Candidate Replace(Candidate candidate, int component, Random random) =>
        Shrink(
            Unexplained.Reseed(
                Pca.Operator,
                StartingPoints.Varimax(candidate.Loadings),
                [component],
                _ => ShareOfCount,
                random
            ),
            count,
            1
        );

    protected override Candidate Exchange(Candidate candidate, int effort)
    {
        int trials = (int)(effort * Math.Clamp(1000.0 / (count * count), 1, 12));
        for (
            int round = 0;
            round <= effort && count <= MostForExchange && count < Pca.Size && !Options.IsOutOfTime;
            round++
        )
        {
            double[] explained = new Unexplained(Pca.Operator, candidate.Loadings).Explained,
                leverage = Products.SquaredRowLengths(candidate.Loadings);
            int[] kept = Selection.Largest(
                explained.Select((value, i) => leverage[i] > 0 ? 2 + value : value).ToArray(),
                count
            );

            // A variable partly explains itself, which says nothing about what it would be worth from outside.
            double[] worth = [.. explained.Select((value, i) => value * (1 - (leverage[i] / 2)))];
            int[] entering = [.. Selection.Ranked(explained, count + MostPerList).Except(kept).Take(MostPerList)];
            int[] rows = [.. kept, .. entering],
                chosen = [.. Enumerable.Range(0, count)];
            Matrix matrix = Pca.Operator.Restrict(rows).ToMatrix();
            double best = candidate.Variance;
            var swaps =
                from a in Enumerable.Range(0, count)
                from b in Enumerable.Range(count, entering.Length)
                select (Out: a, In: b);
            foreach (
                (int place, int row) in swaps.OrderBy(swap => worth[rows[swap.Out]] - worth[rows[swap.In]]).Take(trials)
            )
            {
                int[] trial = [.. chosen];
                trial[place] = row;
                if (!chosen.Contains(row) && LeadingSum(matrix, trial) is double value && value > best * (1 + 1e-9))
                {
                    (chosen, best) = (trial, value);
                }
            }

            if (best == candidate.Variance)
            {
                break;
            }

            candidate = Solve([.. chosen.Select(k => rows[k]).Order()]);
        }

        return candidate;
    }

    private int ShareOfCount => Math.Max(1, count / Pca.Components);

    private double LeadingSum(Matrix matrix, int[] rows) =>
        Decompositions
            .Eigen(Matrix.Create(count, count, (i, j) => matrix[rows[i], rows[j]]))
            .Values.Take(Pca.Components)
            .Sum();

    /// <summary>Keeps the variables that the current scores explain best, and fewer each time. At a fixed count no step loses variance.</summary>
    private Candidate Shrink(Tall x, long from, double rate)
    {
        int[] kept = [];
        for (int step = 0, allowed = (int)Math.Min(from, Pca.Size), settled = 0; step < 200 && settled < 3; step++)
        {
            Session.ThrowIfCancelled();
            var rest = new Unexplained(Pca.Operator, x);
            allowed = Math.Max(count, (int)(rate * allowed));
            (int[] previous, kept) = (kept, Selection.Largest(rest.Explained, allowed));
            settled = allowed == count && kept.AsSpan().SequenceEqual(previous) ? settled + 1 : 0;
            x = rest.Covariances.SelectRows(kept).Spread(kept, Pca.Size);
        }

        return Solve(kept);
    }

    private Candidate Solve(int[] rows)
    {
        var eigen = LeadingEigen.Of(Pca.Operator.Restrict(rows), Pca.Components, tolerance: 1e-6);
        return new Candidate(eigen.Vectors.Spread(rows, Pca.Size), eigen.Values.Sum());
    }
}
