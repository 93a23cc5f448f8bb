using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Statistics;
using Slpg.Preparation;
using Slpg.Stiefel;

namespace Slpg.Storage.Formats;

/// <summary>
/// Checks that an object holds together, so that damage shows as an error and not as wrong scores. A failure is a
/// <see cref="FormatException"/> that names the property.
/// </summary>
internal static class Consistency
{
    /// <summary>Fits are orthonormal to about 1e-15, so loadings this far off have been edited.</summary>
    private const double OrthonormalityTolerance = 1e-8;

    public static void Check(Model model)
    {
        int variables = model.Variables.Length;
        int components = model.Components.Length;
        CheckNames(model.Variables);

        Require(components > 0 && IsFiniteMatrix(model.Loadings, components, variables), nameof(model.Loadings));
        double violation = Orthonormal.Violation(Tall.FromColumns(model.Loadings));
        Require(violation < OrthonormalityTolerance, nameof(model.Loadings));

        Require(IsFiniteMatrix(model.Regression, components, variables), nameof(model.Regression));
        Require(IsFiniteMatrix(model.ScoreCovariance, components, components), nameof(model.ScoreCovariance));
        if (model.SelectionFrequency is { } frequency)
        {
            Require(IsFiniteMatrix(frequency, components, variables), nameof(model.SelectionFrequency));
        }

        Require(model.Center is null || IsFiniteVector(model.Center, variables), nameof(model.Center));
        Require(model.Variances is null || IsFiniteVector(model.Variances, variables), nameof(model.Variances));
        CheckScale(model.Scale, variables);
        Require(!model.ConstantVariables.Except(model.Variables).Any(), nameof(model.ConstantVariables));
        Require(model.UpperBound is null || IsBoundOn(model, model.UpperBound.Value), nameof(model.UpperBound));
        Require(model.Limits is null || AreDistributions(model.Limits), nameof(model.Limits));
        Require(Names.Index([.. model.Components.Select(each => each.Name)]).Count == components, "Components");
        Require(model.EffectiveObservations is null or > 1, nameof(model.EffectiveObservations));
        CheckAdjustment(model.Adjustment, variables, model.Preparation);
        if (model.IsSupervised)
        {
            CheckPrediction(model);
        }
    }

    /// <summary>Checks all but the matrix, which callers can only get copies of and so cannot change.</summary>
    public static void Check(Covariance covariance)
    {
        int variables = covariance.Variables.Length;
        CheckNames(covariance.Variables);
        CheckScale(covariance.Scale, variables);

        // A matrix that was given as a table comes without its means and its number of rows.
        bool mayBeBare = !covariance.HoldsRows;
        bool meanFits = covariance.Mean is null ? mayBeBare : IsFiniteVector(covariance.Mean, variables);
        bool countFits = covariance.Observations == 0 ? mayBeBare : covariance.Observations >= 2;
        Require(meanFits, nameof(covariance.Mean));
        Require(countFits, nameof(covariance.Observations));
        Require(
            covariance
                is { TotalWeight: null, EffectiveObservations: null }
                    or { TotalWeight: > 0, EffectiveObservations: > 1 },
            nameof(covariance.TotalWeight)
        );
        CheckAdjustment(covariance.Adjustment, variables, covariance.Preparation);
    }

    public static void Check(DataSet data)
    {
        CheckNames(data.Variables);
        Require(data.Labels.Length == data.Observations, nameof(data.Values));
        Require(Array.TrueForAll(data.Values, row => row.Length == data.Variables.Length), nameof(data.Values));
        Require(data.Text.Length == data.TextColumns.Length, nameof(data.Text));
        Require(Array.TrueForAll(data.Text, column => column.Length == data.Observations), nameof(data.Text));
    }

    /// <summary>Checks the stored rows of a covariance's matrix, or of its data if it is wide.</summary>
    public static void CheckMatrix(Covariance covariance, double[][] rows)
    {
        int variables = covariance.Variables.Length;
        long expectedRows = covariance.HoldsRows ? covariance.Observations : variables;
        Require(rows.Length > 0 && IsFiniteMatrix(rows, expectedRows, variables), "the matrix");
    }

    /// <summary>Throws the errors that a table gets. A wide covariance is semidefinite whatever its rows are.</summary>
    public static void CheckSemidefinite(Covariance covariance)
    {
        if (!covariance.HoldsRows)
        {
            GivenCovariance.From(covariance.Variables, covariance.Packed.ToMatrix(), "The covariance");
        }
    }

    public static void Require(bool condition, string part)
    {
        if (!condition)
        {
            throw new FormatException($"{part} does not fit the rest");
        }
    }

    private static void CheckPrediction(Model model)
    {
        int outputs = model.Outputs.Length;
        Require(!model.Response.Concat(model.Classes).Contains(null), nameof(model.Response));
        Require(IsFiniteMatrix(model.Coefficients, outputs, model.Variables.Length), nameof(model.Coefficients));
        Require(IsFiniteVector(model.Intercepts, outputs) && model.Center is not null, nameof(model.Intercepts));
        Require(model is { CrossValidatedError: >= 0, GuessingError: >= 0 }, nameof(model.CrossValidatedError));
        Require(IsFiniteVector(model.HeldOutErrors, outputs), nameof(model.HeldOutErrors));

        int classes = model.Classes.Length;
        bool isSquare =
            model.Confusion.Length == classes && Array.TrueForAll(model.Confusion, row => row.Length == classes);
        Require(isSquare, nameof(model.Confusion));

        int numbers = outputs - classes;
        int pairs = model.HeldOutActual.FirstOrDefault()?.Length ?? 0;
        Require(IsFiniteMatrix(model.HeldOutActual, numbers, pairs), nameof(model.HeldOutActual));
        Require(IsFiniteMatrix(model.HeldOutPredicted, numbers, pairs), nameof(model.HeldOutPredicted));
    }

    /// <summary>Its terms must be those of the columns that the preparation asks new rows for.</summary>
    private static void CheckAdjustment(Adjustment? adjustment, int variables, PreparationStep[] preparation)
    {
        const string Part = nameof(Model.Adjustment);

        HashSet<(string, bool)> asked =
        [
            .. new Recipe(preparation).Covariates.Select(step => (step.Variable, step.Value != "")),
        ];
        if (adjustment is null)
        {
            Require(asked.Count == 0, Part);
            return;
        }

        int terms = adjustment.Terms;
        (string Column, string Batch)[] named = [.. adjustment.Columns.Zip(adjustment.Batches)];
        Require(terms > 0 && named.DistinctBy(term => $"{term}", Names.Comparer).Count() == terms, Part);
        Require(asked.SetEquals(named.Select(term => (term.Column, term.Batch != ""))), Part);
        Require(IsFiniteVector(adjustment.Means, terms) && IsFiniteVector(adjustment.Slopes, terms * variables), Part);
        Require(IsFiniteVector(adjustment.TermCovariance, terms * terms), Part);
    }

    private static void CheckNames(string[] variables)
    {
        bool areDistinct = !variables.Contains(null) && Names.Index(variables).Count == variables.Length;
        Require(variables.Length > 0 && areDistinct, "Variables");
    }

    private static void CheckScale(double[] scale, int variables) =>
        Require(IsFiniteVector(scale, variables) && scale.Min() > 0, "Scale");

    private static bool IsBoundOn(Model model, double bound) =>
        bound >= model.ExplainedVariance * (1 - Model.OptimalGap) && bound <= 1;

    private static bool AreDistributions(ControlLimits limits) =>
        limits.TSquaredScale > 0
        && limits.ResidualScale >= 0
        && double.IsFinite(limits.TSquaredScale + limits.ResidualScale + limits.ResidualShift)
        && limits.TSquaredFreedom is [> 0, > 0]
        && limits.ResidualFreedom is [> 0, > 0];

    private static bool IsFiniteMatrix(double[][] values, long rows, int columns) =>
        values.Length == rows && Array.TrueForAll(values, row => IsFiniteVector(row, columns));

    private static bool IsFiniteVector(double[]? values, int length) =>
        values?.Length == length && Array.TrueForAll(values, double.IsFinite);
}
