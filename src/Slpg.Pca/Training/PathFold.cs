using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Fitting;
using Slpg.Pca.Gaps;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Training;

/// <summary>One fold of a path: fits the other rows at each level, and scores the fit on its own rows.</summary>
internal sealed class PathFold(SparsityPath path, RowSubsets subsets, int[] foldOfRow, int fold, SolverOptions options)
{
    private readonly WarmStarts warmStarts = new(path);

    /// <summary>How each level does on this fold's rows, with everything learnt from the other rows.</summary>
    public FoldScore[] Validate(double[] levels)
    {
        FoldScore[] scores = Array.ConvertAll(levels, _ => FoldScore.Unfinished);
        if (options.IsOutOfTime)
        {
            return scores;
        }

        (PcaProblem training, int[] scored, IHeldOutScorer scorer, GappyVariance? gappy) = Split();
        PcaProblem forChoosing = GapRefit.ForChoosing(training);
        for (int k = 0; k < levels.Length; k++)
        {
            Tall x = Fit(forChoosing, levels[k]);
            if (options.IsOutOfTime)
            {
                break;
            }

            Tall active = x.SelectRows(training.Active);
            Tall loadings = x.SelectRows(scored);
            Tall weights = loadings.Times(training.Explained(active).Transform);
            Tall slopes = training.ToAllVariables(training.Slopes(active)).SelectRows(scored);
            FoldScore score = scorer.Score(weights) with { Rebuilt = scorer.Rebuilt(loadings, slopes) };
            scores[k] = gappy is null ? score : score with { Share = gappy.Share(weights) };
        }

        return scores;
    }

    /// <summary>
    /// All variables, in an order that does not depend on the columns'. One that is constant in training may vary in
    /// the held-out rows, as a rare category does, and that is variance left unexplained.
    /// </summary>
    private static int[] ScoredVariables(PcaProblem training)
    {
        string[] names = training.Covariance.Variables;
        IEnumerable<int> constants = Enumerable.Range(0, names.Length).Except(training.Active);
        return [.. training.Active, .. constants.OrderBy(i => names[i], StringComparer.Ordinal)];
    }

    private static double[] Variances(PcaProblem training, int[] variables)
    {
        double[] all = training.Variances();
        return Array.ConvertAll(variables, i => all[i]);
    }

    /// <summary>
    /// The other rows' problem, the order in which variables are scored, and what scores this fold's rows.
    /// </summary>
    private (PcaProblem Training, int[] Scored, IHeldOutScorer Scorer, GappyVariance? Gappy) Split()
    {
        bool IsHeldOut(int row) => foldOfRow[row] == fold;
        if (subsets is SparseSubsets sparse)
        {
            (PcaProblem training, ScaledSparseRows rows, int[] held) = sparse.SplitSparse(IsHeldOut, weighs: true);
            int[] all = [.. Enumerable.Range(0, rows.Rows.Width)];
            return (training, all, new SparseHeldOutScorer(rows, held, recenters: path.Scaling.Center), null);
        }

        HeldOut split = subsets.Split(IsHeldOut, weighs: true);
        int[] scored = ScoredVariables(split.Training);
        Tall heldOut = split.Rows.SelectRows(scored);
        bool hasGaps = split.Training.Covariance.Filled is not null;
        GappyVariance? gappy = hasGaps ? new(heldOut, Variances(split.Training, scored)) : null;

        // Zeros at the gaps understate a share, but leave the test for correlation valid.
        heldOut.Data.Replace(double.NaN, 0);
        var scorer = new HeldOutScorer(heldOut, recenters: path.Scaling.Center) { ZerosAreGaps = hasGaps };
        return (split.Training, scored, scorer, gappy);
    }

    /// <summary>Loadings over all variables.</summary>
    private Tall Fit(PcaProblem training, double level)
    {
        Session.Progress(() => Invariant($"Fold {fold + 1} of {path.Folds}, level {level}"));
        Sparsity request = path.Request(level);
        Tall? warm = warmStarts.For(level);
        int starts = options.Starts ?? PathEffort.Folds.Starts(training, request, warm is not null);
        Tall loadings = PcaFit.Refit(training, request, (options with { Starts = starts }).Begin(), warm);
        warmStarts.Add(level, loadings);
        return loadings;
    }
}
