using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using Slpg.Kernels;
using Slpg.Operators;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;
using Slpg.Pca.Verdicts;

namespace Slpg.Pca.Calibrating;

/// <summary>
/// The limits for sparse counts, whose tails are far longer than normal ones. Each statistic gets the F distribution
/// that has two of the quantiles of held-out rows.
/// </summary>
internal static class SparseLimits
{
    private const int Folds = 10;

    /// <summary>Ten of so many rows lie beyond the upper quantile.</summary>
    private const int EnoughHeldOut = 2000;

    private const double LowerProbability = 0.9;

    // The range of the logarithm of the degrees of freedom: from a very long tail to hardly any spread.
    private const double LeastFreedom = 0;
    private const double MostFreedom = 14;
    private const double Accuracy = 1e-4;

    /// <summary>Where each limit lies by default.</summary>
    private static readonly double UpperProbability = Math.Sqrt(ControlLimits.CheckedConfidence);

    /// <summary>Null if there are too few rows to refit without some.</summary>
    public static ControlLimits? Of(PcaProblem pca, Tall loadings, Sparsity request, SolverOptions options)
    {
        var subsets = (SparseSubsets)RowSubsets.Of(pca);
        (Tall? start, SolverOptions quick) = CrossValidation.Refitting(pca, subsets, loadings, request, options);
        int foldsUsed = (int)Math.Min(Math.Ceiling((double)EnoughHeldOut * Folds / subsets.Count), Folds);
        var folds = new RowDistances[foldsUsed];
        try
        {
            subsets.For(foldsUsed, fold =>
            {
                // Rows are dealt out in turn, since documents and cells often come sorted by kind.
                (PcaProblem training, ScaledSparseRows rows, int[] held) = subsets.SplitSparse(
                    row => row % Folds == fold,
                    weighs: false
                );
                Tall refit = PcaFit.Refit(training, request, quick.Begin(), start);
                folds[fold] = RowDistances.Of(training.Covariance, refit, rows, held);
            });
        }
        catch (SlpgException error) when (error.Id is "NoVariance" or "TooManyComponents" or "TooFewRows")
        {
            return null;
        }

        (double tScale, double tFreedom) = Match([.. folds.SelectMany(fold => fold.TSquared())]);
        (double scale, double freedom) = Match([.. folds.SelectMany(fold => fold.Residuals)]);
        var limits = new ControlLimits
        {
            Method = ControlLimits.FromQuantiles,
            TSquaredScale = tScale,
            TSquaredFreedom = [tFreedom, tFreedom],
            ResidualShift = Thresholds.RoundingShare * pca.Total * pca.Unit,
            ResidualScale = scale,
            ResidualFreedom = [freedom, freedom],
        };
        return AssumptionCheck.WithOutliersCounted(limits, folds);
    }

    private static (double Scale, double Freedom) Match(double[] statistics)
    {
        double lower = statistics.Quantile(LowerProbability);
        double upper = statistics.Quantile(UpperProbability);
        static double At(double logarithm, double probability) =>
            FDistribution.Quantile(Math.Exp(logarithm), Math.Exp(logarithm), probability);
        double Excess(double logarithm) =>
            (lower / upper) - (At(logarithm, LowerProbability) / At(logarithm, UpperProbability));

        double found =
            !(Excess(LeastFreedom) > 0) ? LeastFreedom
            : Excess(MostFreedom) >= 0 ? MostFreedom
            : Bisection.FindRoot(Excess, LeastFreedom, MostFreedom, Accuracy);
        return (upper / At(found, UpperProbability), Math.Exp(found));
    }
}
