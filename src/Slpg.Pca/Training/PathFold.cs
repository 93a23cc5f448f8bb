using Slpg.Kernels;
using Slpg.Pca.Counts;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;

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

        var split = HeldOut.Split(
            data.Variables,
            data.Observations,
            k => data.Values[k],
            k => foldOfRow[k] == fold,
            path.Scaling,
            path.Components
        );
        var scorer = new HeldOutScorer(split.Rows.SelectRows(split.Training.Active));
        for (int k = 0; k < levels.Length; k++)
        {
            Tall x = Fit(split.Training, levels[k]);
            if (options.IsOutOfTime)
            {
                break;
            }

            scores[k] = scorer.Score(x.Times(split.Training.Explained(x).Transform));
        }

        return scores;
    }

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
        return loadings.SelectRows(training.Active);
    }
}
