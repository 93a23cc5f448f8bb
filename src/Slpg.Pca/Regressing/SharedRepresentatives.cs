using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Counts;
using Slpg.Pca.Problems;
using Slpg.Pca.Sparse;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Pca.Regressing;

/// <summary>
/// The search for so many variables whose components rebuild the most of the table. For fixed directions, that is a
/// regression of the table's parts along them. For a fixed set, the best directions are eigenvectors. It takes turns.
/// </summary>
internal sealed class SharedRepresentatives(PcaProblem pca, int count, SolverOptions options)
    : RegressionSearch(pca, options)
{
    /// <summary>A guard against a long tail of tiny gains.</summary>
    private const int MostRounds = 20;

    private readonly ColumnCache columns = new(pca.Operator);

    public override Candidate Run(int starts, SparseColumns? warm = null, Trail? warmTrail = null)
    {
        // Without exchanges, every start would end in much the same place.
        int own = count <= MostExchanged ? starts : Math.Min(starts, 1);
        List<Func<Candidate?>> tasks = warm is null ? [] : [() => Continue(warm, warmTrail)];
        Func<Candidate?> Task(int index) => () => Start(index);
        return BestOf([.. tasks, .. Enumerable.Range(0, own).Select(Task)]);
    }

    /// <summary>Forward selection for the leading directions, for a few more, and then from random variables.</summary>
    private Candidate Start(int index)
    {
        Random random = RandomStreams.Start(Options.Seed, index);
        int[] first = index < 2 ? [] : WeightedDraws.Distinct(Pca.Operator.Diagonal, (count + 1) / 2, random);
        return Climb(index == 1 ? Pca.Subspace : Pca.Eigenvectors, first, trail: null);
    }

    private Candidate Continue(SparseColumns warm, Trail? trail)
    {
        int[] used = warm.UsedRows().ToArray();
        Tall directions = Orthonormal.Complete(Pca.Operator.Apply(warm.ToTall()));
        return Climb(directions, used.Length <= count ? used : [], trail);
    }

    private Candidate Climb(Tall directions, int[] chosen, Trail? trail)
    {
        Candidate? best = null;
        for (int round = 0; round < MostRounds; round++)
        {
            var regression = new SubsetRegression(columns, Pca.Operator.Apply(directions).ToColumns());
            Array.ForEach(chosen, regression.Add);
            regression.Grow(count);
            if (count <= MostExchanged)
            {
                regression.Exchange();
            }

            (Candidate reached, directions) = Solve(regression, best?.Trail ?? trail);
            bool hasGained = Candidate.Better(best, reached) == reached;
            best = hasGained ? reached : best;
            chosen = regression.Chosen;
            if (!hasGained || count > MostExchanged || Options.IsOutOfTime)
            {
                break;
            }
        }

        return best!;
    }

    /// <summary>
    /// The best loadings on the chosen variables, and the directions in which they rebuild the table.
    /// </summary>
    private (Candidate Reached, Tall Directions) Solve(SubsetRegression regression, Trail? trail)
    {
        // Each factor holds the table's covariances with one of some unrelated scores of unit variance.
        var factors = Tall.FromColumns(regression.Factors);
        var rebuilt = CovarianceOperator.Of(Products.Gram(factors));
        var eigen = LeadingEigen.Of(rebuilt, Math.Min(Pca.Components, factors.Columns));
        Matrix leading = eigen.Vectors.ToMatrix();
        SparseColumns loadings = Spanning(regression.Chosen, regression.InVariables(leading));
        return (Reached(loadings, eigen.Values.Sum(), trail), Orthonormal.Complete(factors.Times(leading)));
    }
}
