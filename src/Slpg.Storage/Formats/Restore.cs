using Riok.Mapperly.Abstractions;
using Slpg.Kernels;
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

    private static partial Model Copy(ModelV1 stored);

    private static partial DataSet Copy(DataSetV1 stored);

    [MapperIgnoreTarget(nameof(Slpg.Covariance.Values))]
    private static partial void CopyWithoutMatrix(CovarianceV1 stored, Covariance covariance);
}
