using Slpg.Kernels;
using Slpg.Pca.Calibrating;
using Slpg.Pca.Problems;
using Slpg.Stiefel;

namespace Slpg.Pca.Training;

/// <summary>Turns a solver's point into a model whose figures describe the loadings that it holds.</summary>
internal static class ModelBuilder
{
    private const int VariablesNamed = 6;

    public static Model Build(PcaProblem pca, Fitted fitted, SolverOptions options)
    {
        Covariance covariance = pca.Covariance;
        Sparsity request = fitted.Resolved;
        Tall x = Arrangement.Of(pca, fitted.Outcome.Point, request.Penalty);
        Matrix image = pca.Operator.Image(x),
            scores = pca.ScoreCovariance(x, image),
            whitening = Decompositions.Whitening(scores, out _, Model.NegligibleShare);
        double[][] loadings = pca.Spread(x).ToColumns();
        double[] added = Decompositions.Decorrelate(scores).Added;
        var model = new Model
        {
            Method = fitted.Method,
            Penalty = request.Penalty,
            Gamma = (request as Sparsity.Penalized)?.Gamma,
            Variables = covariance.Variables,
            Loadings = loadings,
            Components =
            [
                .. loadings.Select(
                    (column, j) =>
                        new Component
                        {
                            Name = Invariant($"PC{j + 1}"),
                            NonZero = Simd.Best.CountNonZero(column),
                            Variance = Math.Min(1, added[j] / pca.Total),
                            CumulativeVariance = Math.Min(1, added.Take(j + 1).Sum() / pca.Total),
                            OrdinaryVariance = Math.Min(1, pca.Eigenvalues[j] / pca.Total),
                            TopVariables = TopVariables(column, covariance.Variables),
                        }
                ),
            ],
            Observations = covariance.Observations,
            Center = covariance.Center,
            Scale = covariance.Scale,
            Standardized = covariance.Standardized,
            ConstantVariables =
            [
                .. covariance.Variables.Where(
                    (_, i) => pca.Size < covariance.Variables.Length && Array.BinarySearch(pca.Active, i) < 0
                ),
            ],
            LeftOut = covariance.LeftOut,
            ScoreCovariance = (pca.Unit * scores).ToArray(),
            Regression = pca.Spread(pca.Operator.Expand(image * (whitening * whitening.Transpose()))).ToColumns(),
        };
        model.Describe(fitted.Outcome, options);
        model.Feasibility = Orthonormal.Violation(x);
        model.CalibrateWith(() => Calibration.Limits(pca, x, request, options));
        AddWarnings(model, pca, request);
        return model;
    }

    private static string TopVariables(double[] column, string[] variables)
    {
        int count = Simd.Best.CountNonZero(column),
            shown = Math.Min(count, VariablesNamed);
        IEnumerable<string> names = Selection
            .Ranked(column, shown)
            .Select(i => (column[i] > 0 ? "+" : "-") + variables[i]);
        return string.Join(", ", names) + (count > shown ? Invariant($" and {count - shown:N0} more") : "");
    }

    private static void AddWarnings(Model model, PcaProblem pca, Sparsity request)
    {
        int p = pca.Components;
        if (
            request is Sparsity.Penalized { Gamma: var gamma }
            && gamma.Max() > 0
            && pca.Size > p
            && model.VariablesUsed == p
        )
        {
            string count = request.Penalty == Penalty.L21 ? "-VariableCount" : "-NonZero";
            model.Warn(
                Invariant(
                    $"-Gamma leaves only one variable per component. Try a smaller one, such as {Math.Min(0.3 / Math.Sqrt(pca.Size), gamma.Max() / 3):G2}, or ask for {count}."
                )
            );
        }

        double[] variances = pca.Operator.Diagonal;
        int largest = Selection.Largest(variances, 1)[0];
        double share = variances[largest] / pca.Total;
        if (
            !model.Standardized
            && pca.Size > 1
            && (
                share > 0.9
                || (share > 0.5 && variances.Count(value => 100 * value < variances[largest]) > pca.Size / 2)
            )
        )
        {
            model.Warn(
                $"'{model.Variables[pca.Active[largest]]}' holds {Wording.Percent(share)} of the variance and dominates the components. If the variables have different units, use -Standardize."
            );
        }

        int rank = pca.Eigenvalues.Count(value => value > 1e-13);
        if (model.Components.Count(component => component.Variance > 0) is int useful && useful < p)
        {
            string remedy =
                rank < p
                    ? $"Ask for -Components {rank}."
                    : "Allow more variables, or leave duplicates out with -ExcludeProperty.";
            model.Warn(
                $"The variables in use are collinear, and only {useful} of the {p} components add any variance. {remedy}"
            );
        }

        if (
            request is Sparsity.PerComponent { Counts: var counts }
            && model.Components.Where((component, j) => component.NonZero > counts[j]).Any()
        )
        {
            model.Warn(
                $"Components are ordered by the variance they add, so their counts are {string.Join(", ", model.Components.Select(c => c.NonZero))}, not in the order given to -NonZero."
            );
        }
    }
}
