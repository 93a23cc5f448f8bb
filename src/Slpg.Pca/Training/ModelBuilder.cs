using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Calibrating;
using Slpg.Pca.Fitting;
using Slpg.Pca.Problems;
using Slpg.Pca.Structures;
using Slpg.Stiefel;

namespace Slpg.Pca.Training;

/// <summary>
/// Turns a solver's point into a model whose figures describe the loadings that it holds. The model shares no array
/// with its covariance, its request or another model.
/// </summary>
internal static class ModelBuilder
{
    public static Model Build(PcaProblem pca, Fitted fitted, SolverOptions options)
    {
        Covariance covariance = pca.Covariance;
        Sparsity request = fitted.Resolved;
        Tall arranged = request.Structure.Arrange(pca, fitted.Outcome.Point);
        double[][] loadings = pca.ToAllVariables(arranged).ToColumns();
        Matrix image = pca.Operator.IsSparse ? pca.Operator.SparseImage(arranged) : pca.Operator.Image(arranged);
        Matrix scoreCovariance = pca.ScoreCovariance(arranged, image);

        var model = new Model
        {
            Method = fitted.Method,
            Criterion = pca.Criterion.Name,
            Penalty = request.Structure.Penalty,
            Gamma = (request as Sparsity.Penalized)?.Gamma.ToArray(),
            Variables = [.. covariance.Variables],
            Loadings = loadings,
            Components = DescribeComponents(pca, loadings, scoreCovariance, Reliabilities(pca, arranged)),
            Observations = covariance.Observations,
            EffectiveObservations = covariance.EffectiveObservations,
            Adjustment = covariance.Adjustment?.Copy(),
            Center = covariance.Center?.ToArray(),
            Scale = [.. covariance.Scale],
            Standardized = covariance.Standardized,
            ConstantVariables = ConstantVariables(pca),
            LeftOut = [.. covariance.LeftOut],
            Preparation = [.. covariance.Preparation],
            Variances = pca.Variances(),
            ScoreCovariance = (pca.Unit * scoreCovariance).ToArray(),
            Regression = pca.ToAllVariables(pca.Slopes(image, scoreCovariance)).ToColumns(),
        };
        model.Describe(fitted.Outcome, options);
        model.Feasibility = Orthonormal.Violation(arranged);
        Sparsity ownRequest = Unshared(request);
        model.CalibrateWith(() => Calibration.Limits(pca, arranged, ownRequest, options));
        model.LoneRows = LoneRows.Of(model, covariance);
        ModelWarnings.AddTo(model, pca, fitted);
        return model;
    }

    /// <summary>The limits are worked out later, and must not see what a user has done to the arrays by then.</summary>
    private static Sparsity Unshared(Sparsity request) =>
        request switch
        {
            Sparsity.Penalized penalized => penalized with { Gamma = [.. penalized.Gamma] },
            Sparsity.PerComponent each => each with { Counts = [.. each.Counts] },
            _ => request,
        };

    private static Component[] DescribeComponents(
        PcaProblem pca,
        double[][] loadings,
        Matrix scoreCovariance,
        double?[] reliabilities
    )
    {
        // Rounding can take the share of a model that explains everything just past 1.
        double Share(double variance) => Math.Min(1, variance / pca.Total);

        double[] added = Decompositions.Decorrelate(scoreCovariance).Added;
        var components = new Component[loadings.Length];
        double cumulative = 0;
        for (int j = 0; j < components.Length; j++)
        {
            cumulative += added[j];
            components[j] = new Component
            {
                Name = Model.UsualName(j),
                NonZero = Simd.Best.CountNonZero(loadings[j]),
                Variance = Share(added[j]),
                CumulativeVariance = Share(cumulative),
                OrdinaryVariance = Share(pca.Eigenvalues[j]),
                Reliability = reliabilities[j],
                TopVariables = LoadingOrder.Describe(loadings[j], pca.Covariance.Variables),
            };
        }

        return components;
    }

    /// <summary>Cronbach's (1951) alpha of the plain sum of each component's variables, each with its sign.</summary>
    private static double?[] Reliabilities(PcaProblem pca, Tall loadings)
    {
        Tall signs = loadings.Clone();
        foreach (ref double entry in signs.Data)
        {
            entry = entry == 0 ? 0 : Math.CopySign(1, entry);
        }

        Matrix ofSums = pca.Operator.SparseCompress(signs);
        double? Alpha(double[] column, int j)
        {
            int items = Simd.Best.CountNonZero(column);
            Simd.Best.Hadamard(column, column, column);
            double ofItems = Simd.Best.Dot(column, pca.Operator.Diagonal);
            bool isScale = items > 1 && ofSums[j, j] > 0 && pca.Covariance.Centered;
            return isScale ? items / (items - 1.0) * (1 - (ofItems / ofSums[j, j])) : null;
        }

        return [.. signs.ToColumns().Select(Alpha)];
    }

    private static string[] ConstantVariables(PcaProblem pca)
    {
        string[] variables = pca.Covariance.Variables;
        bool[] varies = new bool[variables.Length];
        foreach (int variable in pca.Active)
        {
            varies[variable] = true;
        }

        return [.. variables.Where((_, variable) => !varies[variable])];
    }
}
