using Slpg.Kernels;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;

namespace Slpg.Pca.Calibrating;

/// <summary>
/// The statistics of rows that a refit had not seen. Folds are runs of rows, since neighbours in a log resemble each
/// other more than next week will.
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
        if (pca.Covariance is not WideCovariance wide)
        {
            return null;
        }

        // A penalised fit forgets its start as it converges. A fit to a count would keep the variables that the
        // held-out rows helped to choose.
        Tall? start = request is Sparsity.Penalized ? pca.Spread(loadings) : null;
        SolverOptions quick = options with
        {
            Starts = start is null ? StartsOfRefit : 1,
            TimeLimit = null,
            Tolerance = Math.Max(options.Tolerance, ToleranceOfRefit),
        };

        int rows = (int)wide.Observations;
        int foldCount = Math.Min(MostFolds, rows);
        int foldsUsed = Math.Clamp(EnoughHeldOut * foldCount / rows, 1, foldCount);
        var folds = new List<RowDistances>();
        for (int step = 0; step < foldsUsed; step++)
        {
            Session.Progress(() => "Cross-validating the outlier limits", (double)step / foldsUsed);
            HeldOut? split = TrySplit(wide, step * foldCount / foldsUsed, foldCount, pca.Components);
            if (split is null)
            {
                return null;
            }

            Tall refit = PcaFit.Refit(GapRefit.ForChoosing(split.Training), request, quick.Begin(), start);
            Covariance training = GapRefit.Refill(split.Training, refit).Covariance;
            folds.Add(RowDistances.Of(training, refit, split.RowsFor(training)));
        }

        return new CrossValidation(folds, foldCount);
    }

    /// <summary>The held-out residuals' level, corrected for the refits having fewer rows than the model.</summary>
    public ResidualLevel ResidualLevel(NormalTheory theory)
    {
        NormalTheory ofRefit = theory with { Rows = theory.Rows - (theory.Rows / foldCount) };
        double average = residuals.Average();
        double variance = residuals.Sum(value => (value - average) * (value - average)) / (residuals.Length - 1);
        double mean = average * theory.ResidualInflation / ofRefit.ResidualInflation;
        return new ResidualLevel(mean, variance * Math.Pow(mean / average, 2));
    }

    private static HeldOut? TrySplit(WideCovariance wide, int fold, int foldCount, int components)
    {
        int rows = (int)wide.Observations;
        double[] Row(int index) => wide.Filled?.Gappy[index] ?? WideRows.Observation(wide, index);
        bool IsHeldOut(int index) => (long)index * foldCount / rows == fold;
        try
        {
            bool hasGaps = wide.Filled is not null;
            return HeldOut.Split(wide.Variables, rows, Row, IsHeldOut, wide.Scaling, components, wide.Scale, hasGaps);
        }
        catch (SlpgException error) when (error.Id is "NoVariance" or "TooManyComponents")
        {
            return null;
        }
    }
}
