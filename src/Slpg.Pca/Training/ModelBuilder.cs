using Slpg.Kernels;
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
    /// <summary>As many names as fit in a row of a model's table.</summary>
    private const int VariablesNamed = 6;

    public static Model Build(PcaProblem pca, Fitted fitted, SolverOptions options)
    {
        Covariance covariance = pca.Covariance;
        Sparsity request = fitted.Resolved;
        Tall arranged = request.Structure.Arrange(pca, fitted.Outcome.Point);
        double[][] loadings = pca.ToAllVariables(arranged).ToColumns();
        Matrix image = pca.Operator.Image(arranged);
        Matrix scoreCovariance = pca.ScoreCovariance(arranged, image);

        var model = new Model
        {
            Method = fitted.Method,
            Criterion = pca.Criterion.Name,
            Penalty = request.Structure.Penalty,
            Gamma = (request as Sparsity.Penalized)?.Gamma.ToArray(),
            Variables = [.. covariance.Variables],
            Loadings = loadings,
            Components = DescribeComponents(pca, loadings, scoreCovariance),
            Observations = covariance.Observations,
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

    private static Component[] DescribeComponents(PcaProblem pca, double[][] loadings, Matrix scoreCovariance)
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
                Name = Invariant($"PC{j + 1}"),
                NonZero = Simd.Best.CountNonZero(loadings[j]),
                Variance = Share(added[j]),
                CumulativeVariance = Share(cumulative),
                OrdinaryVariance = Share(pca.Eigenvalues[j]),
                TopVariables = TopVariables(loadings[j], pca.Covariance.Variables),
            };
        }

        return components;
    }

    private static string TopVariables(double[] loadings, string[] variables)
    {
        string Signed(int variable) => (loadings[variable] > 0 ? "+" : "-") + variables[variable];

        int count = Simd.Best.CountNonZero(loadings);
        int shown = Math.Min(count, VariablesNamed);
        string names = string.Join(", ", Selection.Ranked(loadings, shown).Select(Signed));
        return count > shown ? Invariant($"{names} and {count - shown:N0} more") : names;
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
