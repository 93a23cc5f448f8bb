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

    /// <summary>
    /// The share of this fold's variance that each level explains, with everything learnt from the other rows. It is
    /// NaN for a level that the time limit left unfinished.
    /// </summary>
    public double[] Validate(double[] levels)
    {
        double[] shares = [.. levels.Select(_ => double.NaN)];
        if (options.IsOutOfTime)
        {
            return shares;
        }

        var split = HeldOut.Split(
            data.Variables,
            data.Observations,
            k => data.Values[k],
            k => foldOfRow[k] == fold,
            path.Scaling,
            path.Components
        );
        Tall heldOut = split.Rows.SelectRows(split.Training.Active);
        for (int k = 0; k < levels.Length; k++)
        {
            Tall x = Fit(split.Training, levels[k]);
            if (options.IsOutOfTime)
            {
                break;
            }

            shares[k] = ShareExplained(heldOut, x, split.Training);
        }

        return shares;
    }

    private static double ShareExplained(Tall heldOut, Tall x, PcaProblem training)
    {
        double total = Products.Dot(heldOut, heldOut);
        Matrix decorrelatedScores = Products.Gram(heldOut, x) * training.Explained(x).Transform;
        return total > 0 ? decorrelatedScores.Dot(decorrelatedScores) / total : 0;
    }

    private Tall Fit(PcaProblem training, double level)
    {
        // The fits to all rows are about the first third of the work.
        double fraction = (1 + (2.0 * fold / path.Folds)) / 3;
        Session.Progress(() => Invariant($"Fold {fold + 1} of {path.Folds}, level {level}"), fraction);

        int countStarts = Math.Max(FewestStarts, CountSearch.DefaultStarts(training) / StartsDivisor);
        int starts = options.Starts ?? (path.IsOverCounts ? countStarts : FewestStarts);
        SolverOptions quick = (options with { Starts = starts }).Begin();
        Tall loadings = PcaFit.Refit(training, path.Request(level), quick, warmStarts.For(level));
        warmStarts.Add(level, loadings);
        return loadings.SelectRows(training.Active);
    }
}
