using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Statistics;
using Slpg.Stiefel;

namespace Slpg.Data.Storage;

/// <summary>Checks that an object that came from outside holds together, so that damage shows as an error and not as wrong scores.</summary>
internal static class Consistency
{
    public static void Check(object value)
    {
        switch (value)
        {
            case Model model:
                CheckModel(model);
                break;
            case Covariance covariance:
                CheckCovariance(covariance);
                break;
            case DataSet data:
                CheckNames(data.Variables);
                Require(
                    data.Labels.Length == data.Observations
                        && Array.TrueForAll(data.Values, row => row.Length == data.Variables.Length),
                    "Values"
                );
                break;
        }
    }

    private static void CheckModel(Model model)
    {
        (int n, int p) = (model.Variables.Length, model.Components.Length);
        CheckNames(model.Variables);
        Require(
            p > 0 && Fits(model.Loadings, p, n) && Orthonormal.Violation(Tall.FromColumns(model.Loadings)) < 1e-8,
            nameof(model.Loadings)
        );
        Require(Fits(model.Regression, p, n), nameof(model.Regression));
        Require(Fits(model.ScoreCovariance, p, p), nameof(model.ScoreCovariance));
        Require(
            model.SelectionFrequency is null || Fits(model.SelectionFrequency, p, n),
            nameof(model.SelectionFrequency)
        );
        Require(model.Center is null || Fits([model.Center], 1, n), nameof(model.Center));
        Require(Fits([model.Scale], 1, n) && model.Scale.Min() > 0, nameof(model.Scale));
        Require(!model.ConstantVariables.Except(model.Variables).Any(), nameof(model.ConstantVariables));
        Require(
            model.Limits
                is null
                    or {
                        TSquaredScale: > 0,
                        ResidualScale: >= 0,
                        TSquaredFreedom: [> 0, > 0],
                        ResidualFreedom: [> 0, > 0]
                    },
            nameof(model.Limits)
        );
    }

    private static void CheckCovariance(Covariance covariance)
    {
        int n = covariance.Variables.Length;
        bool isWide = covariance is WideCovariance;
        CheckNames(covariance.Variables);
        Require(
            covariance.Packed.Rows == n
                && covariance.Packed.Columns == (isWide ? covariance.Observations : n)
                && double.IsFinite(Simd.Best.SumAbs(covariance.Packed.Data)),
            "the matrix"
        );
        Require(covariance.Mean is null ? !isWide : Fits([covariance.Mean], 1, n), nameof(covariance.Mean));
        Require(Fits([covariance.Scale], 1, n) && covariance.Scale.Min() > 0, nameof(covariance.Scale));
        Require(
            covariance.Observations >= 2 || (covariance.Observations == 0 && !isWide),
            nameof(covariance.Observations)
        );
        if (!isWide)
        {
            GivenCovariance.From(covariance.Variables, covariance.Packed.ToMatrix(), "The covariance");
        }
    }

    private static void CheckNames(string[] variables) =>
        Require(variables.Length > 0 && Names.Index(variables).Count == variables.Length, "Variables");

    private static bool Fits(double[][] values, int rows, int columns) =>
        values.Length == rows
        && Array.TrueForAll(values, row => row.Length == columns && double.IsFinite(Simd.Best.SumAbs(row)));

    private static void Require(bool condition, string part)
    {
        if (!condition)
        {
            throw new FormatException($"{part} does not fit the rest");
        }
    }
}
