using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Fitting;
using Slpg.Pca.Gaps;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Training;

/// <summary>One fold of a path: fits the other rows at each level, and scores the fit on its own rows.</summary>
internal sealed class PathFold(SparsityPath path, DataSet data, int[] foldOfRow, int fold, SolverOptions options)
{
    /// <summary>The warm start and one fresh start.</summary>
    private const int FewestStarts = 2;

    /// <summary>A fold gets a sixth of a fit's starts, since the warm start does most of the work.</summary>
    private const int StartsDivisor = 6;

    private readonly WarmStarts warmStarts = new(path);

    /// <summary>How each level does on this fold's rows, with everything learnt from the other rows.</summary>
    public FoldScore[] Validate(double[] levels)
    {
        FoldScore[] scores = Array.ConvertAll(levels, _ => FoldScore.Unfinished);
        if (options.IsOutOfTime)
        {
            return scores;
        }

        bool hasGaps = Covariances.HasGaps(data);
        var split = HeldOut.Split(
            data.Variables,
            data.Observations,
            k => data.Values[k],
            k => foldOfRow[k] == fold,
            path.Scaling,
            path.Components,
            hasGaps: hasGaps
        );
        Tall heldOut = split.Rows.SelectRows(split.Training.Active);
        GappyVariance? gappy = hasGaps ? new(heldOut, Variances(split.Training)) : null;

        // Zeros at the gaps understate a share, but leave the test for correlation valid.
        heldOut.Data.Replace(double.NaN, 0);
        var scorer = new HeldOutScorer(heldOut);
        PcaProblem forChoosing = GapRefit.ForChoosing(split.Training);
        for (int k = 0; k < levels.Length; k++)
        {
            Tall x = Fit(forChoosing, levels[k]).SelectRows(split.Training.Active);
            if (options.IsOutOfTime)
            {
                break;
            }

            Tall weights = x.Times(split.Training.Explained(x).Transform);
            FoldScore score = scorer.Score(weights);
            scores[k] = gappy is null ? score : score with { Share = gappy.Share(weights) };
        }

        return scores;
    }

    private static double[] Variances(PcaProblem training) =>
        Array.ConvertAll(training.Operator.Diagonal, variance => training.Unit * variance);

    /// <summary>Loadings over all variables.</summary>
    private Tall Fit(PcaProblem training, double level)
    {
        // The fits to all rows are about the first third of the work.
        double fraction = (1 + (2.0 * fold / path.Folds)) / 3;
        Session.Progress(() => Invariant($"Fold {fold + 1} of {path.Folds}, level {level}"), fraction);

        int countStarts = Math.Max(FewestStarts, SearchEffort.DefaultStarts(training) / StartsDivisor);
        int starts = options.Starts ?? (path.IsOverCounts ? countStarts : FewestStarts);
        SolverOptions quick = (options with { Starts = starts }).Begin();
        Tall loadings = PcaFit.Refit(training, path.Request(level), quick, warmStarts.For(level));
        warmStarts.Add(level, loadings);
        return loadings;
    }
}
