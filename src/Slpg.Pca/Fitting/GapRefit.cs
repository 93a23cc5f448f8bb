using Slpg.Kernels;
using Slpg.Models;
using Slpg.Operators;
using Slpg.Pca.Gaps;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;

namespace Slpg.Pca.Fitting;

/// <summary>
/// A fit through gaps in two passes. Among many variables and few rows, the factors that filled the gaps miss a small
/// group that a sparse fit finds, and leave its covariances too weak. So a first fit only chooses variables, and their
/// gaps are filled again, from those variables alone.
/// </summary>
internal static class GapRefit
{
    /// <summary>With so many rows for each variable, the factors find whatever a sparse fit can.</summary>
    private const int AmpleRowsPerVariable = 5;

    /// <summary>The chosen variables share a little more than the components hold.</summary>
    private const int SpareFactors = 2;

    /// <summary>A fit, and the problem that it solves. Without gaps, that is the given one.</summary>
    public static (PcaProblem Problem, Fitted Fitted) Solve(
        PcaProblem pca,
        Sparsity request,
        SolverOptions options,
        Tall? initial
    )
    {
        if (!IsNeeded(pca))
        {
            return (pca, PcaFit.Solve(pca, request, options, initial));
        }

        // Each of the three problems has its own order of the variables.
        PcaProblem forChoosing = ForChoosing(pca);
        Tall? start = initial is null ? null : pca.ToAllVariables(initial).SelectRows(forChoosing.Active);
        Tall chosen = forChoosing.ToAllVariables(PcaFit.Solve(forChoosing, request, options, start).Outcome.Point);
        PcaProblem refilled = Refill(pca, chosen);
        return (refilled, PcaFit.Solve(refilled, request, options, chosen.SelectRows(refilled.Active)));
    }

    /// <summary>The problem without the noise in its gaps, which would hide a weak group.</summary>
    public static PcaProblem ForChoosing(PcaProblem pca)
    {
        if (!IsNeeded(pca))
        {
            return pca;
        }

        // The scales stay those with the noise. Otherwise a variable that is mostly predictions would seem free of it.
        Covariance noisy = pca.Covariance;
        double[][] predicted = noisy.Filled!.Predicted;
        double[] Row(int k)
        {
            double[] row = new double[noisy.Scale.Length];
            Simd.Best.Quotient(predicted[k], noisy.Scale, row);
            return row;
        }

        var scaling = new Scaling(noisy.Centered, Standardize: false);
        return pca.For(Covariances.OfRows(noisy.Variables, predicted.Length, Row, scaling, noisy.Design));
    }

    /// <summary>The problem with the gaps filled again for some loadings, which are over all variables.</summary>
    public static PcaProblem Refill(PcaProblem pca, Tall loadings)
    {
        if (!IsNeeded(pca))
        {
            return pca;
        }

        Covariance first = pca.Covariance;
        int[] used = Supports.UsedRows(loadings);
        T[] Pick<T>(T[] all) => Array.ConvertAll(used, j => all[j]);
        double[][] chosen = Array.ConvertAll(first.Filled!.Gappy, Pick);
        int factors = pca.Components + SpareFactors;
        double[][] refilled = Completion.Of(Pick(first.Variables), chosen, first.Design, factors).Completed;

        double[] Row(int k)
        {
            double[] row = [.. first.Filled.Completed[k]];
            for (int place = 0; place < used.Length; place++)
            {
                row[used[place]] = refilled[k][place];
            }

            return row;
        }

        Covariance second = Covariances.OfRows(first.Variables, chosen.Length, Row, first.Scaling, first.Design);
        Covariance result = first.Copy();
        result.Packed = second.Packed;
        result.Adjustment = second.Adjustment;
        result.Mean = second.Mean;
        result.Scale = second.Scale;
        return pca.For(result);
    }

    private static bool IsNeeded(PcaProblem pca)
    {
        bool hasFewRows = pca.Covariance.Observations < (long)AmpleRowsPerVariable * pca.Size;
        bool mayMissGroups = hasFewRows && pca.Size > Completion.FewVariables;
        return pca.Covariance.Filled is not null && (mayMissGroups || pca.Components > Completion.MostFactors);
    }
}
