using System.Globalization;
using Riok.Mapperly.Abstractions;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Storage.Schema;

namespace Slpg.Storage.Formats;

/// <summary>
/// Turns stored types into public objects, and checks that each holds together. Mapperly writes the partial methods,
/// which copy properties by name. Damage is a <see cref="FormatException"/> that names the property.
/// </summary>
[Mapper(RequiredMappingStrategy = RequiredMappingStrategy.None, AutoUserMappings = false)]
internal static partial class Restore
{
    [UserMapping(Default = true)]
    public static Model Model(ModelV1 stored)
    {
        Model model = Copy(stored);
        Consistency.Check(model);
        return model;
    }

    public static Covariance Covariance(CovarianceV1 stored)
    {
        Covariance covariance = stored.ScaledRows is null ? new Covariance() : new WideCovariance();
        CopyWithoutMatrix(stored, covariance);
        double[][] rows = stored.ScaledRows ?? stored.Values ?? [];
        Consistency.CheckMatrix(covariance, rows);
        covariance.Packed = Tall.FromColumns(rows);
        Consistency.Check(covariance);
        Consistency.CheckSemidefinite(covariance);
        if (covariance.HoldsRows)
        {
            covariance.Design = DesignOf(stored, covariance);
        }

        return covariance;
    }

    public static DataSet DataSet(DataSetV1 stored)
    {
        DataSet data = Copy(stored);
        Consistency.Check(data);
        return data;
    }

    [UserMapping(Default = true)]
    public static Matrix Matrix(MatrixV1 stored)
    {
        bool fits =
            stored is { Rows: >= 0, Columns: >= 0 } && stored.Entries.Length == (long)stored.Rows * stored.Columns;
        Consistency.Require(fits, nameof(stored.Entries));
        return Slpg.Matrix.From(stored.Rows, stored.Columns, stored.Entries);
    }

    public static partial SparsityLevel SparsityLevel(SparsityLevelV1 stored);

    public static partial SolverResult SolverResult(ResultV1 stored);

    public static partial SlpgResult SlpgResult(SlpgResultV1 stored);

    /// <summary>Fills what a result of another library inherits.</summary>
    public static partial void CopyInherited(SlpgResultV1 stored, SlpgResult result);

    private static Design DesignOf(CovarianceV1 stored, Covariance covariance)
    {
        bool hasWeights = stored.Weights?.Length == stored.Observations && Array.TrueForAll(stored.Weights, w => w > 0);
        Consistency.Require(stored.TotalWeight is null ? stored.Weights is null : hasWeights, nameof(stored.Weights));

        Adjustment? adjustment = covariance.Adjustment;
        string[] columns = [.. adjustment?.Columns.Distinct() ?? []];
        string[][] cells = stored.Covariates ?? [];
        bool fit =
            cells.Length == columns.Length && Array.TrueForAll(cells, each => each.Length == stored.Observations);
        Consistency.Require(fit, nameof(stored.Covariates));

        double Number(string cell) => double.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture);
        RoleColumn Column(string name, string[] text) =>
            adjustment!.Batches[Array.IndexOf(adjustment.Columns, name)].Length > 0
                ? new(Setting.AdjustFor, name, Numbers: null, text)
                : new(Setting.AdjustFor, name, Array.ConvertAll(text, Number), Words: null);
        return new Design(stored.Weights, [.. columns.Zip(cells, Column)]);
    }

    private static partial Model Copy(ModelV1 stored);

    private static partial DataSet Copy(DataSetV1 stored);

    [MapperIgnoreTarget(nameof(Slpg.Covariance.Values))]
    private static partial void CopyWithoutMatrix(CovarianceV1 stored, Covariance covariance);
}
