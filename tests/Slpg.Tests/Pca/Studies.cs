using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Intake;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

/// <summary>Made-up rows with weights, three batches and an age, and what MathNet makes of them.</summary>
internal static class Studies
{
    public static readonly ReadOptions Weighted = new() { Roles = [(Setting.Weight, ["w"])] };
    public static readonly ReadOptions Adjusted = new() { Roles = [(Setting.AdjustFor, ["site", "age"])] };
    public static readonly ReadOptions Both = new() { Roles = [.. Weighted.Roles, .. Adjusted.Roles] };

    /// <summary>The variables, and then the columns w and age, with site as text.</summary>
    public static DataSet Make(int rows, int variables, int seed, double weightScale = 1)
    {
        Matrix planted = Planted(rows, variables, 4, seed);
        Matrix effects = Gaussian(4, variables, 77);
        Matrix ages = Gaussian(rows, 1, seed + 5000);
        int Site(int k) => 3 * k / rows;
        double Entry(int k, int j) =>
            j == variables ? weightScale * (1 + (k * 7 % 4))
            : j > variables ? 1000 + ages[k, 0]
            : planted[k, j] + (5 * effects[Site(k), j]) + (ages[k, 0] * effects[3, j]);

        DataSet data = Rows(Matrix.Create(rows, variables + 2, Entry));
        data.Variables = [.. data.Variables[..variables], "w", "age"];
        data.TextColumns = ["site"];
        data.Text =
        [
            [.. Enumerable.Range(0, rows).Select(k => $"s{Site(k)}")],
        ];
        return data;
    }

    public static TrainingTable Take(this DataSet data, ReadOptions options, bool keepRows = true)
    {
        IEnumerable<string> roles = options.Roles.SelectMany(role => role.Patterns);
        ReadOptions own = options with { ExcludeProperty = [.. "w age".Split(' ').Except(roles)] };
        var table = new TrainingTable(own, keepRows);
        MemorySources.Read(data, table);
        return table;
    }

    public static Covariance Summarize(this DataSet data, ReadOptions options, bool standardize = false) =>
        data.Take(options, keepRows: false).ToCovariance(new Scaling(true, standardize));

    public static DataSet Repeated(this DataSet data) =>
        data.Select([.. data.Values.SelectMany((row, k) => Enumerable.Repeat(k, (int)row[^2]))]);

    /// <summary>The unbiased weighted covariance of the residuals of weighted least squares.</summary>
    public static Oracle Expected(DataSet data, bool weighs, bool adjusts)
    {
        int rows = data.Observations;
        double[] weights = [.. data.Values.Select(row => weighs ? row[^2] : 1)];
        double Term(int k, int term) =>
            term == 3 ? data.Values[k][^1] - 1000 : (!adjusts || data.Text[0][k] == $"s{term}" ? 1 : 0);
        Oracle terms = Oracle.Build.Dense(rows, adjusts ? 4 : 1, (k, t) => Math.Sqrt(weights[k]) * Term(k, t));
        Oracle values = Oracle.Build.Dense(rows, data.Variables.Length - 2, (k, j) =>
            Math.Sqrt(weights[k]) * data.Values[k][j]
        );
        Oracle rest = values - (terms * terms.QR().Solve(values));
        return rest.TransposeThisAndMultiply(rest) / (weights.Sum() - (weights.Sum(w => w * w) / weights.Sum()));
    }
}
