using Slpg.Kernels;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;
using Slpg.Pca.Verdicts;

namespace Slpg.Pca.Calibrating;

/// <summary>
/// Works out how large TSquared and Residual are on normal new rows. With more rows than variables, normal theory
/// with a correction for the fitted parameters is enough. On wide data a fit soaks up noise, so the level comes from
/// held-out rows.
/// </summary>
internal static class Calibration
{
    /// <summary>The estimate of the residuals' third moment divides by the degrees of freedom less two.</summary>
    private const int LeastFreedom = 3;

    /// <summary>Null if there are too few rows.</summary>
    public static ControlLimits? Limits(PcaProblem pca, Tall loadings, Sparsity request, SolverOptions options)
    {
        using Session.Scope scope = Session.Current.WithAtMost(options.ThrottleLimit).Enter();
        if (pca.Operator.IsSparse)
        {
            return SparseLimits.Of(pca, loadings, request, options);
        }

        Matrix image = pca.Operator.Image(loadings);
        Matrix scoreCovariance = pca.ScoreCovariance(loadings, image);
        Matrix whitening = Decompositions.Whitening(scoreCovariance, out int rank, Model.NegligibleShare);
        var theory = new NormalTheory(pca.Covariance.EffectiveRows, rank, pca.Covariance.Standardized)
        {
            Adjusted = pca.Covariance.Adjustment?.Rank ?? 0,
        };
        if (theory.ResidualFreedom < LeastFreedom)
        {
            return null;
        }

        double rounding = Thresholds.RoundingShare * pca.Total;
        var limits = new ControlLimits
        {
            Method = "NormalTheory",
            TSquaredScale = theory.TSquaredScale,
            TSquaredFreedom = [rank, theory.TSquaredFreedom],
            ResidualShift = rounding * pca.Unit,
            ResidualFreedom = [1, 1],
        };
        TracePowers powers = ResidualCovariance.Powers(pca, image * whitening, theory.ResidualFreedom);
        if (!(powers.First > rounding))
        {
            return AssumptionCheck.AddTo(limits, pca, loadings, heldOut: null);
        }

        var residual = new ResidualLevel(Mean: theory.ResidualInflation * powers.First, Variance: 0);
        CrossValidation? heldOut = CrossValidation.Run(pca, loadings, request, options);
        if (heldOut is not null)
        {
            residual = heldOut.ResidualLevel(theory, pca.Unit);
            limits = limits with
            {
                Method = "CrossValidation",
                TSquaredScale = heldOut.TSquaredMean,
                TSquaredFreedom = [heldOut.TSquaredDimensions, theory.TSquaredFreedom],
            };
        }

        var law = ResidualLaw.Match(residual, powers, theory.ResidualFreedom);
        limits = limits with
        {
            ResidualShift = (law.Shift + rounding) * pca.Unit,
            ResidualScale = law.Scale * pca.Unit,
            ResidualFreedom = [law.Shape, law.Shape * theory.ResidualFreedom],
        };
        return AssumptionCheck.AddTo(limits, pca, loadings, heldOut?.Folds);
    }
}
