using MathNet.Numerics.Statistics;
using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Calibrating;

/// <summary>
/// The statistics of rows that a refit had not seen. Folds are runs of rows, since neighbours in a log resemble each
/// other more than next week will. Adjusted rows are dealt out in turn, since a run would hold out a whole batch.
/// </summary>
internal sealed class CrossValidation
{
    private const int MostFolds = 10;

    /// <summary>So many rows give the residuals' spread to a few percent, so further folds are skipped.</summary>
    private const int EnoughHeldOut = 400;

    /// <summary>A level needs a typical fit and not the best one, so refits take few starts and stop early.</summary>
    private const int StartsOfRefit = 3;
    private const double ToleranceOfRefit = 1e-3;

    private readonly int foldCount;
    private readonly double[] residuals;

    // The mean square of each whitened score. It is below 1 as far as a component has fitted noise.
    private readonly double[] scoreVariances;

    private CrossValidation(List<RowDistances> folds, int foldCount)
    {
        this.foldCount = foldCount;
        Folds = [.. folds];
        residuals = [.. folds.SelectMany(fold => fold.Residuals)];
        double[][] squares = [.. folds.Select(fold => fold.ScoreSquares())];
        scoreVariances = new double[squares[0].Length];
        for (int j = 0; j < scoreVariances.Length; j++)
        {
            scoreVariances[j] = squares.Sum(ofFold => ofFold[j]) / residuals.Length;
        }
    }

    public RowDistances[] Folds { get; }

    public double TSquaredMean => scoreVariances.Sum();

    /// <summary>The degrees of freedom of a χ² with TSquared's mean and variance (Satterthwaite, 1946).</summary>
    public double TSquaredDimensions =>
        TSquaredMean * TSquaredMean / scoreVariances.Sum(variance => variance * variance);

    /// <summary>Null if the data is not wide, or if it has too few rows to refit without some.</summary>
    public static CrossValidation? Run(PcaProblem pca, Tall loadings, Sparsity request, SolverOptions options)
    {
        if (!pca.Covariance.HoldsRows)
        {
            return null;
        }

        var subsets = RowSubsets.Of(pca);
        (Tall? start, SolverOptions quick) = Refitting(pca, subsets, loadings, request, options);
        int rows = subsets.Count;
        int foldCount = Math.Min(MostFolds, rows);
        int foldsUsed = Math.Clamp(EnoughHeldOut * foldCount / rows, 1, foldCount);
        long FoldOf(int row) => pca.Covariance.Adjustment is null ? (long)row * foldCount / rows : row % foldCount;
        int begun = 0;
        var folds = new RowDistances?[foldsUsed];
        subsets.For(foldsUsed, step =>
        {
            double fraction = (Interlocked.Increment(ref begun) - 1.0) / foldsUsed;
            Session.Progress(() => "Cross-validating the outlier limits", fraction);
            if (TrySplit(subsets, row => FoldOf(row) == step * foldCount / foldsUsed) is not { } split)
            {
                return;
            }

            Tall refit = PcaFit.Refit(GapRefit.ForChoosing(split.Training), request, quick.Begin(), start);
            Covariance training = GapRefit.Refill(split.Training, refit).Covariance;
            folds[step] = RowDistances.Of(training, refit, split.RowsFor(training));
        });
        return folds.Contains(null) ? null : new CrossValidation([.. folds.OfType<RowDistances>()], foldCount);
    }

    /// <summary>
    /// Where a fold's fit starts, and its options. A penalised fit forgets its start as it converges. A fit to a count
    /// would keep the variables that the held-out rows helped to choose.
    /// </summary>
    public static (Tall? Start, SolverOptions Quick) Refitting(
        PcaProblem pca,
        RowSubsets subsets,
        Tall loadings,
        Sparsity request,
        SolverOptions options
    )
    {
        Tall? start = request is Sparsity.Penalized ? subsets.FromWhole(pca.ToAllVariables(loadings)) : null;
        SolverOptions quick = options with
        {
            Starts = start is null ? StartsOfRefit : 1,
            TimeLimit = null,
            Tolerance = Math.Max(options.Tolerance, ToleranceOfRefit),
        };
        return (start, quick);
    }

    /// <summary>
    /// The held-out residuals' level in some unit, corrected for the refits having fewer rows than the model.
    /// </summary>
    public ResidualLevel ResidualLevel(NormalTheory theory, double unit)
    {
        NormalTheory ofRefit = theory with { Rows = theory.Rows - (theory.Rows / foldCount) };
        (double average, double variance) = residuals.Select(residual => residual / unit).MeanVariance();
        double mean = average * theory.ResidualInflation / ofRefit.ResidualInflation;
        return new ResidualLevel(mean, variance * Math.Pow(mean / average, 2));
    }

    private static HeldOut? TrySplit(RowSubsets subsets, Func<int, bool> isHeldOut)
    {
        try
        {
            return subsets.Split(isHeldOut);
        }
        catch (SlpgException error) when (error.Id is "NoVariance" or "TooManyComponents")
        {
            return null;
        }
    }
}
